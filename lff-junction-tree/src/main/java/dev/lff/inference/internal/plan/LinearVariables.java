package dev.lff.inference.internal.plan;

import com.google.common.collect.Lists;
import dev.lff.inference.internal.circuit.Affine;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.NormalFactor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Finds the variables that are jointly linear and normal once all others are fixed. */
final class LinearVariables {
  private LinearVariables() {}

  /**
   * Returns the inputs that enter only the residuals of normal factors, and affinely. Of two sides
   * that multiply each other, the one with fewer and busier variables is given up, as the loadings
   * of a factor model are.
   *
   * @param barred further inputs that cannot be among them
   */
  static BitSet of(JointDensity density, List<int[]> barred) {
    BitSet linear = new BitSet();
    density.latents().values().stream()
        .filter(l -> !l.hasStates())
        .forEach(l -> linear.set(l.number()));
    Consumer<int[]> giveUp = inputs -> Arrays.stream(inputs).forEach(linear::clear);
    giveUp.accept(density.log().inputs());
    barred.forEach(giveUp);
    density.normals().forEach(normal -> giveUp.accept(normal.sd().inputs()));
    List<Formula> residuals = Lists.transform(density.normals(), NormalFactor::residual);
    List<Formula> parts = Formula.reachable(residuals, part -> part.dependsOn(linear::get));
    for (Formula part : parts) {
      if (part.op() != Op.PRODUCT && !Affine.keepsAffine(part, linear::get)) {
        giveUp.accept((part.op() == Op.SELECT ? part.operand(0) : part).inputs());
      }
    }
    int[] uses = new int[linear.length()];
    residuals.forEach(
        r -> Arrays.stream(r.inputs()).filter(linear::get).forEach(input -> uses[input]++));
    Comparator<Formula> byLeastUse =
        Comparator.comparingInt(
            side ->
                Arrays.stream(side.inputs()).filter(linear::get).map(i -> uses[i]).min().orElse(0));
    for (Formula part : parts) {
      if (!Affine.keepsAffine(part, linear::get)) {
        giveUp.accept(Collections.max(part.operands(), byLeastUse).inputs());
      }
    }
    return linear;
  }
}

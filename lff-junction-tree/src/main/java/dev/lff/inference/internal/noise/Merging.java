package dev.lff.inference.internal.noise;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Substitution;
import java.util.List;
import java.util.Map;

/**
 * Replaces noises that act only together by fewer, where the law of their sum has a closed form.
 */
public final class Merging {
  private Merging() {}

  /** Returns a branch with the same integrals. */
  public static Branch of(Branch branch) {
    Branch inExponents = withMergedExponents(branch);
    Branch rotated = Rotation.of(inExponents);
    return Pooling.of(rotated.equals(inExponents) ? branch : rotated);
  }

  /** A product of lognormal variables has a sum of normal ones in its exponent. */
  private static Branch withMergedExponents(Branch branch) {
    Circuit circuit = branch.circuit();
    Substitution merged = new Substitution(circuit, Map.of());
    for (Formula part : Formula.reachable(branch.formulas(), f -> true)) {
      if (part.op() == Op.PRODUCT) {
        List<Formula> factors = merged.apply(part.operands());
        if (factors.stream().allMatch(factor -> factor.op() == Op.EXP)) {
          merged.put(
              part,
              circuit.exp(circuit.plus(factors.get(0).operand(0), factors.get(1).operand(0))));
        }
      }
    }
    return branch.substituted(merged);
  }
}

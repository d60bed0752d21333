package dev.lff.inference.internal.noise;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.score.StandardLaw;
import dev.lff.inference.internal.score.Transport;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gamma variables with one rate that enter only through their sum become one gamma variable, as the
 * lifetimes of standby units do.
 */
final class Pooling {
  private Pooling() {}

  static Branch of(Branch branch) {
    List<Formula> roots = branch.formulas();
    SetMultimap<Formula, Formula> users = LinkedHashMultimap.create();
    Formula.reachable(roots, f -> true)
        .forEach(part -> part.operands().forEach(operand -> users.put(operand, part)));
    ListMultimap<Map<Formula, Double>, Formula> byMultiples = LinkedListMultimap.create();
    for (Formula part : users.keySet()) {
      if (part.op() == Op.EXP
          && shape(part.operand(0)) > 0
          && users.get(part).stream().allMatch(user -> user.op() == Op.SUM)) {
        Formula quantile = part.operand(0);
        boolean isPrivate =
            users.get(quantile).size() == 1
                && users.get(quantile.operand(0)).size() == 1
                && Collections.disjoint(roots, List.of(part, quantile, quantile.operand(0)));
        if (isPrivate) {
          byMultiples.put(
              Maps.toMap(users.get(part), sum -> sum.coefficient(sum.operands().indexOf(part))),
              part);
        }
      }
    }
    Circuit circuit = branch.circuit();
    Map<Formula, Formula> pooled = new HashMap<>();
    for (List<Formula> parts : Multimaps.asMap(byMultiples).values()) {
      if (parts.size() > 1) {
        Formula shape =
            circuit.constant(parts.stream().mapToDouble(part -> shape(part.operand(0))).sum());
        Formula noise = parts.get(0).operand(0).operand(0);
        parts.forEach(part -> pooled.put(part, circuit.constant(0)));
        pooled.put(
            parts.get(0),
            circuit.exp(
                circuit.call(
                    new Transport.Quantile(StandardLaw.LOG_GAMMA), List.of(noise, shape))));
      }
    }
    return pooled.isEmpty() ? branch : branch.substituted(new Substitution(circuit, pooled));
  }

  /**
   * Returns the shape if a formula is the logarithm of a gamma variable of one noise, and else 0.
   */
  private static double shape(Formula formula) {
    if (!(formula.function() instanceof Transport.Quantile quantile)
        || formula.operand(0).op() != Op.INPUT) {
      return 0;
    }
    boolean isGamma = quantile.law() == StandardLaw.LOG_GAMMA && formula.operand(1).isConstant();
    return isGamma
        ? formula.operand(1).constant()
        : quantile.law() == StandardLaw.LOG_EXPONENTIAL ? 1 : 0;
  }
}

package dev.lff.inference.internal.noise;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Substitution;
import java.util.List;
import java.util.Map;

/**
 * Writes products of exponentials as the exponential of a sum, which a {@link Rotation} can
 * shorten.
 */
final class Exponents {
  private Exponents() {}

  static Branch merged(Branch branch) {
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

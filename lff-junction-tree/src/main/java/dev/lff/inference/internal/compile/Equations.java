package dev.lff.inference.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Substitution;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Enters the observed value of a linear function, by solving it for one of its variables. */
final class Equations {
  private Equations() {}

  /** Takes, for each such function, a formula that the evidence sets to 0. */
  static JointDensity solve(JointDensity whole, Map<Variable, Formula> equations) {
    JointDensity density = whole;
    Circuit circuit = whole.circuit();
    Map<Variable, Formula> open = new LinkedHashMap<>(equations);
    for (Variable variable : equations.keySet()) {
      Formula zero = requireNonNull(open.remove(variable));
      int pivot = pivot(density, variable, zero);
      Formula input = zero.terms().get(pivot);
      double slope = zero.coefficient(pivot);
      Formula solution =
          circuit.times(-1 / slope, circuit.sum().plusTermsOf(1, zero).plus(-slope, input).build());
      density = density.solvedFor(input, solution, -Math.log(Math.abs(slope)));
      Substitution substitution = new Substitution(circuit, Map.of(input, solution));
      open.replaceAll((unused, other) -> substitution.apply(other));
    }
    return density;
  }

  /** Picks the term that varies most, as Gaussian elimination with scaled pivots does. */
  private static int pivot(JointDensity density, Variable variable, Formula zero) {
    List<Formula> terms = zero.terms();
    return IntStream.range(0, terms.size())
        .filter(i -> terms.get(i).op() == Op.INPUT && !density.hasStates(terms.get(i).number()))
        .filter(
            i -> terms.stream().filter(term -> term.dependsOn(terms.get(i).number())).count() == 1)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i -> {
                  Formula spread = density.latent(terms.get(i).number()).spread();
                  return Math.abs(zero.coefficient(i))
                      * (spread.isConstant() ? spread.constant() : 1);
                }))
        .orElseThrow(
            () -> new Unsuitable(variable + " is observed, and linear in no unbounded variable"));
  }
}

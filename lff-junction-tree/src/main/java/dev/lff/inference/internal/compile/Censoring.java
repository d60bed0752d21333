package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Restates the observed maximum or minimum of a constant and a variable with a density, as in a
 * tobit model. At the constant it bounds that variable, and beyond it gives its value.
 */
final class Censoring {
  private Censoring() {}

  /**
   * What is known once that is done.
   *
   * @param settled the observed extrema whose findings have passed to their parents
   */
  record Restated(Map<Variable, Finding> findings, Set<Variable> settled) {}

  static Restated restate(Network network, Evidence evidence) {
    Map<Variable, Finding> findings = new HashMap<>(evidence.findings());
    Set<Variable> settled = new HashSet<>();
    evidence
        .findings()
        .forEach(
            (variable, finding) -> {
              if (finding instanceof Finding.Value seen
                  && network.conditional(variable) instanceof Conditional.Deterministic function
                  && function.value() instanceof Expression.Operation extremum
                  && (extremum.operator() == Operator.MAX || extremum.operator() == Operator.MIN)) {
                int at = extremum.operands().get(0) instanceof Expression.Constant ? 0 : 1;
                if (extremum.operands().get(at) instanceof Expression.Constant limit
                    && extremum.operands().get(1 - at) instanceof Continuous parent
                    && !findings.containsKey(parent)
                    && hasDensity(network.conditional(parent))) {
                  ofParent(extremum.operator() == Operator.MAX, limit.value(), seen)
                      .ifPresent(
                          restated -> {
                            findings.put(parent, restated);
                            settled.add(variable);
                          });
                }
              }
            });
    return new Restated(findings, settled);
  }

  private static Optional<Finding> ofParent(boolean isMaximum, double limit, Finding.Value seen) {
    if (seen.value() == limit) {
      return Optional.of(
          isMaximum
              ? new Finding.Between(NEGATIVE_INFINITY, limit)
              : new Finding.Between(limit, POSITIVE_INFINITY));
    }
    return (seen.value() > limit) == isMaximum ? Optional.of(seen) : Optional.empty();
  }

  private static boolean hasDensity(Conditional conditional) {
    return conditional instanceof Conditional.Truncated truncated
        ? hasDensity(truncated.inner())
        : conditional instanceof Conditional.Parametric parametric
            && !parametric.family().isCount()
            && !parametric.family().hasStates();
  }
}

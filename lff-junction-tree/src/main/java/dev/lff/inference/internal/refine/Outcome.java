package dev.lff.inference.internal.refine;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.grid.Placement;
import java.util.Map;

/**
 * The result of one pass: all factors expanded on some grids, and propagated.
 *
 * @param isPositive whether the integral came out positive
 * @param beliefs the marginals, or none if the evidence has no probability on these grids
 * @param likelihoods for a variable with panels, the rest of the network as a function of it,
 *     unless that is constant
 */
record Outcome(
    Map<Variable, Placement> placements,
    double logEvidence,
    boolean isPositive,
    Map<Variable, Belief> beliefs,
    Map<Variable, double[]> likelihoods) {

  private static final double RARE = 1e-9;

  boolean isZero() {
    return logEvidence == NEGATIVE_INFINITY;
  }

  /** Returns whether no value lies further from its variable's mass than that is wide. */
  boolean isWithinReach(Map<Variable, Double> point) {
    return point.entrySet().stream()
        .allMatch(
            entry -> {
              Belief belief = beliefs.get(entry.getKey());
              if (belief == null || belief.grid().panels().isEmpty()) {
                return true;
              }
              double lower = belief.distribution().quantile(RARE);
              double upper = belief.distribution().quantile(1 - RARE);
              return Math.max(lower - entry.getValue(), entry.getValue() - upper) <= upper - lower;
            });
  }

  Belief belief(Variable variable) {
    return requireNonNull(beliefs.get(variable));
  }
}

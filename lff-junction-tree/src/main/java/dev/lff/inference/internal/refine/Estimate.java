package dev.lff.inference.internal.refine;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An answer and what is known of its error.
 *
 * @param culprit the variable whose answer changed most between two passes, if it was not the log
 *     evidence
 * @param others the passes that it was compared with
 */
record Estimate(Outcome outcome, double error, Optional<Variable> culprit, List<Outcome> others) {
  /** An error is taken to be this multiple of the difference between passes. */
  private static final double SAFETY = 2;

  /**
   * Compares an outcome with others of the same query, in the measure of the tolerance. Each
   * figure's differences are added, which to first order gives its difference from a pass with all
   * their changes.
   */
  static Estimate comparing(Outcome outcome, List<Outcome> others, Collection<Variable> targets) {
    boolean positive = outcome.isPositive() && others.stream().allMatch(Outcome::isPositive);
    double largest =
        positive
            ? Math.abs(
                others.stream()
                    .mapToDouble(other -> outcome.logEvidence() - other.logEvidence())
                    .sum())
            : 1;
    Optional<Variable> culprit = Optional.empty();
    for (Variable target : targets) {
      double difference =
          difference(
              target,
              outcome.belief(target),
              others.stream().map(other -> other.belief(target)).toList());
      if (!(difference <= largest)) {
        largest = Double.isNaN(difference) ? Math.max(1, largest) : difference;
        culprit = Optional.of(target);
      }
    }
    return new Estimate(outcome, SAFETY * largest, culprit, others);
  }

  private static double difference(Variable variable, Belief belief, List<Belief> others) {
    if (variable instanceof Discrete) {
      return IntStream.range(0, belief.grid().size())
          .mapToDouble(i -> change(b -> b.density(i), belief, others))
          .reduce(0, Math::max);
    }
    int moments = belief.finiteMoments();
    if (belief.isGarbled()
        || others.stream()
            .anyMatch(other -> other.isGarbled() || other.finiteMoments() != moments)) {
      return 1;
    }
    boolean isPoint = belief.isPoint() && others.stream().allMatch(Belief::isPoint);
    // Without a mean the median stands in, which is only as accurate as any quantile.
    double centres =
        moments == 0
            ? change(Belief::centre, belief, others) / Goal.QUANTILE_FACTOR
            : change(Belief::mean, belief, others);
    double spreads = moments == 2 ? change(Belief::standardDeviation, belief, others) : 0;
    return Math.max(centres, spreads) / (isPoint ? Math.max(1, belief.scale()) : belief.scale());
  }

  private static double change(
      ToDoubleFunction<Belief> figure, Belief belief, List<Belief> others) {
    return Math.abs(
        others.stream()
            .mapToDouble(other -> figure.applyAsDouble(other) - figure.applyAsDouble(belief))
            .sum());
  }

  Estimate atLeast(double floor) {
    return new Estimate(outcome, Math.max(error, floor), culprit, others);
  }
}

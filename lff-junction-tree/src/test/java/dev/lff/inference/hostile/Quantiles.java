package dev.lff.inference.hostile;

import static java.lang.Double.NaN;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import java.util.List;

/** Holds the quantiles that the engine reports to the probability that truly lies beyond them. */
final class Quantiles {
  private Quantiles() {}

  /**
   * Returns the worst relative error of such a probability, among those that the oracle is sure of.
   */
  static Truth.Miss errorOf(HostileCase hostile, Posterior posterior, double allowed) {
    Truth truth = hostile.solution().truth();
    Truth.Miss worst = Truth.Miss.NONE;
    for (Variable variable : posterior.variables()) {
      double deviation = truth.moments().getOrDefault(variable.name(), new double[2])[1];
      double blur = hostile.oracle().blur(deviation);
      if (deviation == 0 || Double.isNaN(blur)) {
        continue;
      }
      for (double level : hostile.question().levels()) {
        double quantile = posterior.marginal((Continuous) variable).quantile(level);
        boolean upper = level > 0.5;
        double size = min(level, 1 - level);
        // At a point mass, the level lies between the tail without the point and the tail with it.
        double slack = (upper ? 1 : -1) * (1e-12 * abs(quantile) + 1e-250 + blur);
        List<Oracle.Tail> tails =
            List.of(
                new Oracle.Tail(variable, quantile + slack, upper, size),
                new Oracle.Tail(variable, quantile - slack, upper, size));
        double found = nearest(hostile, tails, Pass.Resolution.TAILS);
        if (abs(found / size - 1) > allowed) {
          double again = nearest(hostile, tails, Pass.Resolution.FINE);
          if (abs(again - found) <= 0.1 * abs(again - size)) {
            worst =
                worst.or(
                    Truth.Miss.of(
                        "the tail of "
                            + variable
                            + " beyond its "
                            + level
                            + " quantile "
                            + quantile,
                        again,
                        size,
                        size));
          }
        }
      }
    }
    return worst;
  }

  /** Returns the probability between those of two tails that is nearest to their size, or NaN. */
  private static double nearest(
      HostileCase hostile, List<Oracle.Tail> tails, Pass.Resolution resolution) {
    return hostile
        .oracle()
        .probabilities(tails, hostile.solution().truth().logEvidence(), resolution)
        .map(p -> max(p[0], min(p[1], tails.get(0).size())))
        .orElse(NaN);
  }
}

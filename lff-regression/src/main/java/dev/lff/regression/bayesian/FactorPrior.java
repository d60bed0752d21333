package dev.lff.regression.bayesian;

import com.google.common.primitives.Doubles;
import java.util.random.RandomGenerator;

/**
 * The prior of one input's factors in all terms of a chain. A factor is about 1, plus a deviation
 * whose variance is the input's relevance. That is learned by MacKay's update for the marginal
 * likelihood, which switches a useless input off far faster than sampling it would.
 */
abstract sealed class FactorPrior permits CosinePrior, CategoryPrior {
  private static final double LEAST_RELEVANCE = 1e-8;
  private static final double MOST_RELEVANCE = 10;

  /** The most by which one sweep may change the relevance. */
  private static final double LARGEST_STEP = 3;

  /** Keeps a relevance still where the data say nothing about it. */
  private static final double INERTIA = 0.1;

  /** The variance of a factor's constant part. */
  final double levelVariance;

  double relevance;

  /** With variances that fall as 1 / inputs, a product of many factors keeps a moderate size. */
  FactorPrior(int inputs, Start start) {
    levelVariance = 1.0 / inputs;
    relevance = start.relevance() / inputs;
  }

  static FactorPrior of(Bins bins, int inputs, Start start) {
    return bins.isCategorical()
        ? new CategoryPrior(bins.count(), inputs, start)
        : new CosinePrior(bins.axis.size(), inputs, start);
  }

  /** Returns a smooth random factor to start from. */
  abstract double[] first(RandomGenerator random);

  /**
   * Returns a factor from its conditional posterior.
   *
   * @param sums for each bin, its precision and its precision times its target, side by side
   * @param temperature 1 for a draw, and 0 for the mean
   */
  abstract double[] draw(Bins bins, double[] sums, double temperature, RandomGenerator random);

  /** Moves towards the prior that best explains the draws since the last call. */
  abstract void adapt();

  /**
   * Adapts the relevance.
   *
   * @param signal the sum of the squared posterior means, each over its prior variance
   * @param determined how many coefficients the data determined, which is what it should be
   */
  final void adaptRelevance(double signal, double determined) {
    double step = (signal + INERTIA) / (Math.max(determined, 0) + INERTIA);
    relevance *= Doubles.constrainToRange(step, 1 / LARGEST_STEP, LARGEST_STEP);
    relevance = Doubles.constrainToRange(relevance, LEAST_RELEVANCE, MOST_RELEVANCE);
  }
}

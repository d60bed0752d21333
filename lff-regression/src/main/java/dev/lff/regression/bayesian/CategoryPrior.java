package dev.lff.regression.bayesian;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * Each state's value is a common level plus an independent deviation, so a draw takes linear time.
 */
final class CategoryPrior extends FactorPrior {
  private final int states;
  private double signal;
  private double determined;

  CategoryPrior(int states, int inputs, Start start) {
    super(inputs, start);
    this.states = states;
  }

  @Override
  double[] first(RandomGenerator random) {
    return DoubleStream.generate(() -> 1 + 0.5 * Math.sqrt(relevance) * random.nextGaussian())
        .limit(states)
        .toArray();
  }

  @Override
  double[] draw(Bins bins, double[] sums, double temperature, RandomGenerator random) {
    double precision = 1 / levelVariance;
    double pull = 1 / levelVariance;
    for (int state = 0; state < states; state++) {
      double kept = 1 / (1 + relevance * sums[2 * state]);
      precision += kept * sums[2 * state];
      pull += kept * sums[2 * state + 1];
    }
    double level = pull / precision + temperature * random.nextGaussian() / Math.sqrt(precision);
    double[] values = new double[states];
    for (int state = 0; state < states; state++) {
      double variance = relevance / (1 + relevance * sums[2 * state]);
      double deviation = variance * (sums[2 * state + 1] - sums[2 * state] * level);
      values[state] = level + deviation + temperature * random.nextGaussian() * Math.sqrt(variance);
      signal += deviation * deviation / relevance;
      determined += variance * sums[2 * state];
    }
    return values;
  }

  @Override
  void adapt() {
    adaptRelevance(signal, determined);
    signal = 0;
    determined = 0;
  }
}

package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Vectors;
import java.util.List;

/**
 * The total weight of some points, and their weighted first two moments about each slot's centre.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Sums(double weight, double[] firsts, double[] seconds) {
  static Sums zero(int slots) {
    return new Sums(0, new double[slots], new double[slots]);
  }

  Sums plus(Sums other) {
    Sums sum = new Sums(weight + other.weight, firsts.clone(), seconds.clone());
    Vectors.axpy(1, other.firsts, sum.firsts);
    Vectors.axpy(1, other.seconds, sum.seconds);
    return sum;
  }

  /** Returns the mean less the centre. */
  double offset(int slot) {
    return firsts[slot] / weight;
  }

  double sd(int slot) {
    return Double.isInfinite(seconds[slot])
        ? POSITIVE_INFINITY
        : Math.sqrt(Math.max(0, seconds[slot] / weight - offset(slot) * offset(slot)));
  }

  static Sums mean(List<Sums> all) {
    Sums sum = all.stream().reduce(Sums::plus).orElseThrow();
    double share = 1.0 / all.size();
    return new Sums(
        share * sum.weight, Vectors.scaled(share, sum.firsts), Vectors.scaled(share, sum.seconds));
  }
}

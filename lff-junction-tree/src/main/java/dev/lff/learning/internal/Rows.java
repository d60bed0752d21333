package dev.lff.learning.internal;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some rows of a family's columns, each with a weight. */
final class Rows {
  /** A row with less of its weight than this in a branch is left out of the branch's fit. */
  private static final double NEGLIGIBLE = 1e-4;

  final int[] positions;
  final double[] weights;
  final double mass;

  Rows(int[] positions, double[] weights) {
    this.positions = positions;
    this.weights = weights;
    mass = Vectors.sum(weights);
  }

  static Rows all(double[] weights) {
    return new Rows(IntStream.range(0, weights.length).toArray(), weights);
  }

  int size() {
    return positions.length;
  }

  /** Returns these rows with each weight multiplied by a share. */
  Rows times(double[] shares) {
    double[] product = weights.clone();
    Vectors.multiply(shares, product);
    return new Rows(positions, product);
  }

  /** Returns these rows with what {@link #times} leaves of each weight. */
  Rows timesRest(double[] shares) {
    double[] product = new double[size()];
    for (int i = 0; i < product.length; i++) {
      product[i] = weights[i] * (1 - shares[i]);
    }
    return new Rows(positions, product);
  }

  /** Whether a row matters to a fit. */
  boolean counts(int i) {
    return weights[i] > NEGLIGIBLE;
  }

  /** Returns the rows that matter, or an even selection of them that has the same mass. */
  Rows thinned(int most) {
    int[] counting = IntStream.range(0, size()).filter(this::counts).toArray();
    int size = Math.min(most, counting.length);
    int[] kept =
        IntStream.range(0, size)
            .map(k -> counting[(int) ((long) k * counting.length / size)])
            .toArray();
    double scale = mass / Arrays.stream(kept).mapToDouble(i -> weights[i]).sum();
    return new Rows(
        Arrays.stream(kept).map(i -> positions[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> scale * weights[i]).toArray());
  }

  /** Returns the weighted sum of the logarithms of a density in each row. */
  double logLikelihood(double[] densities) {
    double sum = 0;
    for (int i = 0; i < densities.length; i++) {
      sum += weights[i] * Math.log(densities[i] + Double.MIN_NORMAL);
    }
    return sum;
  }
}

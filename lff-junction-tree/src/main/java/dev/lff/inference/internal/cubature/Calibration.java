package dev.lff.inference.internal.cubature;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adjusts the weights of some points so that they integrate a {@link LowRank} density times any
 * polynomial of low degree exactly (Deville and Särndal 1992). That is a control variate for every
 * figure at once: the points are left with only what the low-rank form misses. Immutable.
 */
public final class Calibration {
  static final int HIGHEST_DEGREE = 4;
  private static final int MOST_POLYNOMIALS = 260;
  private static final int POINTS_PER_POLYNOMIAL = 6;
  private static final int BLOCK = 256;
  private static final int MOST_ITERATIONS = 8;
  private static final double ENOUGH = 1e-3;

  /** Points with less than this share of the largest weight are adjusted less; empirical. */
  private static final double DAMPING = 0.01;

  /** A product of Hermite polynomials: an earlier product, times one in a later coordinate. */
  private record Product(int earlier, int axis, int degree) {}

  private final int dimensions;
  private final List<Product> products = new ArrayList<>();
  private final double[] moments;

  /** Prepares for sets of the given size. */
  public Calibration(LowRank density, int dimensions, int points) {
    this.dimensions = dimensions;
    int degree = 0;
    for (double count = 1; degree < HIGHEST_DEGREE; degree++) {
      count *= (dimensions + degree + 1.0) / (degree + 1);
      if (count > Math.min(MOST_POLYNOMIALS, points / POINTS_PER_POLYNOMIAL)) {
        break;
      }
    }
    List<int[]> degrees = new ArrayList<>(List.of(new int[dimensions]));
    for (int axis = 0; axis < dimensions; axis++) {
      for (int earlier = 0, known = degrees.size(); earlier < known; earlier++) {
        for (int own = 1; own + Arrays.stream(degrees.get(earlier)).sum() <= degree; own++) {
          int[] next = degrees.get(earlier).clone();
          next[axis] = own;
          degrees.add(next);
          products.add(new Product(earlier, axis, own));
        }
      }
    }
    moments = density.moments(degrees);
  }

  /**
   * Returns a factor near 1 for each point.
   *
   * @param weights those with which the points average to an integral of the low-rank density
   */
  public double[] factors(double[][] scores, double[] weights) {
    double floor = DAMPING * Doubles.max(weights);
    double[] freedom = Arrays.stream(weights).map(w -> w > 0 ? w / (w + floor) : 0).toArray();
    Sweep sweep = new Sweep(scores, weights.length);
    double[] residual = moments.clone();
    Vectors.axpy(-1, sweep.integrals(weights), residual);
    double[] factors = Vectors.ones(weights.length);
    double[] direction = residual.clone();
    double square = Vectors.dot(residual, residual);
    double enough = ENOUGH * ENOUGH * square;
    // Conjugate gradients, in which only the effect on the factors is kept.
    for (int step = 0; step < MOST_ITERATIONS && square > enough; step++) {
      double[] change = sweep.polynomial(direction);
      Vectors.multiply(freedom, change);
      double[] weighted = change.clone();
      Vectors.multiply(weights, weighted);
      double[] effect = sweep.integrals(weighted);
      double length = square / Vectors.dot(direction, effect);
      Vectors.axpy(length, change, factors);
      Vectors.axpy(-length, effect, residual);
      double before = square;
      square = Vectors.dot(residual, residual);
      direction = Vectors.scaled(square / before, direction);
      Vectors.axpy(1, residual, direction);
    }
    return factors;
  }

  /** Runs over the points a block at a time, since all products at all points would not fit. */
  private final class Sweep {
    private final double[][] scores;
    private final int count;
    private final double[][][] hermite = new double[dimensions][HIGHEST_DEGREE + 1][BLOCK];
    private final double[][] values = new double[products.size() + 1][BLOCK];

    Sweep(double[][] scores, int count) {
      this.scores = scores;
      this.count = count;
      Arrays.fill(values[0], 1);
      Arrays.stream(hermite).forEach(axis -> Arrays.fill(axis[0], 1));
    }

    double[] integrals(double[] weights) {
      double[] sums = new double[values.length];
      for (int from = 0; from < count; from += BLOCK) {
        int block = fill(from);
        for (int m = 0; m < sums.length; m++) {
          sums[m] += Vectors.dot(values[m], 0, weights, from, block) / count;
        }
      }
      return sums;
    }

    double[] polynomial(double[] coefficients) {
      double[] result = new double[count];
      for (int from = 0; from < count; from += BLOCK) {
        int block = fill(from);
        double[] sum = new double[BLOCK];
        for (int m = 0; m < values.length; m++) {
          Vectors.axpy(coefficients[m], values[m], sum);
        }
        System.arraycopy(sum, 0, result, from, block);
      }
      return result;
    }

    private int fill(int from) {
      Parallel.checkInterrupt();
      int block = Math.min(BLOCK, count - from);
      for (int k = 0; k < dimensions; k++) {
        double[][] h = hermite[k];
        System.arraycopy(scores[k], from, h[1], 0, block);
        for (int degree = 2; degree <= HIGHEST_DEGREE; degree++) {
          multiply(Math.sqrt(1.0 / degree), h[1], h[degree - 1], h[degree]);
          Vectors.axpy(-Math.sqrt((degree - 1.0) / degree), h[degree - 2], h[degree]);
        }
      }
      for (int m = 0; m < products.size(); m++) {
        Product product = products.get(m);
        multiply(1, values[product.earlier], hermite[product.axis][product.degree], values[m + 1]);
      }
      return block;
    }

    private static void multiply(double scale, double[] a, double[] b, double[] product) {
      for (int i = 0; i < BLOCK; i++) {
        product[i] = scale * a[i] * b[i];
      }
    }
  }
}

package dev.lff.inference.internal.cubature;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.Special;
import java.util.List;

/**
 * A peak of a density, and the normal distribution of Laplace's approximation there.
 *
 * @param root the lower Cholesky factor of that one's covariance, row by row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Mode(double[] point, double logDensity, double[] root) {
  /** Shares of overlapping modes follow Student densities, whose tails keep them smooth. */
  private static final double DEGREES_OF_FREEDOM = 8;

  public int dimensions() {
    return point.length;
  }

  /** Returns the logarithm of the approximation's mass. */
  public double logMass() {
    double log = logDensity;
    for (int k = 0; k < point.length; k++) {
      log += Special.LOG_ROOT_TWO_PI + Math.log(root[k * point.length + k]);
    }
    return log;
  }

  /** Returns a point in standard deviations from the mode, along axes that are uncorrelated. */
  double[] whiten(double[] x) {
    int size = point.length;
    double[] z = new double[size];
    for (int k = 0; k < size; k++) {
      z[k] = (x[k] - point[k] - Vectors.dot(root, k * size, z, 0, k)) / root[k * size + k];
    }
    return z;
  }

  /** Undoes {@link #whiten}. */
  double[] colour(double[] z) {
    double[] x = point.clone();
    for (int k = 0; k < x.length; k++) {
      x[k] += Vectors.dot(root, k * x.length, z, 0, k + 1);
    }
    return x;
  }

  double squaredDistance(double[] x) {
    double[] z = whiten(x);
    return Vectors.dot(z, z);
  }

  /** Returns the logarithm of this mode's share of a point. The shares of all modes add up to 1. */
  public double logShare(double[] x, List<Mode> all) {
    if (all.size() == 1) {
      return 0;
    }
    double own = logStudent(x);
    return -Math.log(all.stream().mapToDouble(mode -> Math.exp(mode.logStudent(x) - own)).sum());
  }

  private double logStudent(double[] x) {
    return logDensity
        - 0.5
            * (DEGREES_OF_FREEDOM + point.length)
            * Math.log1p(squaredDistance(x) / DEGREES_OF_FREEDOM);
  }
}

package dev.lff.regression.bayesian;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The normal posterior of one factor's cosines. By product-to-sum, entry (p, q) of the data's
 * precision is {@code c[p + q] + c[|p - q|]} for one vector of moments c, which takes O(bins · M).
 */
final class CosineSystem {
  /** Rounding may not take a pivot below this share of its entry on the diagonal. */
  private static final double LEAST_PIVOT = 1e-13;

  private final double[] moments;
  private final double[] mean;
  private final double[] noise;

  /** The precision times the noise. */
  private final double[] pulls;

  /** The Cholesky factor L, with 1 / L on the diagonal. A spare row rounds an odd size up. */
  private final double[][] lower;

  private final double[] diagonal;
  private final double[] four = new double[4];
  private double[] variances = {};
  private int size;

  CosineSystem(int largestSize) {
    moments = new double[2 * largestSize + 1];
    mean = new double[largestSize];
    noise = new double[largestSize];
    pulls = new double[largestSize];
    diagonal = new double[largestSize + 1];
    lower = new double[largestSize + 1][largestSize + 1];
  }

  /** Finds the mean and one draw of the noise. The prior mean is the constant 1. */
  void solve(Bins bins, double[] sums, double[] priorVariances, int used, RandomGenerator random) {
    variances = priorVariances;
    size = used;
    Arrays.fill(moments, 0);
    Arrays.fill(mean, 0);
    addMoments(bins.byBin, sums, 0, 0.5, moments, 2 * size - 1);
    addMoments(bins.byBin, sums, 1, 1, mean, size);
    mean[0] += 1 / variances[0];
    for (int j = 0; j < size; j += 2) {
      factoriseTwoColumns(j);
    }
    // With z standard normal, the noise is L⁻ᵀ z, and the precision times it is L z.
    for (int i = 0; i < size; i++) {
      double[] row = lower[i];
      noise[i] = random.nextGaussian();
      double known = 0;
      double pull = diagonal[i] * noise[i];
      for (int j = 0; j < i; j++) {
        known += row[j] * mean[j];
        pull += row[j] * noise[j];
      }
      mean[i] = (mean[i] - known) * row[i];
      pulls[i] = pull;
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] row = lower[i];
      double meanHere = mean[i] * row[i];
      double noiseHere = noise[i] * row[i];
      mean[i] = meanHere;
      noise[i] = noiseHere;
      for (int j = 0; j < i; j++) {
        mean[j] -= meanHere * row[j];
        noise[j] -= noiseHere * row[j];
      }
    }
  }

  private void addMoments(
      double[][] cosines, double[] sums, int which, double factor, double[] into, int length) {
    int bin = 0;
    for (; bin + 3 < cosines.length; bin += 4) {
      for (int i = 0; i < 4; i++) {
        four[i] = factor * sums[2 * (bin + i) + which];
      }
      Vectors.axpy4(
          four,
          0,
          cosines[bin],
          cosines[bin + 1],
          cosines[bin + 2],
          cosines[bin + 3],
          into,
          0,
          length);
    }
    for (; bin < cosines.length; bin++) {
      Vectors.axpy(factor * sums[2 * bin + which], cosines[bin], 0, into, 0, length);
    }
  }

  /** The rows are too short to gain by vectors, so tiles of two by two are summed in registers. */
  private void factoriseTwoColumns(int j) {
    double[] left = lower[j];
    double[] right = lower[j + 1];
    for (int i = j; i < size; i += 2) {
      double[] top = lower[i];
      double[] bottom = lower[i + 1];
      double topLeft = entry(i, j);
      double topRight = entry(i, j + 1);
      double bottomLeft = entry(i + 1, j);
      double bottomRight = entry(i + 1, j + 1);
      for (int p = 0; p < j; p++) {
        topLeft -= top[p] * left[p];
        topRight -= top[p] * right[p];
        bottomLeft -= bottom[p] * left[p];
        bottomRight -= bottom[p] * right[p];
      }
      if (i == j) {
        setPivot(j, topLeft);
        right[j] = bottomLeft * left[j];
        if (j + 1 < size) {
          setPivot(j + 1, bottomRight - right[j] * right[j]);
        }
      } else {
        top[j] = topLeft * left[j];
        bottom[j] = bottomLeft * left[j];
        top[j + 1] = (topRight - top[j] * right[j]) * right[j + 1];
        bottom[j + 1] = (bottomRight - bottom[j] * right[j]) * right[j + 1];
      }
    }
  }

  /** Returns an entry of the data's precision. */
  private double entry(int p, int q) {
    return moments[p + q] + moments[Math.abs(p - q)];
  }

  private void setPivot(int j, double fromData) {
    double prior = 1 / variances[j];
    diagonal[j] = Math.sqrt(Math.max(fromData + prior, LEAST_PIVOT * (entry(j, j) + prior)));
    lower[j][j] = 1 / diagonal[j];
  }

  double mean(int j) {
    return mean[j];
  }

  double noise(int j) {
    return noise[j];
  }

  /** Returns the precision that the data give a typical cosine. */
  double information() {
    return moments[0];
  }

  /** Returns an unbiased estimate of how far the data, from 0 to 1, determine a coefficient. */
  double determined(int j) {
    return (pulls[j] - noise[j] / variances[j]) * noise[j];
  }
}

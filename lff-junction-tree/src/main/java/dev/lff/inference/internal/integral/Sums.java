package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;

/**
 * Integrals of the weight, at position 0, and of the weight times each figure. All are in units of
 * {@code exp(scale)}.
 */
final class Sums {
  double scale = NEGATIVE_INFINITY;
  final double[] values;

  /** The integrals of the absolute values. */
  final double[] sizes;

  final double[] errors;

  Sums(int length) {
    values = new double[length];
    sizes = new double[length];
    errors = new double[length];
  }

  void clear() {
    scale = NEGATIVE_INFINITY;
    Arrays.fill(values, 0);
    Arrays.fill(sizes, 0);
    Arrays.fill(errors, 0);
  }

  boolean isEmpty() {
    return scale == NEGATIVE_INFINITY;
  }

  /** Adds others, times {@code exp(log)}. */
  void add(Sums other, double log) {
    double factor = admit(other.scale + log);
    for (int j = 0; factor > 0 && j < values.length; j++) {
      values[j] += factor * other.values[j];
      sizes[j] += factor * other.sizes[j];
      errors[j] += factor * other.errors[j];
    }
  }

  /** Adds the values at a point, and keeps the largest as the size. */
  void addValues(Sums other) {
    double factor = admit(other.scale);
    if (factor > 0) {
      for (int j = 0; j < values.length; j++) {
        values[j] += factor * other.values[j];
        double size = Math.abs(factor * other.values[j]);
        if (size > sizes[j]) {
          sizes[j] = size;
        }
      }
    }
  }

  /** Returns {@code exp(log)} in these units, after making them at least as large. */
  double admit(double log) {
    if (log > scale) {
      double factor = Math.exp(scale - log);
      for (int j = 0; j < values.length; j++) {
        // A figure may have overflowed where the weight is nothing.
        values[j] = factor > 0 ? factor * values[j] : 0;
        sizes[j] = factor > 0 ? factor * sizes[j] : 0;
        errors[j] = factor > 0 ? factor * errors[j] : 0;
      }
      scale = log;
    }
    return log == scale && !isEmpty() ? 1 : log > NEGATIVE_INFINITY ? Math.exp(log - scale) : 0;
  }

  double logTotal() {
    return scale + Math.log(values[0]);
  }
}

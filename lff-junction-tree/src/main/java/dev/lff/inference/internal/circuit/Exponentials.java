package dev.lff.inference.internal.circuit;

/**
 * Exponentials and logarithms of whole arrays. The compiler cannot vectorise a call of {@link
 * Math#exp}, but it does vectorise these polynomials, provided that each loop stays short. Their
 * relative error is below 1e-12, for results above 1e-290.
 */
public final class Exponentials {
  /** A shorter array gains nothing. */
  private static final int SHORTEST = 8;

  private static final double LEAST = -700;
  private static final double MOST = 710;

  /** The argument is halved eleven times, and the result squared as often. */
  private static final double SHRINKING = 1.0 / 2048;

  /** What {@link #LEAST} comes to, which is subtracted so that anything below it gives 0. */
  private static final double FLOOR = floor();

  private Exponentials() {}

  private static double floor() {
    double[] least = {LEAST};
    expPlusFloor(least, least, 1);
    return least[0];
  }

  /** Writes the exponential of each of the first n entries. The two arrays may be one. */
  public static void exp(double[] a, double[] out, int n) {
    if (n < SHORTEST) {
      for (int i = 0; i < n; i++) {
        out[i] = Math.exp(a[i]);
      }
      return;
    }
    expPlusFloor(a, out, n);
    for (int i = 0; i < n; i++) {
      out[i] -= FLOOR;
    }
  }

  private static void expPlusFloor(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = SHRINKING * Math.max(LEAST, Math.min(MOST, a[i]));
    }
    for (int i = 0; i < n; i++) {
      double x = out[i];
      // The Padé approximant of degree 6.
      double square = x * x;
      double even = 665280 + square * (75600 + square * (840 + square));
      double odd = x * (332640 + square * (10080 + square * 42));
      out[i] = (even + odd) / (even - odd);
    }
    for (int i = 0; i < n; i++) {
      double x = out[i];
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      out[i] = x * x;
    }
  }

  /** Replaces each x, which must not be negative, by log(1 + exp(-x)). */
  static void logOnePlusExpOfMinus(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = -x[i];
    }
    exp(x, x, n);
    // log(1 + e) is 4 atanh(s), where s is at most 0.172.
    for (int i = 0; i < n; i++) {
      x[i] = x[i] / (2 + x[i] + 2 * Math.sqrt(1 + x[i]));
    }
    for (int i = 0; i < n; i++) {
      double q = x[i] * x[i];
      double series = 4.0 / 9 + q * (4.0 / 11 + q * (4.0 / 13 + q * (4.0 / 15 + q * (4.0 / 17))));
      x[i] *= 4 + q * (4.0 / 3 + q * (4.0 / 5 + q * (4.0 / 7 + q * series)));
    }
  }
}

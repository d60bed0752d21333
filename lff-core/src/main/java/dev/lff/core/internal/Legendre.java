package dev.lff.core.internal;

/** Series in the orthonormal Legendre polynomials of [0, 1], those of a {@code LegendreBasis}. */
public final class Legendre {
  private Legendre() {}

  /** Returns the series of the integral from 0, which has one more term. */
  public static double[] primitive(double[] series) {
    double[] primitive = new double[series.length + 1];
    primitive[0] = 0.5 * series[0];
    for (int j = 0; j < series.length; j++) {
      primitive[j + 1] += 0.5 * series[j] / Math.sqrt((2.0 * j + 1) * (2 * j + 3));
      if (j > 0) {
        primitive[j - 1] -= 0.5 * series[j] / Math.sqrt((2.0 * j + 1) * (2 * j - 1));
      }
    }
    return primitive;
  }
}

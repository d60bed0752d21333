package dev.lff.inference.internal.cubature;

import java.util.Arrays;

/**
 * A smooth rising map of normal scores onto a skewed or heavy-tailed variable: straight pieces with
 * rounded corners. Immutable.
 */
final class Warp {
  /** The scores whose images are given. The inner ones are the corners. */
  static final double[] SCORES = {-4, -3, -1.5, 0, 1.5, 3, 4};

  private static final double SQUARED_ROUNDING = 0.8;
  private static final int CORRECTIONS = 3;

  /** Further out a piece is at least this share as steep as the one before. */
  private static final double LEAST_RATIO = 0.4;

  private final double[] slopes;
  private double offset;

  /** Takes the quantiles at the {@link #SCORES}. */
  Warp(double[] quantiles) {
    int pieces = SCORES.length - 1;
    double[] wanted = new double[pieces];
    double typical = (quantiles[pieces - 1] - quantiles[1]) / (SCORES[pieces - 1] - SCORES[1]);
    Arrays.setAll(
        wanted,
        k ->
            Math.max(
                0.05 * typical, (quantiles[k + 1] - quantiles[k]) / (SCORES[k + 1] - SCORES[k])));
    for (int k = pieces / 2 + 1; k < pieces; k++) {
      wanted[k] = Math.max(wanted[k], LEAST_RATIO * wanted[k - 1]);
      wanted[pieces - 1 - k] = Math.max(wanted[pieces - 1 - k], LEAST_RATIO * wanted[pieces - k]);
    }
    slopes = wanted.clone();
    for (int round = 0; round < CORRECTIONS; round++) {
      double[] images = Arrays.stream(SCORES).map(this::at).toArray();
      for (int k = 0; k < pieces; k++) {
        double ratio = wanted[k] * (SCORES[k + 1] - SCORES[k]) / (images[k + 1] - images[k]);
        slopes[k] = Math.max(0.5 * wanted[k], slopes[k] * ratio);
      }
    }
    offset = quantiles[pieces / 2] - at(0);
  }

  double at(double y) {
    double z = offset + slopes[0] * y;
    for (int k = 1; k < slopes.length; k++) {
      double past = y - SCORES[k];
      z += 0.5 * (slopes[k] - slopes[k - 1]) * (past + Math.sqrt(past * past + SQUARED_ROUNDING));
    }
    return z;
  }

  double slope(double y) {
    double slope = slopes[0];
    for (int k = 1; k < slopes.length; k++) {
      double past = y - SCORES[k];
      slope +=
          0.5
              * (slopes[k] - slopes[k - 1])
              * (1 + past / Math.sqrt(past * past + SQUARED_ROUNDING));
    }
    return slope;
  }

  /** Returns the score at which it has a value, by bisection on a scale that reaches any. */
  double inverse(double value) {
    double below = -30;
    double above = 30;
    while (above - below > 1e-10) {
      double middle = 0.5 * (below + above);
      if (at(Math.sinh(middle)) < value) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return Math.sinh(above);
  }
}

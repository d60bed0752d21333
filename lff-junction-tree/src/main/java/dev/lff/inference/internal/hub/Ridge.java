package dev.lff.inference.internal.hub;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.cubature.LogFunction;
import dev.lff.inference.internal.law.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Follows the crest of a density outwards from a mode along one axis, with the other coordinates
 * centred and scaled anew at each step. That is a profile in the sense of Tierney and Kadane
 * (1986).
 */
final class Ridge {
  /** The first distance, and the factor by which it grows, in a quick survey and a close one. */
  private static final double[] NEAREST = {3, 1.7};

  private static final double[] GROWTH = {1.4, 1.22};
  private static final int MOST_CENTRINGS = 4;

  private final int axis;
  private final int sign;
  private final int pace;
  private final double[] scores;
  private final double[] widths;
  private final double[] earlier;
  private double log;

  /** Takes twice the axis, plus 1 for its upper side. */
  Ridge(int dimensions, int side, boolean closely) {
    pace = closely ? 1 : 0;
    axis = side / 2;
    sign = side % 2 == 0 ? -1 : 1;
    scores = new double[dimensions];
    earlier = new double[dimensions];
    widths = Vectors.ones(dimensions);
  }

  double distance() {
    return Math.abs(scores[axis]);
  }

  double[] scores() {
    return scores;
  }

  /** Returns the logarithm of the volume across the ridge. */
  double logSection() {
    return Arrays.stream(widths).map(Math::log).sum()
        + (widths.length - 1) * Special.LOG_ROOT_TWO_PI;
  }

  /** Moves each ridge a step further out, and onto its crest there. */
  static void advance(List<Ridge> ridges, LogFunction density) {
    ridges.forEach(Ridge::step);
    List<Ridge> open = ridges;
    for (int round = 0;
        round < MOST_CENTRINGS && !open.isEmpty() && open.get(0).widths.length > 1;
        round++) {
      int stencil = 2 * open.get(0).widths.length - 1;
      double[] logs = density.at(open.stream().flatMap(Ridge::stencil).toList());
      List<Ridge> moved = new ArrayList<>();
      for (int r = 0; r < open.size(); r++) {
        if (open.get(r).centre(Arrays.copyOfRange(logs, r * stencil, (r + 1) * stencil), round)) {
          moved.add(open.get(r));
        }
      }
      open = moved;
    }
  }

  private void step() {
    scores[axis] = sign * Math.max(NEAREST[pace], GROWTH[pace] * distance());
    log = NEGATIVE_INFINITY;
  }

  private Stream<double[]> stencil() {
    List<double[]> points = new ArrayList<>(List.of(scores.clone()));
    for (int k = 0; k < 2 * scores.length; k++) {
      if (k / 2 != axis) {
        double[] point = scores.clone();
        point[k / 2] += k % 2 == 0 ? -widths[k / 2] : widths[k / 2];
        points.add(point);
      }
    }
    return points.stream();
  }

  /** Takes a Newton step in each other coordinate, and returns whether that was a long one. */
  private boolean centre(double[] logs, int round) {
    if (logs[0] < log) {
      Arrays.setAll(
          scores, k -> round + 1 < MOST_CENTRINGS ? 0.5 * (scores[k] + earlier[k]) : earlier[k]);
      return true;
    }
    log = logs[0];
    System.arraycopy(scores, 0, earlier, 0, scores.length);
    double gain = 0;
    for (int k = 0, i = 1; k < scores.length; i += k++ == axis ? 0 : 2) {
      double curvature = k == axis ? 0 : 2 * log - logs[i] - logs[i + 1];
      if (curvature > 0 && curvature < POSITIVE_INFINITY && round + 1 < MOST_CENTRINGS) {
        double steps = Math.max(-5, Math.min(5, 0.5 * (logs[i + 1] - logs[i]) / curvature));
        scores[k] += steps * widths[k];
        widths[k] /= Math.max(0.25, Math.min(4, Math.sqrt(curvature)));
        gain += 0.5 * steps * steps * curvature;
      }
    }
    return gain > 1;
  }
}

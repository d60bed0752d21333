package dev.lff.core;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A function's values at fresh points, against which to measure an approximation under ϑ.
 *
 * <p>Half of the points follow ϑ and half go where the function is large, since in many variables a
 * peak holds the whole norm and almost none of the volume. Each half is a Latin hypercube, and
 * importance weights undo the bias. A small discrete domain is checked in full.
 */
final class Check {
  private static final int POINTS = 4096;
  private static final int MAX_STATES = 1 << 16;

  final double[][] points;

  /** The square root of each point's weight. */
  private final double[] scales;

  private final double[] values;

  Check(List<Line> lines, Target target, SplittableRandom random) {
    boolean discrete =
        lines.stream().allMatch(line -> line.axis().basis() instanceof KroneckerBasis);
    double states =
        lines.stream().mapToDouble(line -> line.axis().size()).reduce(1, (a, b) -> a * b);
    boolean complete = discrete && states <= MAX_STATES;
    points = new double[complete ? (int) states : POINTS][lines.size()];
    scales = new double[points.length];
    Arrays.fill(scales, 1);
    if (complete) {
      enumerate(lines);
    } else {
      draw(lines, random);
    }
    values = Arrays.stream(points).mapToDouble(target::at).toArray();
  }

  private void enumerate(List<Line> lines) {
    for (int i = 0; i < points.length; i++) {
      for (int k = 0, rest = i; k < lines.size(); rest /= lines.get(k++).axis().size()) {
        points[i][k] = rest % lines.get(k).axis().size();
      }
    }
  }

  private void draw(List<Line> lines, SplittableRandom random) {
    int half = POINTS / 2;
    double[] focus = scales.clone();
    for (int k = 0; k < lines.size(); k++) {
      Cells cells = new Cells(lines.get(k));
      int[] strata = IntStream.range(0, half).toArray();
      for (int i = 0; i < POINTS; i++) {
        int slot = i % half;
        int pick = slot + random.nextInt(half - slot);
        int stratum = strata[pick];
        strata[pick] = strata[slot];
        strata[slot] = stratum;
        int cell = cells.cellAt((stratum + random.nextDouble()) / half, i >= half);
        points[i][k] = cells.pointIn(cell, random);
        scales[i] *= cells.correction(cell, points[i][k]);
        focus[i] *= cells.focus(cell);
      }
    }
    Arrays.setAll(scales, i -> Math.sqrt(scales[i] / (1 + focus[i])));
  }

  /** Returns the extent of the function's values. */
  DoubleSummaryStatistics values() {
    return Arrays.stream(values).summaryStatistics();
  }

  /** Returns the relative error of a function whose axes are in the order of the lines. */
  double error(Lff approximation) {
    return error(approximation.evaluateAll(points));
  }

  /** Returns the relative error of an approximation with the given values at the points. */
  double error(double[] approximate) {
    double scale = Math.max(Vectors.maxAbs(values), Double.MIN_NORMAL);
    double error = 0;
    double norm = 0;
    for (int i = 0; i < points.length; i++) {
      error = Math.hypot(error, scales[i] * (values[i] / scale - approximate[i] / scale));
      norm = Math.hypot(norm, scales[i] * (values[i] / scale));
    }
    return error == 0 ? 0 : error / norm;
  }

  /** Returns the points, those where an approximation errs most first. */
  List<double[]> worst(double[] approximate) {
    return IntStream.range(0, points.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(values[i] - approximate[i])))
        .map(i -> points[i])
        .toList();
  }
}

package dev.lff.regression.bayesian;

import dev.lff.core.Axis;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.regression.Dataset;
import dev.lff.regression.internal.Columns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The rows without those whose target is wild. A target far beyond the rest is a mistake only if
 * the inputs do not foretell it, as a rare category or a steep corner would.
 *
 * @param dropped how many rows were left out
 * @param discounts whether rows that the model misses by far may lose weight
 */
record Outliers(Dataset data, int dropped, boolean discounts) {
  /** A target further than this many widths of the central 80% beyond it is far. */
  private static final double FENCE = 5;

  /** Hidden far rows must on average seem this much more likely to be far than any row is. */
  private static final double FORETOLD = 0.25;

  private static final int TERMS = 8;
  private static final int SWEEPS = 25;

  static Outliers screen(Dataset data, String target, List<Axis> axes, long seed) {
    double[] targets = data.values(target);
    double[] sorted = Columns.sorted(targets);
    double median = Columns.quantile(sorted, 0.5);
    if (2 * Arrays.stream(sorted).filter(y -> y == median).count() > sorted.length) {
      // Beside one usual value there are events, and they make up the mean.
      return new Outliers(data, 0, false);
    }
    double low = Columns.quantile(sorted, 0.1);
    double high = Columns.quantile(sorted, 0.9);
    double fence = FENCE * (high - low);
    int[] far =
        IntStream.range(0, targets.length)
            .filter(row -> targets[row] < low - fence || targets[row] > high + fence)
            .toArray();
    double[] lifts = far.length < 2 ? new double[far.length] : lifts(data, far, axes, seed);
    boolean foretold = Vectors.sum(lifts) > FORETOLD * far.length;
    // Beside rows that are foretold, only one that lies far beyond them too is a mistake.
    double reach =
        IntStream.range(0, far.length)
            .filter(i -> foretold && lifts[i] > FORETOLD)
            .mapToDouble(i -> FENCE * Math.abs(targets[far[i]] - median))
            .reduce(0, Math::max);
    BitSet wild = new BitSet();
    Arrays.stream(far).filter(row -> Math.abs(targets[row] - median) > reach).forEach(wild::set);
    return new Outliers(
        wild.isEmpty()
            ? data
            : data.select(
                IntStream.range(0, targets.length).filter(row -> !wild.get(row)).toArray()),
        wild.cardinality(),
        !foretold);
  }

  /**
   * Learns which rows are far from half of them, and asks about the other half; then the reverse.
   */
  private static double[] lifts(Dataset data, int[] far, List<Axis> axes, long seed) {
    double[] isFar = new double[data.rows()];
    Arrays.stream(far).forEach(row -> isFar[row] = 1);
    double rate = (double) far.length / isFar.length;
    double[] lifts = new double[far.length];
    SplittableRandom random = new SplittableRandom(seed);
    for (int half = 0; half < 2; half++) {
      double[] weights = Vectors.ones(isFar.length);
      for (int i = half; i < far.length; i += 2) {
        weights[far[i]] = 0;
      }
      Design design = Design.of(axes, data, isFar, weights, Ensemble.COARSE, false);
      Chain chain = new Chain(design, TERMS, Start.ROUGH, 1, random.split());
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        Parallel.checkInterrupt();
        chain.sweep();
      }
      for (int i = half; i < far.length; i += 2) {
        lifts[i] = (design.offset() + design.scale() * chain.valueAt(far[i]) - rate) / (1 - rate);
      }
    }
    return lifts;
  }

  List<String> warnings(String target) {
    return dropped == 0
        ? List.of()
        : List.of(
            "%s rows have a '%s' far beyond the rest, which their inputs do not explain, and were left out; if they are real, fit its logarithm"
                .formatted(dropped, target));
  }
}

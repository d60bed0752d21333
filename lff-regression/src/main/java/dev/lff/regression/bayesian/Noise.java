package dev.lff.regression.bayesian;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One chain's estimate of the noise, which sets the rows' weights. A row that lacks an input strays
 * further, by a variance that is learned for each input.
 */
final class Noise {
  /** A residual beyond this many standard deviations of the noise loses weight. */
  private static final double OUTLYING = 5;

  /** One beyond this many such limits has no say in the noise either. */
  private static final double WILD = 4;

  /** No residual below this, in standard deviations of the labels, counts as an outlier. */
  private static final double ALWAYS_TAME = 0.25;

  private static final double LEAST = 1e-10;
  private static final double LEAST_RATIO = 0.01;

  /** An input's bin for missing cells, and the variance that it adds, over that of the noise. */
  record Gap(int input, int code, double ratio) {}

  private final Rows rows;
  private final boolean discounts;
  private final List<Gap> gaps = new ArrayList<>();
  private double variance = 0.25;

  Noise(Design design, Rows rows) {
    this.rows = rows;
    discounts = design.discounts();
    for (int k = 0; k < design.inputs().size(); k++) {
      Bins bins = design.inputs().get(k);
      long missing =
          IntStream.range(0, bins.codes.length)
              .filter(row -> bins.codes[row] == bins.count())
              .count();
      // What most rows lack cannot be told from the noise.
      if (missing > 0 && 2 * missing <= bins.codes.length) {
        gaps.add(new Gap(k, bins.count(), 1));
      }
    }
    reweigh(1);
  }

  /** Returns the variance of a complete row, in units of the labels' variance. */
  double variance() {
    return variance;
  }

  /** Takes one multiplicative step towards the most likely variances. */
  void adapt() {
    double[] sums = reweigh(variance);
    variance = sums[1] > 0 ? Math.max(LEAST, sums[0] / sums[1]) : WILD * WILD * variance;
    for (int g = 0; g < gaps.size(); g++) {
      Gap gap = gaps.get(g);
      double step = sums[2 * g + 3] > 0 ? sums[2 * g + 2] / sums[2 * g + 3] / variance : WILD;
      gaps.set(g, new Gap(gap.input(), gap.code(), Math.max(LEAST_RATIO, gap.ratio() * step)));
    }
  }

  private double[] reweigh(double assumed) {
    double limit =
        discounts
            ? Math.max(OUTLYING * OUTLYING * assumed, ALWAYS_TAME * ALWAYS_TAME)
            : POSITIVE_INFINITY;
    return rows.sum(
        2 + 2 * gaps.size(),
        (block, sums) -> block.reweigh(gaps, limit, WILD * WILD * limit, sums));
  }
}

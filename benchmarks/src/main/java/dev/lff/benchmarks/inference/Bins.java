package dev.lff.benchmarks.inference;

import dev.lff.network.Finding;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Bins of equal width. The first and the last also take all that lies beyond them. */
record Bins(double start, double width, int count) {
  /** The share of the prior draws that the range leaves out at each end. */
  private static final double TAIL = 1e-4;

  /** Whole numbers get a bin each if there are few enough. */
  static Bins covering(double[] sortedDraws, int count) {
    int skipped = (int) (TAIL * sortedDraws.length);
    double lo = sortedDraws[skipped];
    double hi = sortedDraws[sortedDraws.length - 1 - skipped];
    if (lo == hi
        || (hi - lo < count && Arrays.stream(sortedDraws).allMatch(x -> x == Math.rint(x)))) {
      return new Bins(lo - 0.5, 1, (int) (hi - lo) + 1);
    }
    return new Bins(lo, (hi - lo) / count, count);
  }

  double[] midpoints() {
    return IntStream.range(0, count).mapToDouble(i -> start + (i + 0.5) * width).toArray();
  }

  double[] upperEdges() {
    return IntStream.rangeClosed(1, count)
        .mapToDouble(i -> i == count ? Double.POSITIVE_INFINITY : start + i * width)
        .toArray();
  }

  /** Returns the share of each bin that lies in an interval. */
  double[] overlap(Finding.Between interval) {
    return Arrays.stream(midpoints())
        .map(
            x ->
                Math.min(interval.below(), x + width / 2)
                    - Math.max(interval.above(), x - width / 2))
        .map(length -> Math.max(0, length / width))
        .toArray();
  }

  Answer.Moments moments(double[] probabilities) {
    double[] x = midpoints();
    double mean = IntStream.range(0, count).mapToDouble(i -> probabilities[i] * x[i]).sum();
    double variance =
        IntStream.range(0, count)
            .mapToDouble(i -> probabilities[i] * Math.pow(x[i] - mean, 2))
            .sum();
    return new Answer.Moments(mean, Math.sqrt(variance));
  }
}

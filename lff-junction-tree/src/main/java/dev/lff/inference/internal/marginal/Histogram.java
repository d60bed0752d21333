package dev.lff.inference.internal.marginal;

import java.util.Arrays;
import java.util.List;

/** The weights of values in narrow bins of a {@link Ruler}'s marks. It grows as they come. */
final class Histogram {
  private static final double BIN = 0.04;
  private static final int FARTHEST = 1500;

  private double[] bins = new double[0];
  private int first;

  void add(double mark, double weight) {
    int bin = (int) Math.max(-FARTHEST, Math.min(FARTHEST, Math.floor(mark / BIN)));
    if (bin < first || bin >= first + bins.length) {
      int from = Math.min(first, bin - 32);
      double[] larger = new double[Math.max(first + bins.length, bin + 32) - from];
      System.arraycopy(bins, 0, larger, first - from, bins.length);
      bins = larger;
      first = from;
    }
    bins[bin - first] += weight;
  }

  static Histogram sum(List<Histogram> parts) {
    Histogram sum = new Histogram();
    for (Histogram part : parts) {
      for (int k = 0; k < part.bins.length; k++) {
        if (part.bins[k] != 0) {
          sum.add(BIN * (part.first + k + 0.5), part.bins[k]);
        }
      }
    }
    return sum;
  }

  double total() {
    return Arrays.stream(bins).map(weight -> Math.max(0, weight)).sum();
  }

  /** Returns the marks below which some rising shares of the weight lie. */
  double[] marks(double[] shares) {
    double total = total();
    double[] marks = new double[shares.length];
    double below = 0;
    for (int k = 0, bin = 0; k < marks.length; k++) {
      while (bin + 1 < bins.length && below + Math.max(0, bins[bin]) < shares[k] * total) {
        below += Math.max(0, bins[bin++]);
      }
      marks[k] = BIN * (first + bin + Math.min(1, (shares[k] * total - below) / bins[bin]));
    }
    return marks;
  }
}

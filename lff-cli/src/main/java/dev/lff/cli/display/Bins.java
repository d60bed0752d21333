package dev.lff.cli.display;

/** Intervals of one width, side by side. */
public record Bins(double lower, double width, int count) {
  /** Divides a range evenly. */
  public static Bins ofReals(double lower, double upper, int count) {
    return new Bins(lower, (upper - lower) / count, count);
  }

  /** Covers the whole numbers from first to last, with equally many in each bin. */
  public static Bins ofCounts(double first, double last, int most) {
    double values = last - first + 1;
    double width = Math.ceil(values / most);
    return new Bins(first - 0.5, width, (int) Math.ceil(values / width));
  }

  /** Returns where a bin starts, and so where the one before it ends. */
  public double edge(int bin) {
    return lower + bin * width;
  }

  /** Returns where the last bin ends. */
  public double upper() {
    return edge(count);
  }
}

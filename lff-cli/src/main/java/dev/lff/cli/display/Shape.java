package dev.lff.cli.display;

import dev.lff.inference.ContinuousMarginal;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What it takes to draw a marginal. Heights come from differences of its distribution function, so
 * a peak that is narrower than a bin cannot be missed.
 *
 * @param lower the start of the range that is worth drawing
 * @param upper its end
 * @param isWhole whether the values are counts
 */
public record Shape(ContinuousMarginal marginal, double lower, double upper, boolean isWhole) {
  private static final double TAIL = 0.002;

  /** How far past the central 90% a heavy tail is followed, in widths of that interval. */
  private static final double REACH = 0.75;

  /** Every point with more than one part in this many of the probability is found. */
  private static final int PROBES = 200;

  /** A single value that inference had to close in on is this narrow, against its size. */
  private static final double POINT = 1e-7;

  /** Finds the range and the kind of a marginal. */
  public static Shape of(ContinuousMarginal marginal) {
    // The levels are odd, so that a uniform density on a round range has no whole quantiles there.
    boolean isWhole =
        DoubleStream.of(1.3e-6, 0.0137, 0.1171, 0.3137, 0.5113, 0.7193, 0.8971, 0.9871, 0.9999987)
            .map(marginal::quantile)
            .allMatch(x -> x == Math.rint(x) && Math.abs(x) < 1e12);
    double low = marginal.quantile(0.05);
    double high = marginal.quantile(0.95);
    if (marginal.standardDeviation() == 0 && high > low && high - low < POINT * Math.abs(low)) {
      return new Shape(marginal, marginal.mean(), marginal.mean(), false);
    }
    double reach = high > low ? REACH * (high - low) : Double.POSITIVE_INFINITY;
    reach = isWhole ? Math.ceil(reach) + 2 : reach;
    return new Shape(
        marginal,
        Math.max(marginal.quantile(TAIL), low - reach),
        Math.min(marginal.quantile(1 - TAIL), high + reach),
        isWhole);
  }

  /** Returns the probability of each bin. A bin holds its upper edge, and the first holds both. */
  public double[] masses(Bins bins) {
    double[] masses = new double[bins.count()];
    double before = marginal.cdf(Math.nextDown(bins.lower()));
    for (int bin = 0; bin < masses.length; bin++) {
      // Rounding must not leave a point mass at the very end outside.
      double slack = bin == masses.length - 1 ? 1e-9 * bins.width() : 0;
      double through = marginal.cdf(bins.edge(bin + 1) + slack);
      masses[bin] = Math.max(0, through - before);
      before = through;
    }
    return masses;
  }

  /** Returns the values that have a sizeable probability of their own, with that probability. */
  public SortedMap<Double, Double> pointMasses() {
    SortedMap<Double, Double> masses = new TreeMap<>();
    IntStream.range(0, PROBES)
        .mapToDouble(probe -> marginal.quantile((probe + 0.5) / PROBES))
        .distinct()
        .forEach(
            x -> {
              double jump = marginal.cdf(x) - marginal.cdf(Math.nextDown(x));
              if (jump > 0.1 / PROBES) {
                masses.put(x, jump);
              }
            });
    return masses;
  }
}

package dev.lff.inference.internal.belief;

import dev.lff.core.LegendreBasis;
import dev.lff.core.internal.Legendre;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Panel;
import java.util.stream.DoubleStream;

/**
 * How one panel's mass is spread over it: the positive part of its polynomial, normalised. On a run
 * of whole numbers, each has the mass of the unit interval around it.
 */
final class Shape {
  private static final int SAMPLES_PER_NODE = 8;
  private static final int BISECTIONS = 45;

  /** A longer run is summed as an integral. */
  private static final int LONGEST_SUMMED = 4096;

  private final Panel panel;
  private final double[] series;
  private final double[] antiderivative;
  private final LegendreBasis polynomials;

  /** The stretches of [-1, 1] on which the polynomial is positive, as pairs of ends. */
  private final double[] stretches;

  /** For a short run, the mass up to each of its numbers. */
  private final double[] sums;

  private final double total;

  Shape(Panel panel, double[] values) {
    this.panel = panel;
    series = panel.legendreSeries(values);
    antiderivative = Legendre.primitive(series);
    polynomials = LegendreBasis.of(-1, 1, antiderivative.length);
    boolean summed = panel.isWhole() && panel.width() <= LONGEST_SUMMED;
    stretches = summed ? new double[0] : positiveStretches();
    sums = new double[summed ? (int) panel.width() : 0];
    for (int k = 0; k < sums.length; k++) {
      double mass = panel.isExact() ? values[k] : polynomial(panel.lower() + 0.5 + k);
      sums[k] = (k == 0 ? 0 : sums[k - 1]) + Math.max(0, mass);
    }
    total = below(panel.upper());
  }

  private double[] positiveStretches() {
    DoubleStream.Builder ends = DoubleStream.builder();
    boolean positive = sum(series, -1) > 0;
    if (positive) {
      ends.add(-1);
    }
    int samples = SAMPLES_PER_NODE * series.length;
    for (int i = 1; i <= samples; i++) {
      double u = -Math.cos(Math.PI * i / samples);
      if ((sum(series, u) > 0) != positive) {
        ends.add(signChange(-Math.cos(Math.PI * (i - 1) / samples), u, positive));
        positive = !positive;
      }
    }
    if (positive) {
      ends.add(1);
    }
    return ends.build().toArray();
  }

  private double signChange(double from, double to, boolean positiveAtFrom) {
    double a = from;
    double b = to;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = 0.5 * (a + b);
      if ((sum(series, middle) > 0) == positiveAtFrom) {
        a = middle;
      } else {
        b = middle;
      }
    }
    return 0.5 * (a + b);
  }

  private double sum(double[] terms, double u) {
    double[] values = new double[polynomials.size()];
    polynomials.evaluate(u, values);
    return Vectors.dot(terms, 0, values, 0, terms.length);
  }

  private double polynomial(double x) {
    return sum(series, panel.standard(x));
  }

  private double below(double x) {
    double end = Math.min(panel.upper(), panel.border(x));
    if (sums.length > 0) {
      return end <= panel.lower() ? 0 : sums[(int) (end - panel.lower()) - 1];
    }
    double u = panel.standard(end);
    double sum = 0;
    for (int k = 0; k < stretches.length && stretches[k] < u; k += 2) {
      double to = sum(antiderivative, Math.min(u, stretches[k + 1]));
      sum += Math.max(0, to - sum(antiderivative, stretches[k]));
    }
    return panel.width() * sum;
  }

  /** Returns the share of the panel's mass at or below x. */
  double cdf(double x) {
    return total > 0 ? Math.min(1, below(x) / total) : 1;
  }

  double density(double x) {
    if (total == 0 || (panel.isWhole() && x != Math.rint(x))) {
      return 0;
    }
    return (panel.isWhole() ? below(x) - below(x - 1) : Math.max(0, polynomial(x))) / total;
  }
}

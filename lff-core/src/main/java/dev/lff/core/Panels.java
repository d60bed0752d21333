package dev.lff.core;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A division of an interval into panels on each of which a Gauss rule integrates some functions to
 * rounding. A panel is halved until that rule agrees with one that has points at the panel's ends,
 * so that a jump cannot hide next to a border.
 */
final class Panels {
  private static final Quadrature GAUSS = UnitRules.gauss(16);
  private static final Quadrature CHECK = UnitRules.clenshawCurtis(32);

  /** The error allowed in a panel, as a share of ∫ |f| dx over the whole interval. */
  private static final double TOLERANCE = 1e-14;

  /** The most that the rounding of x may excuse, in the same terms. */
  private static final double ROUNDING_LIMIT = 1e-9;

  /** Keeps points off the ends, where a function may be infinite and still have an integral. */
  private static final double INSET = 1e-15;

  private static final int MAX_DEPTH = 200;
  private static final int MAX_ADDED_PANELS = 20_000;

  private final Chart chart;
  private final Functions functions;
  private final double[] masses;
  private final List<Double> borders;

  /**
   * Resolves functions, starting from some equal panels.
   *
   * @throws ArithmeticException if a function is too rough, or has no integral
   */
  Panels(Chart chart, Functions functions, int initial) {
    this.chart = chart;
    this.functions = functions;
    masses = new double[functions.count()];
    borders = new ArrayList<>(List.of(0.0));
    List<Estimate> coarse = new ArrayList<>();
    for (int p = 0; p < initial; p++) {
      coarse.add(new Estimate(GAUSS, (double) p / initial, (p + 1.0) / initial));
      Vectors.axpy(1, coarse.get(p).absolute, masses);
    }
    coarse.forEach(estimate -> refine(estimate, 0, initial + MAX_ADDED_PANELS));
  }

  /** Resolves functions that oscillate about as often as there are functions. */
  Panels(Chart chart, Functions functions) {
    this(chart, functions, 4 + functions.count() / 4);
  }

  private Panels(Panels layout, Functions functions) {
    chart = layout.chart;
    masses = layout.masses;
    borders = layout.borders;
    this.functions = functions;
  }

  /** Returns a number of equal panels in which no function of a basis can hide. */
  static int initial(Basis basis) {
    int points = basis instanceof SpectralBasis ? 0 : basis.quadrature().size();
    return 4 + Math.max(basis.size() / 4, points / GAUSS.size());
  }

  /** Returns the same panels for other functions, which they must already resolve. */
  Panels integrating(Functions others) {
    return new Panels(this, others);
  }

  /** Returns ∫ f dx of each function. */
  static double[] integrals(Chart chart, Functions functions) {
    return new Panels(chart, functions).integrals();
  }

  /** Returns ∫ f dx of each function that was resolved. */
  double[] integrals() {
    double[] sums = new double[functions.count()];
    for (int p = 0; p < count(); p++) {
      Vectors.axpy(1, integrals(border(p), border(p + 1)), sums);
    }
    return sums;
  }

  /** Returns ∫ f dx of each function between two values of u in one panel. */
  double[] integrals(double from, double to) {
    return new Estimate(GAUSS, from, to).sums;
  }

  int count() {
    return borders.size() - 1;
  }

  /** Returns the u at which a panel starts. */
  double border(int panel) {
    return borders.get(panel);
  }

  /** Returns √w f(x) with a row for each point x of weight w, so that AᵀA holds ∫ f g dx. */
  double[] samples(Functions sampled) {
    int size = sampled.count();
    double[] rows = new double[Math.multiplyExact(count() * GAUSS.size(), size)];
    for (int p = 0, at = 0; p < count(); p++) {
      double width = border(p + 1) - border(p);
      for (int i = 0; i < GAUSS.size(); i++, at += size) {
        double x = chart.fromUnit(border(p) + width * GAUSS.point(i));
        double weight = width * GAUSS.weight(i) / chart.density(x);
        Vectors.axpy(Math.sqrt(weight), sampled.at(x), 0, rows, at, size);
      }
    }
    return rows;
  }

  private void refine(Estimate gauss, int depth, int limit) {
    Parallel.checkInterrupt();
    if (agree(gauss, new Estimate(CHECK, gauss.from, gauss.to))) {
      borders.add(gauss.to);
      return;
    }
    double middle = (gauss.from + gauss.to) / 2;
    if (depth == MAX_DEPTH || count() > limit || middle == gauss.from || middle == gauss.to) {
      throw new ArithmeticException(
          "the integrand is too rough to integrate near " + chart.fromUnit(middle));
    }
    refine(new Estimate(GAUSS, gauss.from, middle), depth + 1, limit);
    refine(new Estimate(GAUSS, middle, gauss.to), depth + 1, limit);
  }

  private boolean agree(Estimate gauss, Estimate check) {
    double x = chart.fromUnit(gauss.to);
    double rounding = 4 * (Math.ulp(x) + Math.ulp(gauss.to) / chart.density(x));
    boolean agree = true;
    for (int j = 0; j < masses.length; j++) {
      masses[j] = Math.max(masses[j], gauss.absolute[j]);
      double excused = Math.min(rounding * check.peaks[j], ROUNDING_LIMIT * masses[j]);
      double allowed = TOLERANCE * masses[j] + excused + Double.MIN_NORMAL;
      agree &= Math.abs(gauss.sums[j] - check.sums[j]) <= allowed;
    }
    return agree;
  }

  /** What one rule sees of each function in one panel. */
  private final class Estimate {
    final double from;
    final double to;
    final double[] sums = new double[functions.count()];
    final double[] absolute = new double[functions.count()];
    final double[] peaks = new double[functions.count()];

    Estimate(Quadrature rule, double from, double to) {
      this.from = from;
      this.to = to;
      double[] values = new double[sums.length];
      for (int i = 0; i < rule.size(); i++) {
        double fraction = Math.max(INSET, Math.min(1 - INSET, rule.point(i)));
        double x = chart.fromUnit(from + (to - from) * fraction);
        double weight = (to - from) * rule.weight(i) / chart.density(x);
        functions.evaluator().evaluate(x, values);
        for (int j = 0; j < values.length; j++) {
          if (!Double.isFinite(values[j])) {
            throw new ArithmeticException("the integrand is " + values[j] + " at " + x);
          }
          sums[j] += weight * values[j];
          absolute[j] += weight * Math.abs(values[j]);
          peaks[j] = Math.max(peaks[j], Math.abs(values[j]));
        }
      }
    }
  }
}

package dev.lff.planning;

import dev.lff.core.Basis;
import dev.lff.core.LegendreBasis;
import dev.lff.core.Quadrature;
import dev.lff.core.internal.Vectors;
import java.util.stream.DoubleStream;

/**
 * Bisects an interval until a short Gauss rule averages every function of a basis on each panel. A
 * rule of twice the length then has as many degrees to spare for a density.
 */
final class SmoothPanels {
  private static final Quadrature RULE = LegendreBasis.of(0, 1, 5).quadrature();
  private static final double TOLERANCE = 1e-5;
  private static final int DEEPEST = 30;

  /** Starting with enough panels keeps a narrow function from hiding between the points. */
  private static final int FUNCTIONS_PER_PANEL = 4;

  private final Basis basis;
  private final DoubleStream.Builder ends = DoubleStream.builder();

  private SmoothPanels(Basis basis) {
    this.basis = basis;
  }

  /** Returns the rising points between the panels. */
  static double[] cuts(Basis basis, double lower, double upper) {
    SmoothPanels panels = new SmoothPanels(basis);
    int count = 1 + basis.size() / FUNCTIONS_PER_PANEL;
    double width = (upper - lower) / count;
    for (int i = 0; i < count; i++) {
      panels.bisect(lower + i * width, i + 1 == count ? upper : lower + (i + 1) * width, 0);
    }
    return panels.ends.build().filter(end -> end < upper).toArray();
  }

  private void bisect(double from, double to, int depth) {
    double middle = 0.5 * (from + to);
    double[] whole = averages(from, to);
    double[] miss = whole.clone();
    Vectors.axpy(-0.5, averages(from, middle), miss);
    Vectors.axpy(-0.5, averages(middle, to), miss);
    if (depth < DEEPEST && Vectors.maxAbs(miss) > TOLERANCE * Vectors.maxAbs(whole)) {
      bisect(from, middle, depth + 1);
      bisect(middle, to, depth + 1);
    } else {
      ends.add(to);
    }
  }

  private double[] averages(double from, double to) {
    double[] values = new double[basis.size()];
    double[] averages = new double[basis.size()];
    for (int i = 0; i < RULE.size(); i++) {
      basis.evaluate(from + (to - from) * RULE.point(i), values);
      Vectors.axpy(RULE.weight(i), values, averages);
    }
    return averages;
  }
}

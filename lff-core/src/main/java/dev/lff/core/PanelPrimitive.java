package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Vectors;
import java.util.function.IntPredicate;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Integrals tabulated at the borders of panels, and taken by a Gauss rule from there. */
final class PanelPrimitive implements Primitive {
  private static final double AGREEMENT = 1e-8;
  private static final int MAX_EVALUATIONS = 10_000;

  private final Chart chart;
  private final Panels panels;
  private final double[][] atBorders;

  PanelPrimitive(Basis basis) {
    double[] totals = basis.integrals();
    chart = Chart.covering(basis);
    Functions functions = Functions.of(basis);
    // An odd function has the integral 0 by any rule, so its square must be resolved too.
    panels =
        new Panels(chart, functions.and(functions.squared()), Panels.initial(basis))
            .integrating(functions);
    atBorders = new double[panels.count() + 1][];
    atBorders[0] = new double[basis.size()];
    for (int p = 0; p < panels.count(); p++) {
      atBorders[p + 1] = upTo(p, panels.border(p + 1));
    }
    double[] misses = atBorders[panels.count()].clone();
    Vectors.axpy(-1, totals, misses);
    checkArgument(
        Vectors.maxAbs(misses) <= AGREEMENT * Vectors.maxAbs(totals),
        "the integrals that %s states are not those of its functions on %s",
        basis,
        chart);
  }

  @Override
  public double[] upTo(double x) {
    if (x <= chart.lower() || x >= chart.upper()) {
      return atBorders[x <= chart.lower() ? 0 : panels.count()].clone();
    }
    double u = chart.toUnit(x);
    return upTo(lastPanel(p -> panels.border(p) <= u), u);
  }

  private double[] upTo(int panel, double u) {
    double[] sums = panels.integrals(panels.border(panel), u);
    Vectors.axpy(1, atBorders[panel], sums);
    return sums;
  }

  @Override
  public double quantile(double[] coefficients, double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? chart.lower() : chart.upper();
    }
    double total = Vectors.dot(coefficients, atBorders[panels.count()]);
    int panel = lastPanel(p -> Vectors.dot(coefficients, atBorders[p]) / total < share);
    double u =
        new BrentSolver(Math.ulp(1.0), Double.MIN_NORMAL, 0)
            .solve(
                MAX_EVALUATIONS,
                at -> Vectors.dot(coefficients, upTo(panel, at)) / total - share,
                panels.border(panel),
                panels.border(panel + 1));
    return chart.fromUnit(u);
  }

  /** Bisects for a panel whose start passes a test while its end does not. */
  private int lastPanel(IntPredicate passes) {
    int low = 0;
    int high = panels.count();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (passes.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public double point(double u) {
    return chart.fromUnit(u);
  }

  @Override
  public double crowding(double x) {
    return chart.density(x);
  }
}

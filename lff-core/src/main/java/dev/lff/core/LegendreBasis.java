package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Legendre polynomials φ<sub>j</sub> = √(2j + 1) P<sub>j</sub>(2u − 1) on an interval, where u
 * runs from 0 to 1 evenly in a {@linkplain Warp warped} coordinate. The measure ϑ is uniform in u.
 *
 * <p>A series converges exponentially on any analytic function, whatever it does at the ends.
 */
public final class LegendreBasis implements WarpedBasis {
  private final Chart chart;

  /**
   * The b<sub>j</sub> in s φ<sub>j</sub> = b<sub>j+1</sub> φ<sub>j+1</sub> + b<sub>j</sub>
   * φ<sub>j−1</sub>, with s = 2u − 1.
   */
  private final double[] couplings;

  private LegendreBasis(Chart chart, int size) {
    checkArgument(size > 0, "a basis needs at least one function, not %s", size);
    this.chart = chart;
    couplings = couplings(size);
  }

  private static double[] couplings(int count) {
    double[] couplings = new double[count];
    Arrays.setAll(couplings, j -> j == 0 ? 0 : j / Math.sqrt(4.0 * j * j - 1));
    return couplings;
  }

  /** Returns the polynomials of degree below {@code size} on an interval. */
  public static LegendreBasis of(double lower, double upper, int size) {
    return of(lower, upper, size, Warp.identity());
  }

  /** Returns {@code size} warped polynomials. The bounds are in the variable's own units. */
  public static LegendreBasis of(double lower, double upper, int size, Warp warp) {
    return new LegendreBasis(new Chart(lower, upper, warp), size);
  }

  @Override
  public double lower() {
    return chart.lower();
  }

  @Override
  public double upper() {
    return chart.upper();
  }

  @Override
  public Warp warp() {
    return chart.warp();
  }

  @Override
  public int size() {
    return couplings.length;
  }

  @Override
  public LegendreBasis withSize(int size) {
    return size == size() ? this : new LegendreBasis(chart, size);
  }

  @Override
  public double density(double x) {
    return chart.density(x);
  }

  @Override
  public void evaluate(double x, double[] values) {
    double s = 2 * chart.toUnit(x) - 1;
    double previous = 0;
    values[0] = 1;
    for (int j = 1; j < couplings.length; j++) {
      values[j] = (s * values[j - 1] - couplings[j - 1] * previous) / couplings[j];
      previous = values[j - 1];
    }
  }

  @Override
  public void evaluateAll(double[] xs, double[][] values) {
    double[] s = new double[xs.length];
    Arrays.setAll(s, i -> 2 * chart.toUnit(xs[i]) - 1);
    Arrays.fill(values[0], 0, xs.length, 1);
    for (int j = 1; j < couplings.length; j++) {
      double[] row = values[j];
      double[] last = values[j - 1];
      // The first coupling is 0, so any row serves there.
      double[] earlier = values[Math.max(0, j - 2)];
      double back = couplings[j - 1];
      double scale = 1 / couplings[j];
      for (int i = 0; i < s.length; i++) {
        row[i] = (s[i] * last[i] - back * earlier[i]) * scale;
      }
    }
  }

  @Override
  public void differentiate(double x, double[] slopes) {
    double[] values = new double[size()];
    evaluate(x, values);
    // The slope of P(j) is that of P(j − 2) plus (2j − 1) P(j − 1).
    double[] byParity = new double[2];
    double stretch = 2 * density(x);
    slopes[0] = 0;
    for (int j = 1; j < values.length; j++) {
      byParity[j % 2] += Math.sqrt(2.0 * j - 1) * values[j - 1];
      slopes[j] = stretch * Math.sqrt(2.0 * j + 1) * byParity[j % 2];
    }
  }

  /** Returns the Gauss-Legendre rule in u. */
  @Override
  public Quadrature quadrature() {
    Quadrature unit = UnitRules.gauss(size());
    double[] points = new double[size()];
    double[] weights = new double[size()];
    Arrays.setAll(points, i -> chart.fromUnit(unit.point(i)));
    Arrays.setAll(weights, unit::weight);
    return Quadrature.of(points, weights);
  }

  @Override
  public double[] integrals() {
    return warp() instanceof Warp.Identity
        ? Vectors.scaled(upper() - lower(), one())
        : Panels.integrals(chart, Functions.of(this));
  }

  @Override
  public double[] productIntegrals() {
    if (warp() instanceof Warp.Identity) {
      return Vectors.scaled(upper() - lower(), gram());
    }
    Functions functions = Functions.of(this);
    double[] rows = new Panels(chart, functions.squared()).samples(functions);
    return Matrices.transposeMultiply(rows, rows, size(), rows.length / size(), size());
  }

  /** Runs the three-term recurrence on the series itself. */
  @Override
  public double[] multiplication(double[] series, int rows) {
    int columns = series.length + rows - 1;
    double[] b = couplings(columns);
    double[] matrix = Arrays.copyOf(series, Math.multiplyExact(rows, columns));
    for (int q = 1; q < rows; q++) {
      int last = (q - 1) * columns;
      for (int j = Math.max(0, q - series.length + 1); j < series.length + q; j++) {
        double below = j > 0 ? b[j] * matrix[last + j - 1] : 0;
        double above = j + 1 < columns ? b[j + 1] * matrix[last + j + 1] : 0;
        double earlier = q > 1 ? b[q - 1] * matrix[last - columns + j] : 0;
        matrix[last + columns + j] = (below + above - earlier) / b[q];
      }
    }
    return matrix;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LegendreBasis that && size() == that.size() && chart.equals(that.chart);
  }

  @Override
  public int hashCode() {
    return Objects.hash(chart, size());
  }

  @Override
  public String toString() {
    return size() + " Legendre polynomials on " + chart;
  }
}

package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cosines φ<sub>0</sub> = 1, φ<sub>j</sub> = √2 cos(jπu) on an interval, where u runs from 0 to
 * 1 evenly in a {@linkplain Warp warped} coordinate. The measure ϑ is uniform in u.
 *
 * <p>A series converges exponentially on a smooth function that is flat at both ends, such as a
 * density that has decayed there. On one that has a slope at an end, the coefficients fall only as
 * 1/j².
 */
public final class CosineBasis implements WarpedBasis {
  private static final double SQRT2 = Math.sqrt(2);

  private final Chart chart;
  private final int size;

  private CosineBasis(Chart chart, int size) {
    checkArgument(size > 0, "a basis needs at least one function, not %s", size);
    this.chart = chart;
    this.size = size;
  }

  /** Returns {@code size} plain cosines on an interval. */
  public static CosineBasis of(double lower, double upper, int size) {
    return of(lower, upper, size, Warp.identity());
  }

  /** Returns {@code size} warped cosines. The bounds are in the variable's own units. */
  public static CosineBasis of(double lower, double upper, int size, Warp warp) {
    return new CosineBasis(new Chart(lower, upper, warp), size);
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
    return size;
  }

  @Override
  public CosineBasis withSize(int size) {
    return size == this.size ? this : new CosineBasis(chart, size);
  }

  /** Returns the u in [0, 1] of an x in the domain. */
  public double toUnit(double x) {
    return chart.toUnit(x);
  }

  /** Returns the x in the domain of a u in [0, 1]. */
  public double fromUnit(double u) {
    return chart.fromUnit(u);
  }

  @Override
  public double density(double x) {
    return chart.density(x);
  }

  @Override
  public void evaluate(double x, double[] values) {
    // Repeated rotation errs by O(j) roundings; the three-term recurrence by O(j²) near the ends.
    double angle = Math.PI * toUnit(x);
    double stepCos = Math.cos(angle);
    double stepSin = Math.sin(angle);
    double cos = SQRT2;
    double sin = 0;
    values[0] = 1;
    for (int j = 1; j < size; j++) {
      double next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
      values[j] = cos;
    }
  }

  @Override
  public void evaluateAll(double[] xs, double[][] values) {
    int count = xs.length;
    double[] stepCos = new double[count];
    double[] stepSin = new double[count];
    double[] units = new double[count];
    for (int i = 0; i < count; i++) {
      units[i] = toUnit(xs[i]);
    }
    HalfTurns.cosAndSin(units, stepCos, stepSin);
    Arrays.fill(values[0], 0, count, 1);
    double[] cos = BasisDefaults.filled(count, SQRT2);
    double[] sin = new double[count];
    for (int j = 1; j < size; j++) {
      double[] next = values[j];
      for (int i = 0; i < count; i++) {
        next[i] = cos[i] * stepCos[i] - sin[i] * stepSin[i];
      }
      for (int i = 0; i < count; i++) {
        sin[i] = sin[i] * stepCos[i] + cos[i] * stepSin[i];
      }
      cos = next;
    }
  }

  @Override
  public void differentiate(double x, double[] slopes) {
    double angle = Math.PI * toUnit(x);
    double stretch = -SQRT2 * Math.PI * density(x);
    for (int j = 0; j < size; j++) {
      slopes[j] = stretch * j * Math.sin(j * angle);
    }
  }

  /** Returns the midpoint rule in u, on which the discrete cosine transform rests. */
  @Override
  public Quadrature quadrature() {
    double[] points = new double[size];
    Arrays.setAll(points, i -> fromUnit((i + 0.5) / size));
    return Quadrature.of(points, BasisDefaults.filled(size, 1.0 / size));
  }

  @Override
  public double[] integrals() {
    double[] integrals = cosineIntegrals(size);
    for (int j = 1; j < size; j++) {
      integrals[j] *= SQRT2;
    }
    return integrals;
  }

  @Override
  public double[] productIntegrals() {
    double[] cosines = cosineIntegrals(2 * size - 1);
    double[] matrix = new double[Math.multiplyExact(size, size)];
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < size; q++) {
        double scale = p > 0 && q > 0 ? 1 : p == q ? 0.5 : SQRT2 / 2;
        matrix[p * size + q] = scale * (cosines[p + q] + cosines[Math.abs(p - q)]);
      }
    }
    return matrix;
  }

  /** Returns ∫ cos(jπu) dx for each j below a count. */
  private double[] cosineIntegrals(int count) {
    double[] integrals =
        warp() instanceof Warp.Identity
            ? new double[count]
            : Vectors.scaled(1 / SQRT2, Panels.integrals(chart, Functions.of(withSize(count))));
    integrals[0] = upper() - lower();
    return integrals;
  }

  /** Multiplies by cos p · cos q = ½ cos(p + q) + ½ cos(p − q). */
  @Override
  public double[] multiplication(double[] series, int rows) {
    int columns = series.length + rows - 1;
    double[] matrix = new double[Math.multiplyExact(rows, columns)];
    double[] halves = Vectors.scaled(1 / SQRT2, series);
    System.arraycopy(series, 0, matrix, 0, series.length);
    for (int q = 1; q < rows; q++) {
      int row = q * columns;
      System.arraycopy(halves, 1, matrix, row + q + 1, series.length - 1);
      matrix[row + q] = series[0];
      for (int p = 1; p < series.length; p++) {
        matrix[row + Math.abs(p - q)] += p == q ? series[p] : halves[p];
      }
    }
    return matrix;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CosineBasis that && size == that.size && chart.equals(that.chart);
  }

  @Override
  public int hashCode() {
    return Objects.hash(chart, size);
  }

  @Override
  public String toString() {
    return size + " cosines on " + chart;
  }
}

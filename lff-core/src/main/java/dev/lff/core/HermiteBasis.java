package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;

/**
 * The Hermite polynomials φ<sub>j</sub> = He<sub>j</sub>(z) / √j! on the whole line, with z = (x −
 * mean) / standard deviation. They are orthonormal under that Gaussian ϑ, and so suit a model whose
 * inputs are normal. Polynomials have averages there, but no integrals over the whole line.
 */
public final class HermiteBasis implements SpectralBasis, SmoothBasis {
  /** Higher degrees reach so far into the tails that their weights underflow. */
  private static final int MAX_SIZE = 128;

  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
  private static final double[][] ROOT_BINOMIALS = rootBinomials();

  private final ProbabilityMeasure.Gaussian measure;
  private final int size;

  private HermiteBasis(ProbabilityMeasure.Gaussian measure, int size) {
    checkArgument(
        size > 0 && size <= MAX_SIZE,
        "a Hermite basis has 1 to %s functions, not %s",
        MAX_SIZE,
        size);
    this.measure = measure;
    this.size = size;
  }

  /** Returns the polynomials of degree below {@code size}, which is at most 128. */
  public static HermiteBasis of(double mean, double standardDeviation, int size) {
    return new HermiteBasis(ProbabilityMeasure.gaussian(mean, standardDeviation), size);
  }

  /** Returns ϑ. */
  public ProbabilityMeasure.Gaussian measure() {
    return measure;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public HermiteBasis withSize(int size) {
    return new HermiteBasis(measure, size);
  }

  @Override
  public double density(double x) {
    return measure.density(x);
  }

  @Override
  public void evaluate(double x, double[] values) {
    double z = (x - measure.mean()) / measure.standardDeviation();
    double previous = 0;
    values[0] = 1;
    for (int j = 1; j < size; j++) {
      values[j] = (z * values[j - 1] - Math.sqrt(j - 1) * previous) / Math.sqrt(j);
      previous = values[j - 1];
    }
  }

  @Override
  public void differentiate(double x, double[] slopes) {
    evaluate(x, slopes);
    for (int j = size - 1; j > 0; j--) {
      slopes[j] = Math.sqrt(j) * slopes[j - 1] / measure.standardDeviation();
    }
    slopes[0] = 0;
  }

  /** Returns the Gauss-Hermite rule, with at least the two points that show the spread of ϑ. */
  @Override
  public Quadrature quadrature() {
    GaussIntegrator rule;
    // Commons Math caches its rules in a map that is not safe to share.
    synchronized (RULES) {
      rule = RULES.hermite(Math.max(2, size));
    }
    double[] points = new double[rule.getNumberOfPoints()];
    double[] weights = new double[points.length];
    double scale = Math.sqrt(2) * measure.standardDeviation();
    Arrays.setAll(points, i -> measure.mean() + scale * rule.getPoint(i));
    Arrays.setAll(weights, i -> rule.getWeight(i) / Math.sqrt(Math.PI));
    return Quadrature.of(points, weights);
  }

  @Override
  public double[] integrals() {
    throw diverges();
  }

  @Override
  public double[] productIntegrals() {
    throw diverges();
  }

  private IllegalArgumentException diverges() {
    return new IllegalArgumentException(
        this + " have no integral over the whole line; take an average, or a bounded interval");
  }

  /** Multiplies by He(p) He(q) = Σ C(p, r) C(q, r) r! He(p + q − 2r). */
  @Override
  public double[] multiplication(double[] series, int rows) {
    int columns = withSize(series.length + rows - 1).size();
    double[] matrix = new double[rows * columns];
    for (int q = 0; q < rows; q++) {
      for (int p = 0; p < series.length; p++) {
        for (int r = 0; r <= Math.min(p, q); r++) {
          int degree = p + q - 2 * r;
          double ways = ROOT_BINOMIALS[p][r] * ROOT_BINOMIALS[q][r] * ROOT_BINOMIALS[degree][p - r];
          matrix[q * columns + degree] += ways * series[p];
        }
      }
    }
    return matrix;
  }

  private static double[][] rootBinomials() {
    double[][] roots = new double[MAX_SIZE][];
    for (int n = 0; n < MAX_SIZE; n++) {
      roots[n] = Vectors.ones(n + 1);
      for (int k = 1; k < n; k++) {
        roots[n][k] = Math.hypot(roots[n - 1][k - 1], roots[n - 1][k]);
      }
    }
    return roots;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HermiteBasis that && size == that.size && measure.equals(that.measure);
  }

  @Override
  public int hashCode() {
    return Objects.hash(measure, size);
  }

  @Override
  public String toString() {
    return size + " Hermite polynomials under " + measure;
  }
}

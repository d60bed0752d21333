package dev.lff.regression.internal;

import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Vectors;

/**
 * The best factor for one input while a term's other factors stay fixed.
 *
 * <p>With {@code w} the product of the other factors, it solves {@code C̄ b = r}, where {@code C̄ =
 * mean(w² φ φᵀ) + σ² diag((jπ)²)} and {@code r = mean(w · residual · φ) − coupling}, and scales
 * {@code b} to unit norm. By product-to-sum, the first part of {@code C̄} needs only the 2M − 1
 * moments {@code mean(w² cos(jπu))}, so the cost is O(nM + M³) rather than O(nM²).
 */
public final class FactorUpdate {
  private static final double SQRT2 = Math.sqrt(2);

  /** Added to the diagonal, relative to its size, so that rounding cannot make it indefinite. */
  private static final double JITTER = 1e-12;

  private final double[] coefficients;
  private final double[] values;
  private final double improvement;

  private FactorUpdate(double[] coefficients, double[] values, double improvement) {
    this.coefficients = coefficients;
    this.values = values;
    this.improvement = improvement;
  }

  /**
   * Solves for one factor.
   *
   * @param others the product of the term's other factors at each row
   * @param residual what the earlier terms leave of each row's label
   * @param smoothness this input's σ²
   * @param coupling half the gradient of the penalty that the new term shares with earlier ones
   * @param current the factor's coefficients so far, of unit norm
   */
  public static FactorUpdate solve(
      CosineColumn column,
      double[] others,
      double[] residual,
      double smoothness,
      double[] coupling,
      double[] current) {
    int size = current.length;
    double[] gram = gram(column.moments(others, others, 2 * size - 1), smoothness);
    double[] right = column.moments(others, residual, size);
    for (int j = 0; j < size; j++) {
      right[j] = (j == 0 ? 1 : SQRT2) * right[j] - coupling[j];
    }
    double currentSquare = 0;
    for (int p = 0; p < size; p++) {
      currentSquare += current[p] * Vectors.dot(gram, p * size, current, 0, size);
    }
    double[] best =
        Cholesky.of(gram, size, JITTER * gram[0])
            .orElseThrow(() -> new IllegalStateException("a term vanished on every row"))
            .solve(right);
    double norm = Math.sqrt(Vectors.dot(best, best));
    if (norm == 0) { // Nothing is left to fit.
      return new FactorUpdate(current, column.evaluate(current), 0);
    }
    double improvement =
        norm * norm * currentSquare
            - 2 * norm * Vectors.dot(current, right)
            + Vectors.dot(best, right);
    for (int j = 0; j < size; j++) {
      best[j] /= norm;
    }
    return new FactorUpdate(best, column.evaluate(best), improvement);
  }

  /** Returns the new coefficients, of unit norm. */
  public double[] coefficients() {
    return coefficients;
  }

  /** Returns the new factor at each row. */
  public double[] values() {
    return values;
  }

  /**
   * Returns how far the cost falls from the old factor to the new, both taken at the amplitude of
   * the unconstrained solution. At amplitude 1 it would depend on the labels' unit.
   */
  public double improvement() {
    return improvement;
  }

  /** Returns the mean square of the derivative of basis function j on the unit interval. */
  public static double roughness(int j) {
    return Math.PI * Math.PI * j * j;
  }

  private static double[] gram(double[] moments, double smoothness) {
    int size = (moments.length + 1) / 2;
    double[] gram = new double[size * size];
    gram[0] = moments[0];
    for (int p = 1; p < size; p++) {
      gram[p] = SQRT2 * moments[p];
      gram[p * size] = gram[p];
      for (int q = 1; q < size; q++) {
        gram[p * size + q] = moments[Math.abs(p - q)] + moments[p + q];
      }
      gram[p * size + p] += smoothness * roughness(p);
    }
    return gram;
  }
}

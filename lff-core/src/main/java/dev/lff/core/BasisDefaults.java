package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** What any basis can compute from its values and its quadrature rule. */
final class BasisDefaults {
  /** How far from 1 a combination may stray, by rounding, and still count as constant. */
  private static final double CONSTANT_TOLERANCE = 1e-9;

  private BasisDefaults() {}

  /** Returns the average of each basis function times a weight function. */
  static double[] sums(Basis basis, DoubleUnaryOperator weight) {
    Quadrature rule = basis.quadrature();
    double[] sums = new double[basis.size()];
    double[] values = new double[basis.size()];
    for (int i = 0; i < rule.size(); i++) {
      basis.evaluate(rule.point(i), values);
      Vectors.axpy(rule.weight(i) * weight.applyAsDouble(rule.point(i)), values, sums);
    }
    return sums;
  }

  /** Returns the average of each product of two basis functions times a weight function. */
  static double[] productSums(Basis basis, DoubleUnaryOperator weight) {
    Quadrature rule = basis.quadrature();
    int size = basis.size();
    double[] sums = new double[size * size];
    double[] values = new double[size];
    for (int i = 0; i < rule.size(); i++) {
      basis.evaluate(rule.point(i), values);
      double mass = rule.weight(i) * weight.applyAsDouble(rule.point(i));
      for (int j = 0; j < size; j++) {
        Vectors.axpy(mass * values[j], values, 0, sums, j * size, size);
      }
    }
    return sums;
  }

  static double[] one(Basis basis) {
    double[] one = Orthonormal.factorGram(basis).solve(basis.averages());
    for (double value : Matrices.apply(valuesAt(basis, basis.quadrature()), one)) {
      checkArgument(
          Math.abs(value - 1) <= CONSTANT_TOLERANCE, "%s cannot represent a constant", basis);
    }
    return one;
  }

  /** Returns the values of the basis functions, one row for each point of a rule. */
  static double[] valuesAt(Basis basis, Quadrature rule) {
    int size = basis.size();
    double[] matrix = new double[rule.size() * size];
    double[] values = new double[size];
    for (int i = 0; i < rule.size(); i++) {
      basis.evaluate(rule.point(i), values);
      System.arraycopy(values, 0, matrix, i * size, size);
    }
    return matrix;
  }

  static double[] diagonalMatrix(double[] diagonal) {
    int size = diagonal.length;
    double[] matrix = new double[Math.multiplyExact(size, size)];
    for (int i = 0; i < size; i++) {
      matrix[i * size + i] = diagonal[i];
    }
    return matrix;
  }

  static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }
}

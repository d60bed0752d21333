package dev.lff.core;

import java.util.function.DoubleUnaryOperator;

/**
 * Several functions of one variable that are evaluated together.
 *
 * @param count how many there are
 * @param evaluator what writes their values
 */
record Functions(int count, Evaluator evaluator) {
  /** Writes the value of every function at a point. */
  @FunctionalInterface
  interface Evaluator {
    void evaluate(double x, double[] values);
  }

  /** Returns the functions of a basis, which refuse a point outside its domain. */
  static Functions of(Basis basis) {
    return new Functions(
        basis.size(),
        (x, values) -> {
          if (!basis.contains(x)) {
            throw new IllegalArgumentException(x + " is outside the domain of " + basis);
          }
          basis.evaluate(x, values);
        });
  }

  /** Returns the derivatives of the functions of a basis. */
  static Functions slopesOf(SmoothBasis basis) {
    return new Functions(basis.size(), basis::differentiate);
  }

  double[] at(double x) {
    double[] values = new double[count];
    evaluator.evaluate(x, values);
    return values;
  }

  /** Returns each function times a common weight. */
  Functions times(DoubleUnaryOperator weight) {
    return new Functions(
        count,
        (x, values) -> {
          evaluator.evaluate(x, values);
          double factor = weight.applyAsDouble(x);
          for (int j = 0; j < count; j++) {
            values[j] *= factor;
          }
        });
  }

  /** Returns these functions followed by others. */
  Functions and(Functions others) {
    return new Functions(
        count + others.count,
        (x, values) -> {
          System.arraycopy(at(x), 0, values, 0, count);
          System.arraycopy(others.at(x), 0, values, count, others.count);
        });
  }

  /** Returns the square of each function. */
  Functions squared() {
    return new Functions(
        count,
        (x, values) -> {
          evaluator.evaluate(x, values);
          for (int j = 0; j < count; j++) {
            values[j] *= values[j];
          }
        });
  }
}

package dev.lff.planning;

import dev.lff.core.Axis;
import dev.lff.core.internal.Vectors;

/** Some functions of one state variable, each a combination of the functions of a basis. */
final class Factors {
  private final Axis axis;
  private final double[][] coefficients;
  private final Moments moments;

  /** Keeps the coefficients, a row for each function. */
  Factors(Span span, Axis axis, double[][] coefficients) {
    this.axis = axis;
    this.coefficients = coefficients;
    moments = new Moments(span, axis.basis());
  }

  Axis axis() {
    return axis;
  }

  int size() {
    return coefficients.length;
  }

  double[] coefficients(int function) {
    return coefficients[function];
  }

  /** Returns the values at some points, by function and point. */
  double[][] at(double[] points) {
    double[][] values = new double[axis.size()][points.length];
    axis.basis().evaluateAll(points, values);
    return combine(values);
  }

  /** Returns the expectations one step after some states, by function and state. */
  double[][] after(Transition transition, int form, double[][] states) {
    return size() == 0 ? new double[0][] : combine(transition.expectations(form, moments, states));
  }

  private double[][] combine(double[][] ofBasis) {
    double[][] combined = new double[size()][ofBasis[0].length];
    for (int function = 0; function < size(); function++) {
      for (int j = 0; j < ofBasis.length; j++) {
        if (coefficients[function][j] != 0) {
          Vectors.axpy(coefficients[function][j], ofBasis[j], combined[function]);
        }
      }
    }
    return combined;
  }
}

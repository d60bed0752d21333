package dev.lff.core;

/** Quadrature rules for the uniform measure on [0, 1]. */
final class UnitRules {
  /** Newton's method doubles the digits of a guess that starts with two or more. */
  private static final int NEWTON_STEPS = 5;

  private UnitRules() {}

  /** Returns the Gauss-Legendre rule, in O(n²) where the library's takes O(n³). */
  static Quadrature gauss(int count) {
    double[] points = new double[count];
    double[] weights = new double[count];
    for (int i = 0; i < (count + 1) / 2; i++) {
      double root = Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
      double slope = 1;
      for (int step = 0; step < NEWTON_STEPS; step++) {
        double previous = 1;
        double value = root;
        for (int j = 1; j < count; j++) {
          double next = ((2 * j + 1) * root * value - j * previous) / (j + 1);
          previous = value;
          value = next;
        }
        slope = count * (previous - root * value) / ((1 - root) * (1 + root));
        root -= value / slope;
      }
      points[i] = (1 - root) / 2;
      points[count - 1 - i] = (1 + root) / 2;
      weights[i] = 1 / ((1 - root) * (1 + root) * slope * slope);
      weights[count - 1 - i] = weights[i];
    }
    return Quadrature.of(points, weights);
  }

  /** Returns the Clenshaw-Curtis rule of an even degree, which has a point at each end. */
  static Quadrature clenshawCurtis(int degree) {
    double[] points = new double[degree + 1];
    double[] weights = new double[degree + 1];
    for (int i = 0; i <= degree; i++) {
      double angle = Math.PI * i / degree;
      double sum = 1;
      for (int j = 2; j <= degree; j += 2) {
        sum -= (j == degree ? 1 : 2) * Math.cos(j * angle) / (j * j - 1);
      }
      points[i] = (1 - Math.cos(angle)) / 2;
      weights[i] = (i == 0 || i == degree ? 0.5 : 1) * sum / degree;
    }
    return Quadrature.of(points, weights);
  }
}

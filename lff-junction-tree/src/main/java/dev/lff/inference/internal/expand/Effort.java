package dev.lff.inference.internal.expand;

/**
 * Counts the steps of one expansion, each at about the nanoseconds that it takes on a warm core.
 * The prices are empirical. Unlike a clock, the count is the same on every run.
 */
final class Effort {
  /** Filling a cell of a table, and turning it from a logarithm into a number. */
  static final double CELL = 25;

  /** Evaluating a row's formulas, and making its law. */
  static final double LAW = 60;

  /** Evaluating a law's density or score. */
  static final double DENSITY = 25;

  /** One step of a loop over the nodes of a panel. */
  static final double NODE = 2;

  private double nanos;

  void add(double more) {
    nanos += more;
  }

  double nanos() {
    return nanos;
  }
}

package dev.lff.core;

import java.util.Locale;

/** A function that stands in for another, with the error that it reached. */
public final class Approximation {
  private final Lff function;
  private final double error;
  private final Accuracy accuracy;
  private final String remedy;

  Approximation(Lff function, double error, Accuracy accuracy, String remedy) {
    this.function = function;
    this.error = error;
    this.accuracy = accuracy;
    this.remedy = remedy;
  }

  /** Returns the function, whether or not it met the tolerance. */
  public Lff function() {
    return function;
  }

  /** Returns the relative error under ϑ: a bound after compression, an estimate for a lambda. */
  public double errorEstimate() {
    return error;
  }

  /** Tells whether the error is within the tolerance that was asked for, if there was one. */
  public boolean converged() {
    return accuracy.isMetBy(error);
  }

  /**
   * Returns the function if it met the tolerance.
   *
   * @throws ArithmeticException otherwise, with the error reached and a remedy
   */
  public Lff orElseThrow() {
    if (!converged()) {
      throw new ArithmeticException("asked for " + accuracy + " but got " + this + "; " + remedy);
    }
    return function;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%d terms with a relative error of %.2g", function.termCount(), error);
  }
}

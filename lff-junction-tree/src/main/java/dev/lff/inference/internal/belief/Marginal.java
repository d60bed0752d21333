package dev.lff.inference.internal.belief;

import dev.lff.inference.internal.circuit.Range;

/** The posterior of one numeric variable, whichever way it was found. Immutable. */
public interface Marginal {
  /** Returns the mean, or NaN if there is none. */
  double mean();

  /** Returns the standard deviation, or NaN if there is none. */
  double standardDeviation();

  /** Returns the probability of x if it has one, and otherwise the density there. */
  double density(double x);

  default double logDensity(double x) {
    return Math.log(density(x));
  }

  double cdf(double x);

  /** Returns the probability of a value above x, without subtracting from 1. */
  double survival(double x);

  /** Returns the least x with {@code cdf(x) >= p}. */
  double quantile(double p);

  /**
   * Returns the mean of the values strictly above x, or NaN if there are none or they have none.
   */
  default double meanAbove(double x) {
    return TailMean.of(this, x, 1);
  }

  /**
   * Returns the mean of the values strictly below x, or NaN if there are none or they have none.
   */
  default double meanBelow(double x) {
    return TailMean.of(this, x, -1);
  }

  /** Returns an interval that holds every possible value. */
  default Range range() {
    return new Range(onPanels().support().lower(), onPanels().support().upper());
  }

  /** Returns the same distribution on panels, over which any function can be integrated. */
  Belief onPanels();

  /**
   * As {@link #onPanels}, but follows the tails as far as it can, which may take further passes.
   */
  default Belief withTails() {
    return onPanels();
  }
}

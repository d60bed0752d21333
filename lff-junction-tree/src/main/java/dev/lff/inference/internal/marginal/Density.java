package dev.lff.inference.internal.marginal;

/** A distribution without point masses. Immutable. */
interface Density {
  double logDensity(double x);

  double cdf(double x);

  double survival(double x);

  /** Returns the value that is as far into a tail as this score is for a standard normal. */
  double atScore(double score);
}

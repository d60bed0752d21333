package dev.lff.inference.internal.score;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.inference.internal.law.StandardNormal;

/** Normal scores of probabilities, and the standard normal cut to an interval. */
public final class Scores {
  private static final double LOG_HALF = Math.log(0.5);
  private static final Interpolant QUANTILES =
      new Interpolant(StandardNormal::quantile, 0, 0.5, 256);

  /** Bounds within this need no logarithms. */
  private static final double NEAR = 5;

  private Scores() {}

  /** Returns the score with a probability of p below it. */
  public static double of(double p) {
    // A branch on the side of a random number would be mispredicted half of the time.
    return Math.copySign(QUANTILES.applyAsDouble(Math.min(p, 1 - p)), p - 0.5);
  }

  /** Returns the score with a probability of exp(log) below it. */
  static double ofLog(double log) {
    if (log > LOG_HALF) {
      return -ofLog(logComplement(log));
    }
    if (log > -700) {
      return of(Math.exp(log));
    }
    double z = -Math.sqrt(-2 * log);
    for (int step = 0; step < 4 && Double.isFinite(log); step++) {
      z -= (log - StandardNormal.logCdf(z)) / (z + 1 / z);
    }
    return z;
  }

  /** Returns log(1 - exp(log)). */
  static double logComplement(double log) {
    return log > LOG_HALF ? Math.log(-Math.expm1(Math.min(0, log))) : Math.log1p(-Math.exp(log));
  }

  /** Returns log(1 + exp(x)). */
  public static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  public static double logSum(double a, double b) {
    return a == NEGATIVE_INFINITY ? b : b > a ? b + softplus(a - b) : a + softplus(b - a);
  }

  /** Returns the log probability of an interval, which may be empty. */
  public static double logMass(double from, double to) {
    return from >= to ? NEGATIVE_INFINITY : StandardNormal.logProbability(from, to);
  }

  /** Returns the value within an interval that has the same rank there as z has on the line. */
  static double within(double z, double from, double to) {
    if (!(from < to)) {
      return Double.NaN;
    }
    if (from > -to) {
      return -within(-z, -to, -from);
    }
    double value;
    if (to > -NEAR && Math.abs(z) < NEAR) {
      double below = from == NEGATIVE_INFINITY ? 0 : StandardNormal.cdf(from);
      value = of(below + StandardNormal.cdf(z) * (StandardNormal.cdf(to) - below));
    } else {
      double mass = logMass(from, to);
      double below = logSum(StandardNormal.logCdf(from), StandardNormal.logCdf(z) + mass);
      value =
          below < LOG_HALF
              ? ofLog(below)
              : -ofLog(logSum(StandardNormal.logCdf(-to), StandardNormal.logCdf(-z) + mass));
    }
    return Math.max(from, Math.min(to, value));
  }

  /** The inverse of {@link #within}, which is infinite outside the interval. */
  static double rankWithin(double value, double from, double to) {
    double below = logMass(from, Math.min(value, to));
    double above = logMass(Math.max(value, from), to);
    return below < above ? ofLog(below - logMass(from, to)) : -ofLog(above - logMass(from, to));
  }
}

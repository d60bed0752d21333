package dev.lff.inference.internal.score;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.law.Special;
import java.util.function.IntToDoubleFunction;

/**
 * The incomplete gamma and beta functions as normal scores. They take and keep logarithms, since
 * arguments and tails below 1e-308 do occur. The expansions are 8.7.1, 8.9.2 and 8.17.22 of the
 * NIST Digital Library of Mathematical Functions, and fractions are summed as by Lentz (1976).
 */
final class IncompleteIntegrals {
  private static final int MOST_TERMS = 1_000_000;
  private static final double PRECISION = 1e-14;
  private static final double TINY = 1e-300;

  /** From this shape on, Stirling's series keeps digits that a difference of logarithms loses. */
  private static final double LARGE = 100;

  private record BetaConstants(double a, double b, double logOfA, double logOfB, double rest) {
    static BetaConstants of(double a, double b) {
      return new BetaConstants(
          a, b, Math.log1p(b / a), Math.log1p(a / b), stirling(a) + stirling(b) - stirling(a + b));
    }
  }

  // The shapes seldom change between calls. A race only repeats the work.
  private static BetaConstants lastBeta = BetaConstants.of(1, 1);

  private IncompleteIntegrals() {}

  /** Returns the log density at y of the logarithm of a gamma variable with a rate of 1. */
  static double logGammaDensity(double y, double shape) {
    double offset = y - Math.log(shape);
    return shape < LARGE
        ? shape * y - Math.exp(y) - Special.logGamma(shape)
        : shape * (offset - Math.expm1(offset)) + stirling(shape);
  }

  /** Returns x log x - x - log Γ(x). */
  private static double stirling(double x) {
    return x < LARGE
        ? x * Math.log(x) - x - Special.logGamma(x)
        : 0.5 * Math.log(x) - Special.LOG_ROOT_TWO_PI - (1 - 1 / (30 * x * x)) / (12 * x);
  }

  static double gammaScore(double y, double shape) {
    double x = Math.exp(y);
    if (x == POSITIVE_INFINITY || Double.isNaN(x + shape)) {
      return x + shape;
    }
    if (x < shape + 1) {
      double term = 1 / shape;
      double sum = term;
      for (int n = 1; n < MOST_TERMS && term > PRECISION * sum; n++) {
        term *= x / (shape + n);
        sum += term;
      }
      return Scores.ofLog(logGammaDensity(y, shape) + Math.log(sum));
    }
    double fraction = fraction(x + 1 - shape, n -> n * (shape - n), n -> x + 2 * n + 1 - shape);
    return -Scores.ofLog(logGammaDensity(y, shape) - Math.log(fraction));
  }

  /** Returns the log density at y of the logit of a beta variable. */
  static double logBetaDensity(double y, double a, double b) {
    if (a > b) {
      return logBetaDensity(-y, b, a);
    }
    BetaConstants known = lastBeta;
    if (known.a != a || known.b != b) {
      known = BetaConstants.of(a, b);
      lastBeta = known;
    }
    double common = Scores.softplus(-Math.abs(y));
    return a * (known.logOfA - common - Math.max(-y, 0))
        + b * (known.logOfB - common - Math.max(y, 0))
        + known.rest;
  }

  static double betaScore(double y, double a, double b) {
    if (Double.isNaN(y + a + b)) {
      return Double.NaN;
    }
    return y > Math.log((a + 1) / (b + 1)) ? -lowerBetaScore(-y, b, a) : lowerBetaScore(y, a, b);
  }

  private static double lowerBetaScore(double y, double a, double b) {
    double x = 1 / (1 + Math.exp(-y));
    IntToDoubleFunction numerator =
        n -> {
          int m = n / 2;
          return x * (n % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) / ((a + n - 1) * (a + n));
        };
    return Scores.ofLog(logBetaDensity(y, a, b) - Math.log(a * fraction(1, numerator, n -> 1)));
  }

  private static double fraction(
      double first, IntToDoubleFunction numerator, IntToDoubleFunction denominator) {
    double value = first;
    double c = first;
    double d = 0;
    double change = 0;
    for (int n = 1; n < MOST_TERMS && Math.abs(change - 1) > PRECISION; n++) {
      double top = numerator.applyAsDouble(n);
      double bottom = denominator.applyAsDouble(n);
      d = 1 / (bottom + top * d + TINY);
      c = bottom + top / c + TINY;
      change = c * d;
      value *= change;
    }
    return value;
  }
}

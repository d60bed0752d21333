package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The standard normal distribution, to a small relative error however far in a tail. Marginals call
 * it millions of times, for which Commons Math's incomplete gamma function is too slow.
 */
public final class StandardNormal {
  private static final int STEPS_PER_UNIT = 16;
  private static final int TABLE_END = 8;
  private static final int TAYLOR_TERMS = 9;
  private static final int FRACTION_TERMS = 20;
  private static final double[] MILLS_RATIOS =
      IntStream.rangeClosed(0, TABLE_END * STEPS_PER_UNIT)
          .mapToDouble(i -> (double) i / STEPS_PER_UNIT)
          .map(z -> 0.5 * Erf.erfc(z / Math.sqrt(2)) / density(z))
          .toArray();

  private StandardNormal() {}

  public static double logDensity(double z) {
    return -0.5 * z * z - Special.LOG_ROOT_TWO_PI;
  }

  public static double density(double z) {
    return Math.exp(logDensity(z));
  }

  public static double cdf(double z) {
    double tail = density(z) * millsRatio(Math.abs(z));
    return z < 0 ? tail : 1 - tail;
  }

  public static double logCdf(double z) {
    return z < 0 ? logDensity(z) + Math.log(millsRatio(-z)) : Math.log1p(-cdf(-z));
  }

  /** Returns the logarithm of the probability of an interval. */
  public static double logProbability(double from, double to) {
    if (from > 0) {
      return logProbability(-to, -from);
    }
    double upper = logCdf(to);
    return from == NEGATIVE_INFINITY ? upper : upper + Math.log(-Math.expm1(logCdf(from) - upper));
  }

  /** Returns a quantile, by Newton's method on the logarithm of the nearer tail. */
  public static double quantile(double p) {
    if (p > 0.5) {
      return -quantile(1 - p);
    }
    double log = Math.log(p);
    double z = -Math.sqrt(-2 * log);
    for (double step = 1; p > 0 && Math.abs(step) > 1e-9; z += step) {
      step = (log - logCdf(z)) * cdfOverDensity(z);
    }
    return z;
  }

  private static double cdfOverDensity(double z) {
    return z < 0 ? millsRatio(-z) : cdf(z) / density(z);
  }

  /** The tail over the density: by the Taylor series of Marsaglia (2004), or Laplace's fraction. */
  private static double millsRatio(double z) {
    if (!(z <= TABLE_END)) {
      double fraction = z;
      for (int k = FRACTION_TERMS; k > 0; k--) {
        fraction = z + k / fraction;
      }
      return 1 / fraction;
    }
    int nearest = (int) (z * STEPS_PER_UNIT + 0.5);
    double centre = (double) nearest / STEPS_PER_UNIT;
    double offset = z - centre;
    double before = MILLS_RATIOS[nearest];
    double coefficient = centre * before - 1;
    double power = offset;
    double sum = before + coefficient * power;
    for (int k = 2; k < TAYLOR_TERMS; k++) {
      double next = (before + centre * coefficient) * (1.0 / k);
      before = coefficient;
      coefficient = next;
      power *= offset;
      sum += coefficient * power;
    }
    return sum;
  }
}

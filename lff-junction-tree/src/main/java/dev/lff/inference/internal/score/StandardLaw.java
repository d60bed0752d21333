package dev.lff.inference.internal.score;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.law.Special;
import dev.lff.inference.internal.law.StandardNormal;
import org.apache.commons.math3.util.FastMath;

/**
 * A family without its location and scale, and moved onto the whole line, where no value is lost
 * against a bound. Each method takes a value or a score, and then the shapes.
 */
public enum StandardLaw {
  /** Also the logit of a uniform variable. */
  LOGISTIC {
    @Override
    double score(double y, double a, double b) {
      return -Math.signum(y) * Scores.ofLog(-Scores.softplus(Math.abs(y)));
    }

    @Override
    double logDensity(double y, double a, double b) {
      return -Scores.softplus(y) - Scores.softplus(-y);
    }

    @Override
    double quantile(double z, double a, double b) {
      return StandardNormal.logCdf(z) - StandardNormal.logCdf(-z);
    }
  },
  LAPLACE {
    @Override
    double score(double y, double a, double b) {
      return -Math.signum(y) * Scores.ofLog(logDensity(y, a, b));
    }

    @Override
    double logDensity(double y, double a, double b) {
      return -Math.abs(y) - Math.log(2);
    }

    @Override
    double quantile(double z, double a, double b) {
      return -Math.signum(z) * (StandardNormal.logCdf(-Math.abs(z)) + Math.log(2));
    }
  },
  LOG_EXPONENTIAL {
    @Override
    double score(double y, double a, double b) {
      return y < -40 ? Scores.ofLog(y) : -Scores.ofLog(-Math.exp(y));
    }

    @Override
    double logDensity(double y, double a, double b) {
      return y - Math.exp(y);
    }

    @Override
    double quantile(double z, double a, double b) {
      return z < -9 ? StandardNormal.logCdf(z) : Math.log(-StandardNormal.logCdf(-z));
    }
  },
  LOG_GAMMA {
    @Override
    double score(double y, double a, double b) {
      return IncompleteIntegrals.gammaScore(y, a);
    }

    @Override
    double logDensity(double y, double a, double b) {
      return IncompleteIntegrals.logGammaDensity(y, a);
    }

    @Override
    double quantile(double z, double a, double b) {
      // Wilson and Hilferty (1931), or else the first term of the series.
      double root = 1 - 1 / (9 * a) + z / (3 * Math.sqrt(a));
      double small = (StandardNormal.logCdf(z) + Special.logGamma(a + 1)) / a;
      return invert(root > 0 ? Math.max(small, Math.log(a * root * root * root)) : small, z, a, b);
    }
  },
  LOGIT_BETA {
    @Override
    double score(double y, double a, double b) {
      return IncompleteIntegrals.betaScore(y, a, b);
    }

    @Override
    double logDensity(double y, double a, double b) {
      return IncompleteIntegrals.logBetaDensity(y, a, b);
    }

    @Override
    double quantile(double z, double a, double b) {
      return invert(Math.log(a / b) + z * Math.sqrt(1 / a + 1 / b), z, a, b);
    }
  },
  /** It is √ν sinh(y / 2), where y is the logit of a beta variable with two shapes of ν / 2. */
  STUDENT {
    @Override
    double score(double t, double nu, double b) {
      return LOGIT_BETA.score(2 * asinh(t / Math.sqrt(nu)), nu / 2, nu / 2);
    }

    @Override
    double logDensity(double t, double nu, double b) {
      double logSlope = Math.log(2 / Math.hypot(t, Math.sqrt(nu)));
      return LOGIT_BETA.logDensity(2 * asinh(t / Math.sqrt(nu)), nu / 2, nu / 2) + logSlope;
    }

    @Override
    double quantile(double z, double nu, double b) {
      return Math.sqrt(nu) * Math.sinh(LOGIT_BETA.quantile(z, nu / 2, nu / 2) / 2);
    }
  },
  /** The logit of a variable from 0 to 1, whose shape is its mode. */
  LOGIT_TRIANGULAR {
    @Override
    double score(double y, double mode, double b) {
      return y < Math.log(mode / (1 - mode))
          ? Scores.ofLog(-2 * Scores.softplus(-y) - Math.log(mode))
          : -Scores.ofLog(-2 * Scores.softplus(y) - Math.log1p(-mode));
    }

    @Override
    double logDensity(double y, double mode, double b) {
      double rising = -Scores.softplus(-y) - Math.log(mode);
      double falling = -Scores.softplus(y) - Math.log1p(-mode);
      return Math.log(2) + Math.min(rising, falling) + LOGISTIC.logDensity(y, 0, 0);
    }

    @Override
    double quantile(double z, double mode, double b) {
      boolean rises = z < Scores.of(mode);
      double log =
          0.5 * (StandardNormal.logCdf(rises ? z : -z) + Math.log(rises ? mode : 1 - mode));
      return (rises ? 1 : -1) * (log - Scores.logComplement(log));
    }
  };

  private static final int MOST_STEPS = 200;

  private static double asinh(double x) {
    return Math.abs(x) < 1 ? FastMath.asinh(x) : Special.asinh(x);
  }

  abstract double score(double y, double a, double b);

  abstract double logDensity(double y, double a, double b);

  abstract double quantile(double z, double a, double b);

  /** Newton's method on the score, kept within what is known to enclose the root. */
  double invert(double guess, double z, double a, double b) {
    double below = NEGATIVE_INFINITY;
    double above = POSITIVE_INFINITY;
    double y = guess;
    for (int step = 0; step < MOST_STEPS && Double.isFinite(y); step++) {
      double score = score(y, a, b);
      double change =
          (z - score) * Math.exp(StandardNormal.logDensity(score) - logDensity(y, a, b));
      if (Double.isNaN(score) || Math.abs(z - score) < 5e-7) {
        return y + change;
      }
      below = score < z ? y : below;
      above = score < z ? above : y;
      double longest = 1 + Math.abs(y);
      y += Math.abs(change) < longest ? change : Math.copySign(longest, z - score);
      y = y > below && y < above ? y : 0.5 * (below + above);
    }
    return y;
  }
}

package dev.lff.inference.internal.marginal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.law.StandardNormal;

/** A mixture of normal distributions. */
final class NormalMixture implements Density {
  private static final int MOST_STEPS = 200;

  /** Further than this from a term's mean, its distribution function is 1 but for rounding. */
  private static final double SATURATED = 8.3;

  private final double[] weights;
  private final double[] means;
  private final double[] sds;

  /** Takes positive weights with a sum of 1. */
  NormalMixture(double[] weights, double[] means, double[] sds) {
    this.weights = weights;
    this.means = means;
    this.sds = sds;
  }

  @Override
  public double logDensity(double x) {
    double largest = NEGATIVE_INFINITY;
    for (int k = 0; k < weights.length; k++) {
      largest = Math.max(largest, StandardNormal.logDensity((x - means[k]) / sds[k]));
    }
    double sum = 0;
    for (int k = 0; k < weights.length && largest > NEGATIVE_INFINITY; k++) {
      sum +=
          weights[k]
              / sds[k]
              * Math.exp(StandardNormal.logDensity((x - means[k]) / sds[k]) - largest);
    }
    return largest + Math.log(sum);
  }

  @Override
  public double cdf(double x) {
    return tail(x, 1);
  }

  @Override
  public double survival(double x) {
    return tail(x, -1);
  }

  private double tail(double x, int side) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      double z = side * (x - means[k]) / sds[k];
      sum += z > SATURATED ? weights[k] : weights[k] * StandardNormal.cdf(z);
    }
    return Math.min(1, sum);
  }

  /** Newton's method on the logarithm of the nearer tail, within a bracket. */
  @Override
  public double atScore(double score) {
    double below = POSITIVE_INFINITY;
    double above = NEGATIVE_INFINITY;
    double x = 0;
    for (int k = 0; k < weights.length; k++) {
      double own = means[k] + score * sds[k];
      below = Math.min(below, own);
      above = Math.max(above, own);
      x += weights[k] * own;
    }
    int side = score < 0 ? 1 : -1;
    double wanted = StandardNormal.logCdf(-Math.abs(score));
    for (int step = 0; step < MOST_STEPS && below < above; step++) {
      double log = Math.log(tail(x, side));
      double miss = side * (log - wanted);
      double next = x - miss * Math.exp(log - logDensity(x));
      if (Math.abs(miss) < 1e-6) {
        return next;
      }
      below = miss < 0 ? x : below;
      above = miss < 0 ? above : x;
      x = next > below && next < above ? next : 0.5 * (below + above);
    }
    return x;
  }
}

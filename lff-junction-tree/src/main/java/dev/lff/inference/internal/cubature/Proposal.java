package dev.lff.inference.internal.cubature;

import java.util.Arrays;

/**
 * The distribution from which points come, in a chart's scores. Each coordinate is logistic near 0,
 * and heavier still on a side where the posterior has a long tail. So the ratio of the two dies
 * away at the faces of the unit cube, which is what a lattice needs. Immutable.
 */
public final class Proposal {
  /** A normal's tail, weighted as in a variance, is negligible from this score on. */
  private static final double NORMAL_REACH = 5;

  private static final double LEAST_RATE = 0.01;
  private static final double MOST_RATE = 1.5;

  private final double scale;

  /** How fast the scores grow with the logit, below and above 0 for each coordinate in turn. */
  private final double[] rates;

  private Proposal(double scale, double[] rates) {
    this.scale = scale;
    this.rates = rates;
  }

  /** Wide points suit a lattice, but waste a share of themselves in each coordinate; empirical. */
  public static Proposal of(int dimensions) {
    double[] rates = new double[2 * dimensions];
    Arrays.fill(rates, Math.max(LEAST_RATE, 0.3 / Math.pow(dimensions, 1.5)));
    return new Proposal((0.55 + 0.75 * Math.exp(-(dimensions - 1) / 5.0)), rates);
  }

  /** Returns one whose points keep to the bulk. */
  public static Proposal narrow(int dimensions) {
    double[] rates = new double[2 * dimensions];
    Arrays.fill(rates, LEAST_RATE);
    return new Proposal(0.7, rates);
  }

  /** Returns one that reaches as often to each of some distances as this does to a normal's end. */
  public Proposal reaching(double[] distances) {
    double logit = NORMAL_REACH / scale;
    Proposal wider = new Proposal(scale, rates.clone());
    for (int side = 0; side < rates.length; side++) {
      while (wider.reach(side, logit) < distances[side] && wider.rates[side] < MOST_RATE) {
        wider.rates[side] += LEAST_RATE;
      }
    }
    return wider;
  }

  /** Returns the distance beyond which one of about exp(logCount) points lies on a side. */
  public double reach(int side, double logCount) {
    double other = rates[side ^ 1];
    return 0.5
        * scale
        * (Math.expm1(rates[side] * logCount) / rates[side]
            - Math.expm1(-other * logCount) / other);
  }

  /** Turns uniform numbers into one coordinate's scores, and multiplies in the density of each. */
  public void transform(int axis, double[] column, double[] densities) {
    double below = rates[2 * axis];
    double above = rates[2 * axis + 1];
    for (int i = 0; i < column.length; i++) {
      double u = column[i];
      double logit = Math.log(u / (1 - u));
      double up = Math.exp(above * logit);
      double down = Math.exp(-below * logit);
      column[i] = 0.5 * scale * ((up - 1) / above - (down - 1) / below);
      densities[i] *= u * (1 - u) / (0.5 * scale * (up + down));
    }
  }
}

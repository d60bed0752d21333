package dev.lff.inference.internal.score;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.inference.internal.law.StandardNormal;

/** The positions of some states, from the logarithms of their probabilities. */
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor changed.
record States(double[] logs) implements WholeLaw {

  @Override
  public double logProbability(double k) {
    return logs[(int) k];
  }

  /** Counts from the nearer end, so that a rare state at either keeps its digits. */
  @Override
  public double atScore(double z) {
    double rest = StandardNormal.cdf(-Math.abs(z));
    int direction = z < 0 ? 1 : -1;
    double found = Double.NaN;
    for (int k = z < 0 ? 0 : logs.length - 1; k >= 0 && k < logs.length; k += direction) {
      rest -= Math.exp(logs[k]);
      found = logs[k] == NEGATIVE_INFINITY ? found : k;
      if (!(rest >= 0)) {
        break;
      }
    }
    return Double.isNaN(rest) ? rest : found;
  }

  @Override
  public double nearScore(double z) {
    return z < 0 ? 0 : logs.length - 1;
  }
}

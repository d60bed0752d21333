package dev.lff.regression;

import static com.google.common.base.Preconditions.checkArgument;

import org.apache.commons.math3.special.Erf;

/**
 * What a model expects of the target in one row: a normal distribution.
 *
 * @param mean the expected value
 * @param standardDeviation the standard deviation of a new target about the mean: noise and model
 *     error
 * @param extrapolated whether an input lay beyond the model's domain, and was held at its edge
 * @param unseenCategory whether an input had a category that training lacked, and counted as
 *     missing
 */
public record Prediction(
    double mean, double standardDeviation, boolean extrapolated, boolean unseenCategory) {
  /** Returns the value below which the target falls with a probability strictly within (0, 1). */
  public double quantile(double probability) {
    checkArgument(
        probability > 0 && probability < 1,
        "a probability must lie strictly between 0 and 1, not %s",
        probability);
    return mean + standardDeviation * Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
  }
}

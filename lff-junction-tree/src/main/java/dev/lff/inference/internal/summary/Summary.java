package dev.lff.inference.internal.summary;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/**
 * What is reported of one target, each figure with an estimate of its error.
 *
 * @param figures the probability of each state, or else the mean and the standard deviation. One
 *     that does not exist is NaN.
 * @param scale the length in which errors are measured
 */
@SuppressWarnings("ArrayRecordComponent") // They are neither compared nor changed.
public record Summary(double[] figures, double[] errors, double scale) {

  /** Returns the largest error, in the measure of the tolerance. */
  public double error() {
    double error = Doubles.max(errors) / scale;
    return Double.isNaN(error) ? POSITIVE_INFINITY : error;
  }

  /** Returns how many of a numeric target's mean and variance exist. */
  public int moments() {
    return (int) Arrays.stream(figures).filter(figure -> !Double.isNaN(figure)).count();
  }

  /** Returns by how much other figures miss these beyond their errors, in the same measure. */
  public double missOf(double... others) {
    double miss = 0;
    for (int k = 0; k < figures.length; k++) {
      boolean bothExist = !Double.isNaN(figures[k]) && !Double.isNaN(others[k]);
      double own =
          bothExist
              ? (Math.abs(others[k] - figures[k]) - errors[k]) / scale
              : Double.isNaN(figures[k]) == Double.isNaN(others[k]) ? 0 : 1;
      miss = own > miss ? own : miss;
    }
    return miss;
  }
}

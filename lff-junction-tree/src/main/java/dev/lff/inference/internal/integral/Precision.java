package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/**
 * What each line of one pass aims at.
 *
 * @param relative for the weight and each figure, the error allowed as a share of the line's size
 * @param logFloors for each, the logarithm of an error that is too small a part of the whole to
 *     matter
 * @param reach the largest score that is looked at
 * @param offset moves the first borders, so that two passes share no nodes
 */
@SuppressWarnings("ArrayRecordComponent") // They are neither compared nor changed.
record Precision(
    double[] relative, double[] logFloors, double reach, double offset, int mostSplits) {

  /** Beyond this score a probability underflows. */
  static final double USUAL_REACH = 38;

  /** For a pass that knows nothing of the whole. */
  static Precision relative(int length, double error, double reach, int mostSplits) {
    double[] relative = new double[length];
    double[] logFloors = new double[length];
    Arrays.fill(relative, error);
    Arrays.fill(logFloors, NEGATIVE_INFINITY);
    return new Precision(relative, logFloors, reach, 0, mostSplits);
  }

  /** For a factor of every figure, which has to be as accurate as any of them. */
  Precision ofWeightAlone() {
    return new Precision(
        new double[] {Doubles.min(relative)},
        new double[] {NEGATIVE_INFINITY},
        reach,
        offset,
        mostSplits);
  }
}

package dev.lff.inference.internal.cubature;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.Special;
import java.util.Arrays;
import java.util.List;

/**
 * Coordinates in which a posterior looks like a standard normal: a triangular transport map
 * (Marzouk, Moselhy, Parno and Spantini 2016). After whitening, each coordinate is warped, and then
 * scaled and shifted by functions of those before it, which follows a funnel or a bent ridge.
 * Immutable.
 */
public final class Chart {
  /** Features are smooth steps at these places, so that a fit levels off where it has no points. */
  private static final double[] MANY_STEPS = {0, -2, 2, -4.5, 4.5};

  private static final double[] FEW_STEPS = {0, -3, 3};
  private static final double SQUARED_STEP_WIDTH = 9;

  /** With more coordinates than this, products of two would be too many to fit. */
  private static final int MOST_CROSSED = 8;

  /**
   * The map of one coordinate. Coefficients apply to the first {@link Features}, and may be none.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Axis(Warp warp, double[] shift, double[] logScale) {}

  private final int[] order;
  private final Mode frame;
  private final List<Axis> axes;

  /** Takes the coordinate of the point for each of the frame's. */
  Chart(int[] order, Mode frame, List<Axis> axes) {
    this.order = order;
    this.frame = frame;
    this.axes = axes;
  }

  public int dimensions() {
    return axes.size();
  }

  /** Writes the point at some normal scores, and returns the logarithm of the map's Jacobian. */
  public double map(double[] scores, double[] point) {
    int size = scores.length;
    double[] z = new double[size];
    Features features = new Features(size);
    double slopes = 1;
    double log = frame.logMass() - frame.logDensity() - size * Special.LOG_ROOT_TWO_PI;
    for (int k = 0; k < size; k++) {
      Axis axis = axes.get(k);
      double logScale = Vectors.dot(axis.logScale, features.ofScale);
      z[k] =
          Vectors.dot(axis.shift, features.ofShift) + Math.exp(logScale) * axis.warp.at(scores[k]);
      log += logScale;
      slopes *= axis.warp.slope(scores[k]);
      features.add(z[k]);
    }
    double[] ordered = frame.colour(z);
    for (int k = 0; k < size; k++) {
      point[order[k]] = ordered[k];
    }
    return log + Math.log(slopes);
  }

  /** Returns the scores that {@link #map} takes to a point. */
  public double[] scores(double[] point) {
    double[] z = frame.whiten(Arrays.stream(order).mapToDouble(k -> point[k]).toArray());
    double[] scores = new double[z.length];
    Features features = new Features(z.length);
    for (int k = 0; k < z.length; k++) {
      Axis axis = axes.get(k);
      double shifted = z[k] - Vectors.dot(axis.shift, features.ofShift);
      scores[k] =
          axis.warp.inverse(shifted * Math.exp(-Vectors.dot(axis.logScale, features.ofScale)));
      features.add(z[k]);
    }
    return scores;
  }

  /** The functions of the earlier whitened coordinates that may shift and scale the next. */
  static final class Features {
    final double[] ofShift;
    final double[] ofScale;
    int shifts = 1;
    int scales = 1;
    private final boolean crossed;
    private final double[] steps;

    Features(int size) {
      crossed = size <= MOST_CROSSED;
      steps = crossed ? MANY_STEPS : FEW_STEPS;
      ofShift = new double[1 + (1 + steps.length) * size + (crossed ? size * (size - 1) / 2 : 0)];
      ofScale = new double[1 + steps.length * size];
      ofShift[0] = 1;
      ofScale[0] = 1;
    }

    void add(double z) {
      int first = scales;
      ofShift[shifts++] = z;
      for (double step : steps) {
        ofScale[scales] = level(z - step) + level(step);
        ofShift[shifts++] = ofScale[scales++];
      }
      for (int j = 1; crossed && j < first; j += steps.length) {
        ofShift[shifts++] = ofScale[first] * ofScale[j];
      }
    }

    private static double level(double z) {
      return z / Math.sqrt(1 + z * z / SQUARED_STEP_WIDTH);
    }
  }
}

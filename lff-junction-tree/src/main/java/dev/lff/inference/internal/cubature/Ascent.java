package dev.lff.inference.internal.cubature;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Givens;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Newton's method towards a mode (Nocedal and Wright 2006, chapter 3). Derivatives are differences
 * over half a standard deviation, along the axes of the last Hessian. So they suit any scale and
 * any ridge, and see past small corners and noise. It asks for points and is told their values, so
 * that many ascents can share each batch.
 */
final class Ascent {
  private static final double STENCIL = 0.5;
  private static final int MOST_STEPS = 120;

  /** An axis grows by at most this factor in a step. */
  private static final double MOST_GROWTH = 10;

  /** Over a longer axis than this much curvature shows, differences say nothing of the others. */
  private static final double MOST_CURVATURE = 200;

  private static final int MOST_SHORTENINGS = 16;
  private static final double[] LENGTHS = {1, 2, 4, 12, 0.5, 0.2, 0.05, 0.005};

  /** A step that gains less than this in the log density has arrived. */
  private static final double LEAST_GAIN = 0.01;

  /** How often the axes may change with no gain, as they do at a corner. */
  private static final int MOST_STALLS = 8;

  private enum Stage {
    AXES,
    PAIRS,
    LINE,
    DONE
  }

  private final int size;
  private final double[] slopes;
  private final double[][] curvature;
  private double[] point;
  private double log;

  /** Vectors of about one standard deviation each. */
  private double[][] axes;

  private Stage stage;
  private List<Integer> unmeasured;
  private List<double[]> line = List.of();
  private boolean isFitted;
  private int shortenings;
  private int steps;
  private int stalls;

  Ascent(double[] start, double log, double[] scales) {
    this.log = log;
    size = start.length;
    point = start;
    slopes = new double[size];
    curvature = new double[size][size];
    axes = new double[size][size];
    IntStream.range(0, size).forEach(k -> axes[k][k] = scales[k]);
    stage = size == 0 ? Stage.DONE : Stage.AXES;
    unmeasured = IntStream.range(0, size).boxed().toList();
  }

  double[] point() {
    return point;
  }

  double log() {
    return log;
  }

  boolean isDone() {
    return stage == Stage.DONE;
  }

  /** Returns the points at which the density is needed next. */
  List<double[]> ask() {
    List<double[]> stencil = new ArrayList<>();
    if (stage == Stage.AXES) {
      for (int k : unmeasured) {
        Collections.addAll(
            stencil, moved(point, STENCIL, axes[k]), moved(point, -STENCIL, axes[k]));
      }
    }
    for (int j = 0; j < size && stage == Stage.PAIRS; j++) {
      for (int k = 0; k < j; k++) {
        stencil.add(moved(moved(point, STENCIL, axes[j]), STENCIL, axes[k]));
        stencil.add(moved(moved(point, -STENCIL, axes[j]), -STENCIL, axes[k]));
      }
    }
    return stage == Stage.LINE ? line : stencil;
  }

  /** Takes the log density at the points that were asked for. */
  void tell(double[] logs) {
    switch (stage) {
      case AXES -> measureAxes(logs);
      case PAIRS -> measurePairs(logs);
      case LINE -> move(logs);
      case DONE -> throw new IllegalStateException();
    }
  }

  /** Also shortens the axes that are far too long, which are then measured again. */
  private void measureAxes(double[] logs) {
    List<Integer> tooLong = new ArrayList<>();
    for (int i = 0; i < unmeasured.size(); i++) {
      int k = unmeasured.get(i);
      double ahead = logs[2 * i];
      double behind = logs[2 * i + 1];
      boolean walled = Math.min(ahead, behind) == NEGATIVE_INFINITY;
      // Beside a wall, the fall on the open side gives the width.
      double fall = log - Math.max(ahead, behind);
      slopes[k] =
          walled ? (ahead > behind ? -fall : fall) / STENCIL : (ahead - behind) / (2 * STENCIL);
      curvature[k][k] =
          (walled ? 2 * Math.abs(fall) : 2 * log - ahead - behind) / (STENCIL * STENCIL);
      double bend = Math.abs(curvature[k][k]);
      if (!(bend <= MOST_CURVATURE + 1e-9 * Math.min(Math.abs(log), 1e20))) {
        axes[k] = Vectors.scaled(Math.max(1e-2, 2 / Math.sqrt(bend)), axes[k]);
        tooLong.add(k);
      }
    }
    unmeasured = tooLong;
    stage =
        tooLong.isEmpty()
            ? Stage.PAIRS
            : ++shortenings < MOST_SHORTENINGS ? Stage.AXES : Stage.DONE;
  }

  private void measurePairs(double[] logs) {
    for (int j = 0, i = 0; j < size; j++) {
      for (int k = 0; k < j; k++, i += 2) {
        double both = (2 * log - logs[i] - logs[i + 1]) / (STENCIL * STENCIL);
        double mixed = 0.5 * (both - curvature[j][j] - curvature[k][k]);
        double most = MOST_CURVATURE + Math.abs(curvature[j][j]) + Math.abs(curvature[k][k]);
        curvature[j][k] = Math.abs(mixed) <= most ? mixed : 0;
        curvature[k][j] = curvature[j][k];
      }
    }
    try {
      aim(new EigenDecomposition(new Array2DRowRealMatrix(curvature)));
      stage = Stage.LINE;
    } catch (MaxCountExceededException hopeless) {
      stage = Stage.DONE;
    }
  }

  /** Turns the axes to those of the curvature, and chooses the line to search. */
  private void aim(EigenDecomposition eigen) {
    double[][] rotated = new double[size][size];
    double[] direction = new double[size];
    isFitted = true;
    for (int k = 0; k < size; k++) {
      double value = eigen.getRealEigenvalue(k);
      double[] vector = eigen.getEigenvector(k).toArray();
      double length = Math.min(MOST_GROWTH, 1 / Math.sqrt(Math.abs(value)));
      for (int j = 0; j < size; j++) {
        Vectors.axpy(length * vector[j], axes[j], rotated[k]);
      }
      double along = length * Vectors.dot(vector, slopes);
      // At a saddle the slope may vanish, and either way leads up.
      Vectors.axpy(
          value < -0.1 ? Math.copySign(Math.max(1, Math.abs(along)), along) : along,
          rotated[k],
          direction);
      isFitted &= value > 0.4 && value < 2.5;
    }
    axes = rotated;
    line = Arrays.stream(LENGTHS).mapToObj(length -> moved(point, length, direction)).toList();
  }

  private void move(double[] logs) {
    int best = Doubles.indexOf(logs, Doubles.max(logs));
    if (logs[best] - log < LEAST_GAIN) {
      stalls += isFitted ? MOST_STALLS : 1;
    }
    if (logs[best] > log) {
      log = logs[best];
      point = line.get(best);
    }
    stage = ++steps < MOST_STEPS && stalls < MOST_STALLS ? Stage.AXES : Stage.DONE;
    unmeasured = IntStream.range(0, size).boxed().toList();
    shortenings = 0;
  }

  private static double[] moved(double[] from, double by, double[] along) {
    double[] to = from.clone();
    Vectors.axpy(by, along, to);
    return to;
  }

  /**
   * Returns where it has arrived. The factor comes by rotations, since squares would lose a thin
   * ridge.
   */
  Optional<Mode> mode() {
    double[][] triangle = new double[size][size];
    for (double[] axis : axes) {
      Givens.absorb(triangle, axis.clone());
    }
    Mode mode = new Mode(point, log, Matrices.transpose(Doubles.concat(triangle), size, size));
    return Optional.of(mode).filter(found -> Double.isFinite(found.logMass()));
  }
}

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
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Newton's method towards a mode (Nocedal and Wright 2006, chapter 3). Derivatives are differences
 * over half a standard deviation, along the axes of the last Hessian. So they suit any scale and
 * any ridge, and see past small corners and noise.
 */
final class Ascent {
  private static final double STENCIL = 0.5;
  private static final int MOST_STEPS = 120;

  /** An axis grows or shrinks by at most this factor in a step. */
  private static final double MOST_RESCALING = 10;

  /** Over a longer axis than this much curvature shows, differences say nothing of the others. */
  private static final double MOST_CURVATURE = 200;

  private static final double[] LENGTHS = {1, 2, 4, 12, 0.5, 0.2, 0.05, 0.005};

  /** A step that gains less than this in the log density has arrived. */
  private static final double LEAST_GAIN = 0.01;

  /** How often the axes may change with no gain, as they do at a corner. */
  private static final int MOST_STALLS = 8;

  private final LogFunction function;
  private final int size;
  private double[] point;
  private double log;

  /** Vectors of about one standard deviation each. */
  private double[][] axes;

  Ascent(LogFunction function, double[] start, double log, double[] scales) {
    this.function = function;
    this.log = log;
    size = start.length;
    point = start;
    axes = new double[size][size];
    IntStream.range(0, size).forEach(k -> axes[k][k] = scales[k]);
  }

  /** Returns the mode, or nothing if the path comes to one that is known, or cannot be followed. */
  Optional<Mode> run(Predicate<Ascent> isKnown) {
    int stalls = size == 0 ? MOST_STALLS : 0;
    for (int step = 0; step < MOST_STEPS && stalls < MOST_STALLS; step++) {
      if (isKnown.test(this)) {
        return Optional.empty();
      }
      double before = log;
      boolean isFitted = step();
      if (log - before < LEAST_GAIN) {
        stalls += isFitted ? MOST_STALLS : 1;
      }
    }
    return mode();
  }

  double[] point() {
    return point;
  }

  double log() {
    return log;
  }

  /** Moves and refits the axes, and returns whether they already suited the curvature. */
  private boolean step() {
    double[] slopes = new double[size];
    double[][] curvature = new double[size][size];
    if (!measureAxes(slopes, curvature)) {
      return false;
    }
    measurePairs(curvature);
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(curvature, false));
    double[][] rotated = new double[size][size];
    double[] direction = new double[size];
    boolean isFitted = true;
    for (int k = 0; k < size; k++) {
      double value = eigen.getRealEigenvalue(k);
      double[] vector = eigen.getEigenvector(k).toArray();
      double length = Math.min(MOST_RESCALING, 1 / Math.sqrt(Math.abs(value)));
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
    tryPoints(Arrays.stream(LENGTHS).mapToObj(length -> moved(point, length, direction)).toList());
    return isFitted;
  }

  /** Shortens the axes that are far too long, and returns whether none is left. */
  private boolean measureAxes(double[] slopes, double[][] curvature) {
    List<Integer> open = IntStream.range(0, size).boxed().toList();
    for (int round = 0; round < 2 * MOST_STALLS && !open.isEmpty(); round++) {
      List<double[]> stencil = new ArrayList<>();
      for (int k : open) {
        Collections.addAll(
            stencil, moved(point, STENCIL, axes[k]), moved(point, -STENCIL, axes[k]));
      }
      double[] logs = function.at(stencil);
      List<Integer> tooLong = new ArrayList<>();
      for (int i = 0; i < open.size(); i++) {
        int k = open.get(i);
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
        if (!(bend <= MOST_CURVATURE + 1e-9 * Math.abs(log))) {
          axes[k] = Vectors.scaled(Math.max(1e-2, 2 / Math.sqrt(bend)), axes[k]);
          tooLong.add(k);
        }
      }
      open = tooLong;
    }
    return open.isEmpty();
  }

  private void measurePairs(double[][] curvature) {
    List<double[]> stencil = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        stencil.add(moved(moved(point, STENCIL, axes[j]), STENCIL, axes[k]));
        stencil.add(moved(moved(point, -STENCIL, axes[j]), -STENCIL, axes[k]));
      }
    }
    double[] logs = function.at(stencil);
    for (int j = 0, i = 0; j < size; j++) {
      for (int k = 0; k < j; k++, i += 2) {
        double both = (2 * log - logs[i] - logs[i + 1]) / (STENCIL * STENCIL);
        double mixed = 0.5 * (both - curvature[j][j] - curvature[k][k]);
        double most = MOST_CURVATURE + Math.abs(curvature[j][j]) + Math.abs(curvature[k][k]);
        curvature[j][k] = Math.abs(mixed) <= most ? mixed : 0;
        curvature[k][j] = curvature[j][k];
      }
    }
  }

  private void tryPoints(List<double[]> points) {
    double[] logs = function.at(points);
    for (int i = 0; i < logs.length; i++) {
      if (logs[i] > log) {
        log = logs[i];
        point = points.get(i);
      }
    }
  }

  private static double[] moved(double[] from, double by, double[] along) {
    double[] to = from.clone();
    Vectors.axpy(by, along, to);
    return to;
  }

  /** The factor comes from rotating the axes, since their squares would lose a thin ridge. */
  private Optional<Mode> mode() {
    double[][] triangle = new double[size][size];
    for (double[] axis : axes) {
      Givens.absorb(triangle, axis.clone());
    }
    Mode mode = new Mode(point, log, Matrices.transpose(Doubles.concat(triangle), size, size));
    return Optional.of(mode).filter(found -> Double.isFinite(found.logMass()));
  }
}

package dev.lff.inference.internal.cubature;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Givens;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits coordinates to a density: first at a mode, and then to weighted points. */
public final class ChartFit {
  /** Profiles are sampled at distances that grow by this factor, from the least. */
  private static final double LADDER = 1.5;

  private static final double NEAREST = 0.4;
  private static final int RUNGS_AT_ONCE = 8;
  private static final int MOST_RUNGS = 48;
  private static final int SCORING_ROUNDS = 4;

  /** A feature must lower the squared residuals by this many points' worth; empirical. */
  private static final double SIGNIFICANT = 3;

  /** Weights are flattened until there are this many effective points for each coordinate. */
  private static final double LEAST_POINTS = 15;

  /**
   * Shifts and scales are fitted to the density to the power of 1 less this, whose tails count
   * more.
   */
  private static final double TEMPERING = 0.25;

  /** How many standard errors of a quantile are put down to noise. */
  private static final double DOUBT = 1;

  private ChartFit() {}

  /**
   * Warps each whitened axis so that the density along it is normal, by the signed root of its fall
   * (Sweeting 1995).
   */
  public static Chart atMode(Mode mode, LogFunction function) {
    int size = mode.dimensions();
    List<Profile> profiles = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Collections.addAll(profiles, new Profile(mode, k, -1), new Profile(mode, k, 1));
    }
    for (List<Profile> open = profiles;
        !open.isEmpty();
        open = open.stream().filter(Profile::isOpen).toList()) {
      double[] logs = function.at(open.stream().flatMap(Profile::nextPoints).toList());
      for (int i = 0; i < logs.length; i++) {
        open.get(i / RUNGS_AT_ONCE).add(logs[i]);
      }
    }
    List<Chart.Axis> axes = new ArrayList<>();
    for (List<Profile> sides : Lists.partition(profiles, 2)) {
      double[] quantiles =
          Arrays.stream(Warp.SCORES)
              .map(
                  y ->
                      y == 0
                          ? 0
                          : Math.copySign(sides.get(y < 0 ? 0 : 1).distanceAt(Math.abs(y)), y))
              .toArray();
      axes.add(new Chart.Axis(new Warp(quantiles), new double[0], new double[0]));
    }
    return new Chart(IntStream.range(0, size).toArray(), mode, axes);
  }

  /** The root of twice the density's fall, at growing distances on one side of a mode. */
  private static final class Profile {
    private final Mode mode;
    private final int axis;
    private final int side;
    private final List<Double> roots = new ArrayList<>();

    Profile(Mode mode, int axis, int side) {
      this.mode = mode;
      this.axis = axis;
      this.side = side;
    }

    private static double distance(int rung) {
      return rung < 0 ? 0 : NEAREST * Math.pow(LADDER, rung);
    }

    Stream<double[]> nextPoints() {
      return IntStream.range(roots.size(), roots.size() + RUNGS_AT_ONCE)
          .mapToObj(
              rung -> {
                double[] z = new double[mode.dimensions()];
                z[axis] = side * distance(rung);
                return mode.colour(z);
              });
    }

    void add(double log) {
      roots.add(Math.sqrt(2 * Math.max(0, mode.logDensity() - log)));
    }

    boolean isOpen() {
      return roots.size() < MOST_RUNGS && roots.get(roots.size() - 1) < Doubles.max(Warp.SCORES);
    }

    /** Returns the last distance at which the root is still this small. */
    double distanceAt(double root) {
      int rung = roots.size() - 1;
      while (rung >= 0 && roots.get(rung) > root) {
        rung--;
      }
      if (rung == roots.size() - 1 || Double.isInfinite(roots.get(rung + 1))) {
        return distance(rung)
            + (distance(rung + 1) - distance(rung)) * root / Doubles.max(Warp.SCORES);
      }
      double before = rung < 0 ? 0 : roots.get(rung);
      return distance(rung)
          + (distance(rung + 1) - distance(rung))
              * (root - before)
              / (roots.get(rung + 1) - before);
    }
  }

  /**
   * Fits a chart to weighted points, unless they are too few. It also takes the density at each, in
   * any scale.
   */
  public static Optional<Chart> toPoints(
      List<double[]> given, double[] rawWeights, double[] densities) {
    int size = given.get(0).length;
    if (Arrays.stream(rawWeights).filter(w -> w > 0).count() <= 2L * size
        || !Double.isFinite(Vectors.sum(rawWeights))) {
      return Optional.empty();
    }
    double[] weights = flattened(rawWeights, LEAST_POINTS * size);
    int[] order = longestTailsFirst(given, weights);
    List<double[]> points =
        given.stream().map(x -> Arrays.stream(order).mapToDouble(k -> x[k]).toArray()).toList();
    double[] centre = new double[size];
    for (int i = 0; i < weights.length; i++) {
      Vectors.axpy(weights[i], points.get(i), centre);
    }
    double[][] triangle = new double[size][size];
    for (int i = 0; i < weights.length; i++) {
      double[] row = points.get(i).clone();
      Vectors.axpy(-1, centre, row);
      Givens.absorb(triangle, Vectors.scaled(Math.sqrt(weights[i]), row));
    }
    Mode frame = new Mode(centre, 0, Matrices.transpose(Doubles.concat(triangle), size, size));
    if (!Double.isFinite(frame.logMass())) {
      return Optional.empty();
    }
    double[] tempered = new double[weights.length];
    Arrays.setAll(
        tempered, i -> weights[i] > 0 ? weights[i] * Math.pow(densities[i], -TEMPERING) : 0);
    double[] broad = flattened(tempered, LEAST_POINTS * size);
    List<double[]> whitened = points.stream().map(frame::whiten).toList();
    List<Chart.Features> features =
        points.stream().map(unused -> new Chart.Features(size)).toList();
    List<Chart.Axis> axes = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      int axis = k;
      double[] z = whitened.stream().mapToDouble(point -> point[axis]).toArray();
      axes.add(fitAxis(z, features, broad, weights));
      IntStream.range(0, z.length).forEach(i -> features.get(i).add(z[i]));
    }
    return Optional.of(new Chart(order, frame, axes));
  }

  /** A coordinate is warped on its own only if it comes early, so the least normal ones should. */
  private static int[] longestTailsFirst(List<double[]> points, double[] weights) {
    int size = points.get(0).length;
    double[] departures = new double[size];
    for (int k = 0; k < size; k++) {
      int axis = k;
      double[] q = quantiles(points.stream().mapToDouble(x -> x[axis]).toArray(), weights);
      int middle = q.length / 2;
      double unit = (q[middle + 1] - q[middle - 1]) / (2 * Warp.SCORES[middle + 1]);
      for (int i : new int[] {middle - 2, middle + 2}) {
        departures[k] += Math.abs(Math.log((q[i] - q[middle]) / unit / Warp.SCORES[i]));
      }
    }
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -departures[k]))
        .mapToInt(k -> k)
        .toArray();
  }

  /** Returns a power of the weights that leaves enough effective points, with a sum of 1. */
  private static double[] flattened(double[] raw, double wanted) {
    double largest = Doubles.max(raw);
    for (double power = 1; ; power *= 0.7) {
      double exponent = power;
      double[] weights = Arrays.stream(raw).map(w -> Math.pow(w / largest, exponent)).toArray();
      weights = Vectors.scaled(1 / Vectors.sum(weights), weights);
      if (wanted * Vectors.dot(weights, weights) <= 1 || power < 0.01) {
        return weights;
      }
    }
  }

  /** A normal regression whose spread varies too, by Fisher scoring (Harvey 1976). */
  private static Chart.Axis fitAxis(
      double[] z, List<Chart.Features> features, double[] weights, double[] trueWeights) {
    int count = z.length;
    double leastGain = SIGNIFICANT * Vectors.dot(weights, weights);
    List<double[]> ofShift = Lists.transform(features, f -> f.ofShift);
    List<double[]> ofScale = Lists.transform(features, f -> f.ofScale);
    double[] shift = new double[features.get(0).shifts];
    double[] logScale = new double[features.get(0).scales];
    double[] residuals = z.clone();
    double[] precisions = weights.clone();
    double[] working = new double[count];
    for (int round = 0; round < SCORING_ROUNDS; round++) {
      Parallel.checkInterrupt();
      shift = regress(ofShift, shift.length, z, precisions, leastGain);
      for (int i = 0; i < count; i++) {
        double log = Vectors.dot(logScale, ofScale.get(i));
        residuals[i] = z[i] - Vectors.dot(shift, ofShift.get(i));
        double square = Math.pow(residuals[i] * Math.exp(-log), 2);
        working[i] = log + 0.5 * (Math.min(square, 25) - 1);
      }
      logScale = regress(ofScale, logScale.length, working, weights, 0.5 * leastGain);
      for (int i = 0; i < count; i++) {
        double inverse = Math.exp(-Vectors.dot(logScale, ofScale.get(i)));
        residuals[i] *= inverse;
        precisions[i] = weights[i] * inverse * inverse;
      }
    }
    return new Chart.Axis(new Warp(shrunk(residuals, trueWeights)), shift, logScale);
  }

  /**
   * Least squares by forward selection, so that a feature which does nothing cannot run wild in a
   * tail.
   */
  private static double[] regress(
      List<double[]> rows, int size, double[] targets, double[] weights, double leastGain) {
    double[][] moments = new double[size + 1][size + 1];
    double[] row = new double[size + 1];
    for (int i = 0; i < targets.length; i++) {
      System.arraycopy(rows.get(i), 0, row, 0, size);
      row[size] = targets[i];
      for (int j = 0; j < size && weights[i] > 0; j++) {
        Vectors.axpy(weights[i] * row[j], row, moments[j]);
      }
    }
    double[] ridges =
        IntStream.range(0, size)
            .mapToDouble(j -> 1e-4 * moments[j][j] + Double.MIN_NORMAL)
            .toArray();
    BitSet chosen = new BitSet();
    for (int next = 0; next >= 0; ) {
      chosen.set(next);
      double[] pivot = Vectors.scaled(1 / moments[next][next], moments[next]);
      for (int j = 0; j < size; j++) {
        Vectors.axpy(-moments[j][next], pivot, moments[j]);
      }
      moments[next] = pivot;
      next = -1;
      double best = leastGain;
      for (int j = chosen.nextClearBit(0); j < size; j = chosen.nextClearBit(j + 1)) {
        double gain = moments[j][size] * moments[j][size] / (moments[j][j] + ridges[j]);
        next = gain > best ? j : next;
        best = Math.max(best, gain);
      }
    }
    return IntStream.range(0, size)
        .mapToDouble(j -> chosen.get(j) ? moments[j][size] : 0)
        .toArray();
  }

  /**
   * Returns the quantiles, each moved towards a straight line by as much as may be noise (James and
   * Stein 1961).
   */
  private static double[] shrunk(double[] values, double[] weights) {
    double[] raw = quantiles(values, weights);
    double mean = Vectors.dot(values, weights);
    double sd =
        Math.sqrt(
            IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * Math.pow(values[i] - mean, 2))
                .sum());
    int middle = raw.length / 2;
    double[] shrunk = new double[raw.length];
    shrunk[middle] = towards(mean, raw[middle], sd * scoreError(values, weights, raw[middle], 0));
    for (int side : new int[] {-1, 1}) {
      double slope = sd;
      for (int k = middle + side; k >= 0 && k < raw.length; k += side) {
        double step = Warp.SCORES[k] - Warp.SCORES[k - side];
        double error = slope * scoreError(values, weights, raw[k], Warp.SCORES[k]);
        shrunk[k] = towards(shrunk[k - side] + slope * step, raw[k], error);
        slope = Math.max(0.05 * slope, (shrunk[k] - shrunk[k - side]) / step);
      }
    }
    return shrunk;
  }

  private static double towards(double expected, double found, double error) {
    double ratio = DOUBT * error / (found - expected);
    return ratio * ratio < 1 ? found - ratio * ratio * (found - expected) : expected;
  }

  /** Returns the standard error of the normal score of a quantile. */
  private static double scoreError(
      double[] values, double[] weights, double quantile, double score) {
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      squares +=
          (score < 0 ? values[i] <= quantile : values[i] >= quantile) ? weights[i] * weights[i] : 0;
    }
    return Math.max(Math.sqrt(squares), squares > 0 ? 0 : StandardNormal.cdf(-Math.abs(score)))
        / StandardNormal.density(score);
  }

  private static double[] quantiles(double[] values, double[] weights) {
    int[] order =
        IntStream.range(0, values.length)
            .filter(i -> weights[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] quantiles = new double[Warp.SCORES.length];
    int i = 0;
    double below = 0.5 * weights[order[0]];
    for (int k = 0; k < quantiles.length; k++) {
      double level = StandardNormal.cdf(Warp.SCORES[k]);
      double gap = 0.5 * (weights[order[i]] + weights[order[i + 1]]);
      while (i + 2 < order.length && below + gap < level) {
        below += gap;
        i++;
        gap = 0.5 * (weights[order[i]] + weights[order[i + 1]]);
      }
      double share = Math.max(0, Math.min(1, (level - below) / gap));
      quantiles[k] = values[order[i]] + share * (values[order[i + 1]] - values[order[i]]);
    }
    return quantiles;
  }
}

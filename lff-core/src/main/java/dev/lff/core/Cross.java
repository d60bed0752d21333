package dev.lff.core;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.core.internal.train.Core;
import dev.lff.core.internal.train.Train;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/**
 * Cross approximation: builds a tensor train from a function's values along a few lines parallel to
 * the axes (Oseledets and Tyrtyshnikov, <i>TT-cross approximation for multidimensional arrays</i>,
 * 2010). A sweep takes O(d M r²) values for ranks r.
 *
 * <p>The pivots are points and not grid indices, so the bases may change at any step. Ranks grow
 * because each step also tries points where the last sweep erred most.
 */
final class Cross {
  private static final int MIN_CANDIDATES = 6;

  /** The highest rank between two variables, and between more, where a core has r² lines. */
  private static final int MAX_MATRIX_RANK = 400;

  private static final int MAX_RANK = 48;

  /** The share of the largest value below which a pivot would be rounding. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /** How far above its unresolved coefficients noise may peak; pivots there would only chase it. */
  private static final double PEAK = 6;

  /**
   * The outcome of a sweep: the train times 2<sup>exponent</sup> holds the function's orthonormal
   * coordinates on the nodes.
   */
  record Interpolant(Train train, int exponent, List<Nodes> nodes) {
    private static final int BATCH = 64;

    double[] evaluate(double[][] points) {
      double[] values = new double[points.length];
      for (int from = 0; from < points.length; from += BATCH) {
        Parallel.checkInterrupt();
        int count = Math.min(BATCH, points.length - from);
        List<double[]> factors = new ArrayList<>();
        for (int k = 0; k < nodes.size(); k++) {
          int axis = k;
          double[] xs =
              Arrays.stream(points, from, from + count).mapToDouble(p -> p[axis]).toArray();
          factors.add(nodes.get(k).valuesAt(xs));
        }
        System.arraycopy(train.contract(factors, count), 0, values, from, count);
      }
      return Arrays.stream(values).map(value -> Math.scalb(value, exponent)).toArray();
    }
  }

  private final List<Line> lines;
  private final Target target;
  private final SplittableRandom random;

  /** The pivots between each variable and the next. */
  private final List<List<double[]>> pivots;

  private boolean forward = true;

  Cross(List<Line> lines, Target target, SplittableRandom random) {
    this.lines = lines;
    this.target = target;
    this.random = random;
    pivots = new ArrayList<>(Collections.nCopies(lines.size() - 1, List.of()));
  }

  /** Returns the sum of the ranks. */
  int rankSum() {
    return pivots.stream().mapToInt(List::size).sum();
  }

  /**
   * Passes over the variables once, in the opposite direction to the last time.
   *
   * @param hints points to try as pivots, the most promising first
   * @param threshold the relative size of what each step may leave out
   */
  Interpolant sweep(List<double[]> hints, double threshold) {
    int last = lines.size() - 1;
    List<Core> cores = new ArrayList<>();
    List<double[]> behind = List.of(hints.get(0));
    for (int step = 0; step < last; step++) {
      int axis = forward ? step : last - step;
      int bond = forward ? axis : axis - 1;
      List<double[]> ahead = candidates(bond, hints);
      double[] values = sample(axis, behind, ahead, threshold);
      double noise = Math.max(ROUNDING, PEAK * lines.get(axis).unresolved());
      Skeleton skeleton =
          new Skeleton(
              values,
              ahead.size(),
              Math.max(threshold, noise),
              last == 1 ? MAX_MATRIX_RANK : MAX_RANK);
      Nodes nodes = lines.get(axis).nodes();
      List<double[]> chosen = new ArrayList<>();
      for (int pivot : skeleton.pivots) {
        int row = pivot / ahead.size();
        double x = nodes.rule.point(row / behind.size());
        chosen.add(join(behind.get(row % behind.size()), axis, x, ahead.get(pivot % ahead.size())));
      }
      cores.add(core(axis, behind.size(), chosen.size(), skeleton.combinations()));
      pivots.set(bond, chosen);
      behind = chosen;
    }
    int axis = forward ? last : 0;
    double[] values = sample(axis, behind, hints.subList(0, 1), threshold);
    int exponent = Vectors.takeExponent(values, 0, values.length);
    cores.add(core(axis, behind.size(), 1, values));
    Train train = forward ? new Train(cores) : new Train(cores).reversed();
    forward = !forward;
    return new Interpolant(train, exponent, lines.stream().map(Line::nodes).toList());
  }

  /** Returns a bond's pivots, the best hints, and blends of the two with random hints. */
  private List<double[]> candidates(int bond, List<double[]> hints) {
    List<double[]> candidates = new ArrayList<>(pivots.get(bond));
    int extra = Math.max(MIN_CANDIDATES, candidates.size() / 2);
    candidates.addAll(hints.subList(0, Math.min(hints.size(), extra)));
    for (int i = 0, known = candidates.size(); i < extra; i++) {
      double[] blend = candidates.get(random.nextInt(known)).clone();
      double[] other = hints.get(random.nextInt(hints.size()));
      int neighbour = forward ? bond + 1 : bond;
      for (int k = 0; k < blend.length; k++) {
        blend[k] = k == neighbour || random.nextInt(3) == 0 ? other[k] : blend[k];
      }
      candidates.add(blend);
    }
    return candidates;
  }

  /** Samples the lines along an axis through every pairing of a point behind with one ahead. */
  private double[] sample(int axis, List<double[]> behind, List<double[]> ahead, double threshold) {
    DoubleFunction<double[]> functions =
        x -> {
          double[] values = new double[behind.size() * ahead.size()];
          Arrays.setAll(
              values,
              i ->
                  target.at(
                      join(behind.get(i / ahead.size()), axis, x, ahead.get(i % ahead.size()))));
          return values;
        };
    return lines.get(axis).sample(functions, threshold);
  }

  private double[] join(double[] behind, int axis, double x, double[] ahead) {
    double[] point = (forward ? ahead : behind).clone();
    System.arraycopy(forward ? behind : ahead, 0, point, 0, axis);
    point[axis] = x;
    return point;
  }

  private Core core(int axis, int left, int right, double[] values) {
    Nodes nodes = lines.get(axis).nodes();
    return Core.ofSlices(left, nodes.axis.size(), right, nodes.project(values));
  }
}

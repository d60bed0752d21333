package dev.lff.core.internal.train;

import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Cross approximation: builds a tensor train from a function's values along a few lines parallel to
 * the axes (Oseledets and Tyrtyshnikov, <i>TT-cross approximation for multidimensional arrays</i>,
 * 2010). A sweep takes O(d M r²) values for ranks r.
 *
 * <p>The pivots are points and not grid indices, so the bases may change at any step. Ranks grow
 * because each step also tries points where the last sweep erred most.
 */
public final class Cross {
  private static final int MIN_CANDIDATES = 6;

  /** The share of the largest value below which a pivot would be rounding. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /** How far above its unresolved coefficients noise may peak; pivots there would only chase it. */
  private static final double PEAK = 6;

  /**
   * The outcome of a sweep: the function's coordinates are the train times 2<sup>exponent</sup>.
   */
  public record Result(Train train, int exponent) {}

  /**
   * A function's values along some lines that are parallel to one axis.
   *
   * @param values a row for each node, and a column for each line
   * @param unresolved the relative size of what the nodes miss
   * @param projection turns columns of values at the nodes into columns of coordinates
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Fibres(
      double[] nodes, double[] values, double unresolved, UnaryOperator<double[]> projection) {
    private Core core(int left, int right, double[] columns) {
      double[] coordinates = projection.apply(columns);
      return Core.ofSlices(left, coordinates.length / (left * right), right, coordinates);
    }
  }

  /** Evaluates the function, all lines of a step at once, at nodes of its own choice. */
  public interface Sampler {
    /** Samples the line through each point, to about a relative error. It may alter the points. */
    Fibres sample(int axis, List<double[]> points, double threshold);
  }

  private final Sampler sampler;
  private final int maxRank;
  private final SplittableRandom random;

  /** The pivots between each variable and the next. */
  private final List<List<double[]>> pivots;

  private boolean forward = true;

  public Cross(int variables, Sampler sampler, int maxRank, SplittableRandom random) {
    this.sampler = sampler;
    this.maxRank = maxRank;
    this.random = random;
    pivots = new ArrayList<>(Collections.nCopies(variables - 1, List.of()));
  }

  /** Returns the sum of the ranks. */
  public int rankSum() {
    return pivots.stream().mapToInt(List::size).sum();
  }

  /**
   * Passes over the variables once, in the opposite direction to the last time.
   *
   * @param hints points to try as pivots, the most promising first
   * @param threshold the relative size of what each step may leave out
   */
  public Result sweep(List<double[]> hints, double threshold) {
    int last = pivots.size();
    List<Core> cores = new ArrayList<>();
    List<double[]> behind = List.of(hints.get(0));
    for (int step = 0; step < last; step++) {
      int axis = forward ? step : last - step;
      int bond = forward ? axis : axis - 1;
      List<double[]> ahead = candidates(bond, hints);
      Fibres fibres = sample(axis, behind, ahead, threshold);
      double noise = Math.max(ROUNDING, PEAK * fibres.unresolved);
      Skeleton skeleton =
          new Skeleton(fibres.values, ahead.size(), Math.max(threshold, noise), maxRank);
      List<double[]> chosen = new ArrayList<>();
      for (int pivot : skeleton.pivots) {
        int row = pivot / ahead.size();
        double x = fibres.nodes[row / behind.size()];
        chosen.add(join(behind.get(row % behind.size()), axis, x, ahead.get(pivot % ahead.size())));
      }
      cores.add(fibres.core(behind.size(), chosen.size(), skeleton.combinations()));
      pivots.set(bond, chosen);
      behind = chosen;
    }
    int axis = forward ? last : 0;
    Fibres fibres = sample(axis, behind, hints.subList(0, 1), threshold);
    double[] values = fibres.values;
    int exponent = Vectors.takeExponent(values, 0, values.length);
    cores.add(fibres.core(behind.size(), 1, values));
    Train train = forward ? new Train(cores) : new Train(cores).reversed();
    forward = !forward;
    return new Result(train, exponent);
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
  private Fibres sample(int axis, List<double[]> behind, List<double[]> ahead, double threshold) {
    List<double[]> points = new ArrayList<>();
    behind.forEach(first -> ahead.forEach(second -> points.add(join(first, axis, 0, second))));
    return sampler.sample(axis, points, threshold);
  }

  private double[] join(double[] behind, int axis, double x, double[] ahead) {
    double[] point = (forward ? ahead : behind).clone();
    System.arraycopy(forward ? behind : ahead, 0, point, 0, axis);
    point[axis] = x;
    return point;
  }
}

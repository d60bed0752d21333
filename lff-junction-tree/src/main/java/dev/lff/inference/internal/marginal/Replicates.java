package dev.lff.inference.internal.marginal;

import com.google.common.collect.Maps;
import com.google.common.math.Stats;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What several independent shifts of points say of one variable, and how far they agree on its
 * tails (L'Ecuyer 2018).
 *
 * @param shape that of all shifts together
 * @param errors for each level, the relative error of the probability beyond its quantile
 */
public record Replicates(Mixed shape, Map<Double, Double> errors) {
  /** An error is taken to be this many standard errors. */
  private static final double STANDARD_ERRORS = 3;

  /**
   * Smooths the shape as much as it may be, if that is to leave its tails within an error.
   *
   * @param regions for each mode, the tally of each shift
   */
  public static Replicates of(List<List<Tally>> regions, List<Double> levels, double allowed) {
    Mixed shape = new Mixed(regions);
    Replicates best = judge(regions, shape, levels);
    while (best.worst() > allowed && !shape.isSharpest()) {
      shape = shape.sharper(regions);
      Replicates next = judge(regions, shape, levels);
      if (!(next.worst() < best.worst())) {
        break;
      }
      best = next;
    }
    return best;
  }

  private double worst() {
    return errors.values().stream().reduce(0.0, Math::max);
  }

  private static Replicates judge(List<List<Tally>> regions, Mixed shape, List<Double> levels) {
    List<Mixed> shifts =
        IntStream.range(0, regions.get(0).size())
            .mapToObj(r -> shape.alike(regions.stream().map(all -> List.of(all.get(r))).toList()))
            .toList();
    // The bias of smoothing falls as the fourth power of the bandwidth, so halving that shows it.
    Mixed sharper = shape.isSharpest() ? shape : shape.sharper(regions);
    return new Replicates(
        shape,
        Maps.toMap(
            levels,
            level -> {
              double x = shape.quantile(level);
              ToDoubleFunction<Mixed> tail =
                  level < 0.5 ? one -> one.cdf(Math.nextDown(x)) : one -> one.survival(x);
              double p = tail.applyAsDouble(shape);
              double bias = Math.abs(tail.applyAsDouble(sharper) - p);
              double error = Math.hypot(spread(shifts.stream().mapToDouble(tail).toArray()), bias);
              return p > 0 ? error / p : 0;
            }));
  }

  /** Returns the error of the mean of some independent estimates. */
  public static double spread(double[] estimates) {
    return STANDARD_ERRORS
        * Stats.of(estimates).sampleStandardDeviation()
        / Math.sqrt(estimates.length);
  }
}

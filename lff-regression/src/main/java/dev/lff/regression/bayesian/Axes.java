package dev.lff.regression.bayesian;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.Warp;
import dev.lff.regression.internal.Columns;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses each input's domain, warp and highest frequency from its training values. */
final class Axes {
  /** More categories than this are taken for names of rows, which teach nothing. */
  private static final int MOST_CATEGORIES = 2000;

  /** Cosines are flat at their ends. This margin on each side lets a factor keep its slope. */
  private static final double MARGIN = 0.1;

  /** The share of the values on each side that have no say in the warp. */
  private static final double TAIL = 0.02;

  /** Values further than this many lengths of the rest beyond it are held at the edge. */
  private static final double FENCE = 0.5;

  /** A warp must spread the values this much more evenly, in the mean square, than none does. */
  private static final double WORTHWHILE = 0.002;

  private static final int PROBES = 25;

  private Axes() {}

  static Axis choose(Variable variable, double[] values) {
    double[] sorted = Columns.sorted(values);
    double[] distinct = Columns.withoutRepeats(sorted);
    if (variable instanceof Discrete discrete && distinct.length > 0) {
      checkArgument(
          distinct.length <= MOST_CATEGORIES,
          "column '%s' has %s categories, and at most %s are allowed; remove it if it only names the rows",
          variable,
          distinct.length,
          MOST_CATEGORIES);
      return Axis.of(
          Variable.discrete(
              variable.name(),
              Arrays.stream(distinct)
                  .mapToObj(state -> discrete.states().get((int) state))
                  .toList()));
    }
    if (variable instanceof Discrete discrete) {
      return Axis.of(Variable.discrete(variable.name(), discrete.states().get(0)));
    }
    if (distinct.length < 2) {
      double value = distinct.length == 0 ? 0 : distinct[0];
      double margin = Math.max(1, Math.abs(value));
      return Axis.of(variable, CosineBasis.of(value - margin, value + margin, 1));
    }
    // So many cosines take about as long to solve for as the rows take to sum.
    int size = (int) Doubles.constrainToRange(3 * Math.cbrt(values.length), 32, 64);
    return Axis.of(variable, basis(sorted, distinct, Math.min(size, 2 * distinct.length)));
  }

  private static CosineBasis basis(double[] sorted, double[] distinct, int size) {
    double[] probes = new double[PROBES];
    double[] source =
        Columns.quantile(sorted, TAIL) < Columns.quantile(sorted, 1 - TAIL) ? sorted : distinct;
    Arrays.setAll(probes, i -> Columns.quantile(source, TAIL + (1 - 2 * TAIL) * i / (PROBES - 1)));
    Warp warp = evenest(probes);
    double low = warp.apply(probes[0]);
    double high = warp.apply(probes[PROBES - 1]);
    double from = Math.max(warp.apply(distinct[0]), low - FENCE * (high - low));
    double to = Math.min(warp.apply(distinct[distinct.length - 1]), high + FENCE * (high - low));
    double lower = Math.nextDown(warp.invert(from - MARGIN * (to - from)));
    double upper = Math.nextUp(warp.invert(to + MARGIN * (to - from)));
    return CosineBasis.of(lower, upper, size, warp);
  }

  /**
   * An asinh warp is nearly a logarithm on one side of its centre, and tames two tails around it.
   */
  private static Warp evenest(double[] probes) {
    Warp best = Warp.identity();
    double least = unevenness(best, probes) - WORTHWHILE;
    for (int centre = 0; centre < PROBES; centre += 3) {
      double near = probes[Math.min(PROBES - 1, centre + 6)] - probes[Math.max(0, centre - 6)];
      for (double scale = near / 4; scale <= 4 * near && scale > Double.MIN_NORMAL; scale *= 2) {
        Warp warp = Warp.asinh(probes[centre], scale);
        double unevenness = unevenness(warp, probes);
        if (unevenness < least) {
          best = warp;
          least = unevenness;
        }
      }
    }
    return best;
  }

  private static double unevenness(Warp warp, double[] probes) {
    double low = warp.apply(probes[0]);
    double length = warp.apply(probes[PROBES - 1]) - low;
    return IntStream.range(0, PROBES)
            .mapToDouble(
                i -> Math.pow((warp.apply(probes[i]) - low) / length - i / (PROBES - 1.0), 2))
            .sum()
        / PROBES;
  }
}

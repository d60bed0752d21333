package dev.lff.inference.internal.summary;

import com.google.common.collect.Lists;
import dev.lff.core.Operator;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.noise.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tells which moments exist from the probabilities of a ladder of ever larger values. A tail is a
 * power law if its exponent is steady from rung to rung, and stays so to the ladder's end.
 */
final class PowerTails {
  private static final int RUNGS = 10;
  private static final double RATIO = 100;
  private static final double ERROR = 0.05;

  /** The rise of the exponent within which it is steady. A lognormal's rises by more. */
  private static final double STEADY = 0.08;

  /** An exponent that is this close above a moment's order counts as equal to it. */
  private static final double CLOSE = 1.015;

  /** A smaller probability is not searched for. */
  private static final double FAINTEST = 1e-18;

  /** A divergence that adds less than this to a moment at the last rung seen is left out. */
  private static final double UNNOTICED = 1e-7;

  /** About the nanoseconds that points may take. */
  private static final double WORK = 4e8;

  private PowerTails() {}

  /** Returns how many of the mean and the variance exist, for each of a group of targets. */
  static int[] moments(List<MomentReading> readings, Routes routes, Deadline deadline) {
    List<IntFunction<List<Figure>>> rungs = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    for (int k = 0; k < readings.size(); k++) {
      MomentReading reading = readings.get(k);
      Range range = routes.range(reading.target());
      for (int side : new int[] {1, -1}) {
        if (Double.isInfinite(side > 0 ? range.upper() : range.lower())) {
          owners.add(k);
          IntStream.rangeClosed(1, RUNGS)
              .forEach(rung -> rungs.add(start -> List.of(figure(reading, side, rung, start))));
        }
      }
    }
    List<Optional<Estimate>> found =
        routes.ofEach(
            List.copyOf(Lists.transform(readings, MomentReading::target)), rungs, WORK, deadline);
    int[] moments = new int[readings.size()];
    Arrays.fill(moments, 2);
    for (int ladder = 0; ladder < owners.size(); ladder++) {
      int k = owners.get(ladder);
      double[] p = new double[RUNGS];
      double[] errors = new double[RUNGS];
      for (int rung = 0; rung < RUNGS && (rung == 0 || p[rung - 1] > FAINTEST); rung++) {
        Optional<Estimate> estimate = found.get(ladder * RUNGS + rung);
        p[rung] = estimate.map(e -> e.means()[0]).orElse(0.0);
        errors[rung] = estimate.map(e -> e.errors()[0]).orElse(0.0);
      }
      moments[k] =
          Math.min(
              moments[k],
              moments(
                  p, errors, routes.anyValue(readings.get(k).target(), Structure::mayHavePole)));
    }
    return moments;
  }

  private static Figure figure(MomentReading reading, int side, int rung, int position) {
    double level = reading.centre() + side * reading.unit() * Math.pow(RATIO, rung);
    Operator beyond = side > 0 ? Operator.GREATER : Operator.LESS;
    return new Figure(
        branch ->
            branch
                .circuit()
                .apply(beyond, branch.value(reading.target()), branch.circuit().constant(level)),
        means -> ERROR * Math.max(FAINTEST, means[position]));
  }

  /**
   * Reads one ladder.
   *
   * @param hasPole whether it may end for lack of digits near a pole
   */
  static int moments(double[] p, double[] errors, boolean hasPole) {
    int seen = 0;
    while (seen < RUNGS && p[seen] > FAINTEST && errors[seen] < 0.5 * p[seen]) {
      seen++;
    }
    int moments = 2;
    for (int last = hasPole ? 2 : Math.max(2, seen - 1); last < seen; last++) {
      double near = exponent(p[last - 2], p[last - 1]);
      double far = exponent(p[last - 1], p[last]);
      double foreseen = p[last] * Math.pow(RATIO, -far);
      boolean goesOn =
          hasPole || seen == RUNGS || foreseen < 1e3 * FAINTEST || p[seen] > 0.1 * foreseen;
      double doubt = (errors[last] / p[last] + errors[last - 1] / p[last - 1]) / Math.log(RATIO);
      for (int order = 1; order <= 2; order++) {
        boolean diverges =
            near > 0.01 && far <= (1 + STEADY) * near + doubt && far <= CLOSE * order + doubt;
        if (goesOn && diverges && p[last] * Math.pow(RATIO, (last + 1) * order) > UNNOTICED) {
          moments = Math.min(moments, order - 1);
        }
      }
    }
    return moments;
  }

  private static double exponent(double nearer, double farther) {
    return Math.log(nearer / farther) / Math.log(RATIO);
  }
}

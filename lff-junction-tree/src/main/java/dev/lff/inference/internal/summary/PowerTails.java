package dev.lff.inference.internal.summary;

import com.google.common.collect.Lists;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.noise.Structure;
import java.util.ArrayList;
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
  private static final int AT_ONCE = 2;
  private static final double RATIO = 100;
  private static final double ERROR = 0.05;

  /** The rise of the exponent within which it is steady. A lognormal's rises by more. */
  private static final double STEADY = 0.08;

  /** An exponent that is this close above a moment's order counts as equal to it. */
  private static final double CLOSE = 1.004;

  /** A smaller probability is not searched for. */
  private static final double FAINTEST = 1e-18;

  /** A divergence that adds less than this to a moment at the last rung seen is left out. */
  private static final double UNNOTICED = 1e-7;

  /** About the nanoseconds that points may take. */
  private static final double WORK = 1e8;

  private PowerTails() {}

  /** One side of one target, and what is known of its rungs. */
  private static final class Ladder {
    final MomentReading reading;
    final int side;
    final double[] p = new double[RUNGS];
    final double[] errors = new double[RUNGS];

    Ladder(MomentReading reading, int side) {
      this.reading = reading;
      this.side = side;
    }
  }

  /** Returns how many of the mean and the variance exist, for each of a group of targets. */
  static int[] moments(List<MomentReading> readings, Routes routes, Deadline deadline) {
    List<Ladder> ladders = new ArrayList<>();
    for (MomentReading reading : readings) {
      Range range = routes.range(reading.target());
      IntStream.of(1, -1)
          .filter(side -> Double.isInfinite(side > 0 ? range.upper() : range.lower()))
          .forEach(side -> ladders.add(new Ladder(reading, side)));
    }
    List<Variable> targets = List.copyOf(Lists.transform(readings, MomentReading::target));
    for (int first = 0; first < RUNGS; first += AT_ONCE) {
      int from = first;
      List<Ladder> open =
          ladders.stream().filter(ladder -> from == 0 || ladder.p[from - 1] > FAINTEST).toList();
      List<IntFunction<List<Figure>>> rungs = new ArrayList<>();
      for (Ladder ladder : open) {
        IntStream.rangeClosed(from + 1, from + AT_ONCE)
            .forEach(
                rung ->
                    rungs.add(start -> List.of(figure(ladder.reading, ladder.side, rung, start))));
      }
      List<Optional<Estimate>> found =
          open.isEmpty() ? List.of() : routes.ofEach(targets, rungs, WORK, deadline);
      for (int k = 0; k < found.size(); k++) {
        open.get(k / AT_ONCE).p[from + k % AT_ONCE] =
            found.get(k).map(e -> e.means()[0]).orElse(0.0);
        open.get(k / AT_ONCE).errors[from + k % AT_ONCE] =
            found.get(k).map(e -> e.errors()[0]).orElse(0.0);
      }
    }
    return readings.stream()
        .mapToInt(
            reading ->
                ladders.stream()
                    .filter(ladder -> ladder.reading.equals(reading))
                    .mapToInt(
                        ladder ->
                            moments(
                                ladder.p,
                                ladder.errors,
                                routes.anyValue(reading.target(), Structure::mayHavePole)))
                    .min()
                    .orElse(2))
        .toArray();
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
            near > 0.01
                && far <= (1 + STEADY) * near + doubt
                && far <= CLOSE * order + doubt + Math.abs(far - near);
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

package dev.lff.inference.internal.hub;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import dev.lff.inference.internal.cubature.Chart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Holds a pass to the heaviest points of earlier ones. A new chart can leave out a thin part of the
 * posterior, and its own points then agree on a wrong answer. Immutable.
 */
final class Coverage {
  static final Coverage NONE = new Coverage(List.of());

  private static final int KEPT = 64;

  /**
   * A point lies beyond a pass's reach if it would be this many times heavier than all of its own.
   */
  private static final double BEYOND = 2;

  /**
   * Such mass lies about three standard deviations out, so it changes a spread by this multiple.
   */
  private static final double LEVERAGE = 5;

  /**
   * A point in the hub's coordinates, its log density there, and its share of its pass's weight.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Seen(double[] point, double logDensity, double share) {}

  private final List<List<Seen>> passes;

  private Coverage(List<List<Seen>> passes) {
    this.passes = passes;
  }

  /** Returns this with the heaviest points of another pass. */
  Coverage with(Pass pass) {
    List<Pilot.Sample> samples = pass.pilot().samples();
    Comparator<Pilot.Sample> byRatio = Comparator.comparingDouble(Pilot.Sample::ratio);
    List<Seen> seen = new ArrayList<>();
    samples.stream()
        .collect(Comparators.greatest(KEPT, byRatio))
        .forEach(sample -> seen.add(seen(pass, sample, samples.size())));
    List<Seen> heaviest = List.of(seen(pass, pass.pilot().heaviest(), (double) pass.points()));
    return new Coverage(
        ImmutableList.<List<Seen>>builder().addAll(passes).add(seen).add(heaviest).build());
  }

  private static Seen seen(Pass pass, Pilot.Sample sample, double among) {
    double[] point = new double[sample.scores().length];
    double logJacobian = pass.region().chart().map(sample.scores(), point);
    return new Seen(
        point,
        Math.log(sample.ratio() * sample.proposal()) - logJacobian,
        sample.ratio() / pass.mass() / among);
  }

  /**
   * Returns the error from mass that an earlier pass found, and that this one's points do not
   * reach.
   */
  double missedBy(Pass pass) {
    return LEVERAGE
        * passes.stream()
            .mapToDouble(earlier -> earlier.stream().mapToDouble(seen -> missed(seen, pass)).sum())
            .max()
            .orElse(0);
  }

  private static double missed(Seen seen, Pass pass) {
    Chart chart = pass.region().chart();
    double[] scores = chart.scores(seen.point);
    double logJacobian = chart.map(scores, new double[scores.length]);
    double ratio =
        Math.exp(seen.logDensity + logJacobian - pass.region().proposal().logDensity(scores));
    return ratio > BEYOND * pass.pilot().heaviest().ratio() && seen.share > 0
        ? Math.min(seen.share, ratio / pass.mass() / pass.points())
        : 0;
  }
}

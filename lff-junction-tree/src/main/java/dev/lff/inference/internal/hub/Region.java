package dev.lff.inference.internal.hub;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.cubature.Chart;
import dev.lff.inference.internal.cubature.ChartFit;
import dev.lff.inference.internal.cubature.LogFunction;
import dev.lff.inference.internal.cubature.LowRank;
import dev.lff.inference.internal.cubature.Mode;
import dev.lff.inference.internal.cubature.Proposal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One mode's share of the posterior, with the coordinates and the low-rank form that suit it.
 *
 * @param modes all of them, which share each point among themselves
 */
record Region(Mode mode, List<Mode> modes, Chart chart, LowRank lowRank, Proposal proposal) {
  static Region at(Mode mode, List<Mode> modes, LogFunction density) {
    int size = mode.dimensions();
    return new Region(
        mode,
        modes,
        ChartFit.atMode(mode, shared(mode, modes, density)),
        LowRank.standardNormal(size),
        Proposal.of(size));
  }

  private static LogFunction shared(Mode mode, List<Mode> modes, LogFunction density) {
    return points -> {
      double[] logs = density.at(points);
      Arrays.setAll(
          logs,
          i ->
              logs[i] == NEGATIVE_INFINITY
                  ? logs[i]
                  : logs[i] + mode.logShare(points.get(i), modes));
      return logs;
    };
  }

  int dimensions() {
    return mode.dimensions();
  }

  Region with(Chart other) {
    return new Region(
        mode, modes, other, LowRank.standardNormal(dimensions()), Proposal.of(dimensions()));
  }

  Region with(LowRank other) {
    return new Region(mode, modes, chart, other, proposal);
  }

  Region with(Proposal other) {
    return new Region(mode, modes, chart, lowRank, other);
  }

  /**
   * Writes the hub's point at some scores. Returns what to add to the log density there for that of
   * the scores, relative to the mass of the largest mode.
   */
  double map(double[] scores, double[] point) {
    return chart.map(scores, point) + mode.logShare(point, modes) - modes.get(0).logMass();
  }

  /** Returns this share's log density as a function of the scores, relative to that mass. */
  LogFunction inScores(LogFunction density) {
    return scores -> {
      List<double[]> points = scores.stream().map(double[]::clone).toList();
      double[] offsets =
          IntStream.range(0, points.size())
              .mapToDouble(i -> map(scores.get(i), points.get(i)))
              .toArray();
      double[] logs = density.at(points);
      Arrays.setAll(
          logs,
          i -> logs[i] + offsets[i] < POSITIVE_INFINITY ? logs[i] + offsets[i] : NEGATIVE_INFINITY);
      return logs;
    };
  }
}

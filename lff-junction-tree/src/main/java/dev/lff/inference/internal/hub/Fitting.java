package dev.lff.inference.internal.hub;

import dev.lff.inference.internal.cubature.ChartFit;
import dev.lff.inference.internal.cubature.LogFunction;
import dev.lff.inference.internal.cubature.LowRank;
import dev.lff.inference.internal.law.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Improves a region from the points of its last pass: its chart first, and then its low-rank form.
 */
final class Fitting {
  /** A density this close to its low-rank form gains nothing from a better one. */
  static final double CLOSE = 0.02;

  /** The Hermite functions on each axis. */
  private static final int FUNCTIONS = 11;

  private static final int HIGHEST_RANK = 24;
  private static final int MOST_SWEEPS = 5;

  /** A sweep must lower the misfit by this factor to be worth its rank. */
  private static final double WORTHWHILE = 0.75;

  private Fitting() {}

  /** Returns the region with a chart that is fitted to the pass's points, if they allow one. */
  static Optional<Region> chart(Pass pass) {
    Region region = pass.region();
    List<double[]> points = new ArrayList<>();
    List<Pilot.Sample> samples = pass.pilot().samples();
    double[] weights = pass.pilot().weights();
    double[] densities = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      points.add(new double[region.dimensions()]);
      region.chart().map(samples.get(i).scores(), points.get(i));
      densities[i] = weights[i] * samples.get(i).proposal();
    }
    return ChartFit.toPoints(points, weights, densities).map(region::with);
  }

  /** Returns about how many points the first sweeps of a cross approximation take. */
  static double leastPoints(int dimensions) {
    return 300.0 * FUNCTIONS * Math.max(1, dimensions - 2);
  }

  /** Returns the best low-rank form that about so many points can buy. */
  static LowRank lowRank(Pass pass, LogFunction density, double budget) {
    Region region = pass.region();
    Pilot pilot = pass.pilot();
    LogFunction inScores = region.inScores(density);
    double logPeak = Math.log(pass.mass()) - region.dimensions() * Special.LOG_ROOT_TWO_PI;
    double[] spent = {0};
    LowRank.Builder builder =
        new LowRank.Builder(
            region.dimensions(),
            points -> {
              spent[0] += points.size();
              return Arrays.stream(inScores.at(points)).map(log -> log - logPeak).toArray();
            },
            FUNCTIONS,
            HIGHEST_RANK);
    LowRank best = region.lowRank();
    LowRank last = best;
    double least = pilot.misfit(best);
    double threshold = 1e-3;
    for (int sweep = 0; sweep < MOST_SWEEPS && spent[0] < budget; sweep++, threshold /= 4) {
      last = builder.sweep(hints(pilot, last), threshold);
      double misfit = pilot.misfit(last);
      if (misfit < WORTHWHILE * least) {
        best = last;
        least = misfit;
      } else if (sweep >= 2) {
        break;
      }
    }
    return best;
  }

  /** The centre comes first, since every line passes through the first hint until it has pivots. */
  private static List<double[]> hints(Pilot pilot, LowRank form) {
    double[] misses = pilot.misses(form);
    return Stream.concat(
            Stream.of(new double[pilot.heaviest().scores().length]),
            IntStream.range(0, misses.length)
                .boxed()
                .sorted(
                    Comparator.comparingDouble(
                        i -> -misses[i] * Math.sqrt(pilot.samples().get(i).proposal())))
                .limit(misses.length / 8)
                .map(i -> pilot.samples().get(i).scores()))
        .toList();
  }
}

package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.cubature.Proposal;
import dev.lff.inference.internal.cubature.UnitPoints;
import dev.lff.inference.internal.form.Resolution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Chooses how finely the groups are integrated, by trying finer, longer and wider rules at a few
 * points of the hub.
 *
 * @param miss what the chosen rules seem to leave out, which no spread of replicates shows
 */
record InnerRules(Resolution resolution, Figures.Miss miss) {
  private static final int POINTS = 30;
  private static final int MOST_LENGTHENINGS = 4;
  private static final int MOST_REFINEMENTS = 7;

  /**
   * The noise that shifts may add to a log density, in tolerances. It averages out over the points.
   */
  private static final double NOISE = 10;

  private static final double MOST_NOISE = 0.01;

  static InnerRules choose(Integrand integrand, Region region, Bulk bulk, double tolerance) {
    if (integrand.depth() == 0) {
      return new InnerRules(Resolution.FIRST, Figures.Miss.NONE);
    }
    Trial trial = new Trial(integrand, region, bulk);
    Resolution resolution = Resolution.FIRST;
    if (trial.difference(resolution, resolution.coveringPrior()).size()
        > Math.max(0.1 * tolerance, 10 * trial.noise(resolution))) {
      resolution = resolution.coveringPrior();
    }
    double noise = trial.noise(resolution);
    for (int round = 0;
        round < MOST_REFINEMENTS && noise > Math.min(MOST_NOISE, NOISE * tolerance);
        round++) {
      resolution = resolution.finer();
      noise = trial.noise(resolution);
    }
    Figures.Miss miss = trial.difference(resolution, resolution.deeper());
    for (int round = 0; round < MOST_LENGTHENINGS && miss.size() > 0.1 * tolerance; round++) {
      resolution = resolution.deeper();
      miss = trial.difference(resolution, resolution.deeper());
    }
    // Groups share a shift, so the product of their unbiased integrals is biased by their
    // covariance.
    return new InnerRules(resolution, miss.or(new Figures.Miss(noise * noise, -1)));
  }

  /** The same few points under different rules. */
  private static final class Trial {
    private final Integrand integrand;
    private final Region region;
    private final Bulk bulk;
    private final UnitPoints points;
    private final Map<Resolution, Sums> sums = new HashMap<>();
    private final Map<Resolution, Double> noises = new HashMap<>();

    Trial(Integrand integrand, Region region, Bulk bulk) {
      this.integrand = integrand;
      this.region = region.with(Proposal.narrow());
      this.bulk = bulk;
      points = UnitPoints.of(POINTS, region.dimensions(), integrand.depth());
    }

    private Design design() {
      return new Design(region, points, false, POSITIVE_INFINITY, 1);
    }

    Figures.Miss difference(Resolution first, Resolution second) {

      return new Figures(integrand.plan, bulk, sums(second), slot -> 2).difference(sums(first));
    }

    private Sums sums(Resolution resolution) {
      return sums.computeIfAbsent(
          resolution,
          unused -> {
            Moments moments = new Moments(bulk.centres(), integrand.width);
            RandomGenerator random = new SplittableRandom(1);
            return moments.total(
                design()
                    .run(
                        integrand,
                        resolution,
                        (evaluation, weights) -> evaluation.read(weights, moments, random)));
          });
    }

    /**
     * Returns the weighted root mean square of what half a step's shift does to the log density.
     */
    double noise(Resolution resolution) {
      return noises.computeIfAbsent(
          resolution,
          unused -> {
            Design first = design();
            Design second = design();
            Arrays.stream(second.columns)
                .skip(region.dimensions())
                .forEach(shifts -> Arrays.setAll(shifts, i -> (shifts[i] + 0.5) % 1));
            List<Design> both = List.of(first, second);
            Parallel.forEach(
                2,
                integrand.work() * first.size,
                k -> both.get(k).run(integrand, resolution, (evaluation, weights) -> {}));
            double squares = 0;
            double total = 0;
            for (int i = 0; i < first.size; i++) {
              double sum = first.ratios[i] + second.ratios[i];
              if (sum > 0) {
                squares += Math.pow(first.ratios[i] - second.ratios[i], 2) / sum;
                total += sum;
              }
            }
            return Math.sqrt(squares / total);
          });
    }
  }
}

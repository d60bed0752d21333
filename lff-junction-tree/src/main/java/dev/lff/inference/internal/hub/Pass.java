package dev.lff.inference.internal.hub;

import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.cubature.Calibration;
import dev.lff.inference.internal.cubature.UnitPoints;
import dev.lff.inference.internal.form.Resolution;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A region integrated by several independent shifts of one set of points, whose spread gives the
 * error (L'Ecuyer 2018).
 *
 * @param size the points of each shift
 * @param pilot some of the points, for fitting the next region
 */
record Pass(Region region, int size, List<Sums> replicates, Pilot pilot) {
  static final int REPLICATES = 8;

  /** Takes the centres of the slots, and whether the low-rank form is close enough to be of use. */
  static Pass run(
      Integrand integrand,
      Resolution resolution,
      Region region,
      UnitPoints points,
      double[] centres,
      boolean calibrated,
      long seed) {
    Optional<Calibration> calibration =
        calibrated
            ? Optional.of(new Calibration(region.lowRank(), region.dimensions(), points.size()))
            : Optional.empty();
    int count = integrand.plan.isExact() ? 1 : REPLICATES;
    long[] seeds = new SplittableRandom(seed).longs(count).toArray();
    Sums[] sums = new Sums[count];
    Pilot[] pilots = new Pilot[count];
    Parallel.forEach(
        count,
        (1000 + integrand.work()) * points.size() * count,
        r -> {
          Design design = new Design(region, points, calibration, seeds[r]);
          Moments moments = new Moments(centres, integrand.width);
          RandomGenerator random = new SplittableRandom(~seeds[r]);
          sums[r] =
              moments.total(
                  design.run(
                      integrand,
                      resolution,
                      (evaluation, weights) -> evaluation.read(weights, moments, random)));
          pilots[r] = Pilot.of(design, r);
        });
    return new Pass(region, points.size(), List.of(sums), Pilot.merge(List.of(pilots)));
  }

  /** Returns the region's mass, relative to the estimate at the largest mode. */
  double mass() {
    return replicates.stream().mapToDouble(Sums::weight).average().orElseThrow();
  }

  Sums mean() {
    return Sums.mean(replicates);
  }
}

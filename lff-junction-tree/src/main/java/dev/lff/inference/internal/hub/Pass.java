package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.cubature.LowRank;
import dev.lff.inference.internal.cubature.UnitPoints;
import dev.lff.inference.internal.form.Resolution;
import java.util.Arrays;
import java.util.List;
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

  /** Takes where the slots lie, and whether the low-rank form is close enough to be of use. */
  static Pass run(
      Integrand integrand,
      Resolution resolution,
      Region region,
      UnitPoints points,
      Bulk bulk,
      boolean calibrated,
      long seed) {
    int count = integrand.plan.isExact() ? 1 : REPLICATES;
    long[] seeds = new SplittableRandom(seed).longs(count).toArray();
    Sums[][] sums = new Sums[2][count];
    Pilot[] pilots = new Pilot[count];
    Parallel.forEach(
        count,
        (1000 + integrand.work()) * points.size() * count,
        r -> {
          Design design = new Design(region, points, calibrated, POSITIVE_INFINITY, seeds[r]);
          Moments moments = new Moments(bulk.centres(), integrand.width);
          RandomGenerator random = new SplittableRandom(~seeds[r]);
          List<Sums> both =
              List.of(Sums.zero(bulk.centres().length), Sums.zero(bulk.centres().length));
          double[] rivalWeight = {0};
          int[] first = {0};
          double weight =
              design.run(
                  integrand,
                  resolution,
                  (evaluation, weights) -> {
                    evaluation.read(weights, moments, random);
                    if (!region.lowRank().isStandardNormal()) {
                      double[] rivals =
                          Arrays.copyOfRange(design.rivals, first[0], first[0] + weights.length);
                      first[0] += evaluation.count();
                      rivalWeight[0] += Vectors.dot(rivals, weights);
                      moments.addTo(both.get(0), Vectors.ones(weights.length));
                      moments.addTo(both.get(1), rivals);
                      moments.clear();
                    }
                  });
          sums[0][r] = moments.total(weight).plus(both.get(0));
          sums[1][r] = moments.total(rivalWeight[0]).plus(both.get(1));
          pilots[r] = Pilot.of(design, r);
        });
    Pass pass = new Pass(region, points.size(), List.of(sums[0]), Pilot.merge(List.of(pilots)));
    if (region.lowRank().isStandardNormal() || !calibrated) {
      return pass;
    }
    // A train that fits better may yet be harder for a lattice than the density itself is.
    Pass rival =
        new Pass(
            region.with(LowRank.standardNormal(region.dimensions())),
            pass.size,
            List.of(sums[1]),
            pass.pilot);
    return rival.error(integrand, bulk) < pass.error(integrand, bulk) ? rival : pass;
  }

  private double error(Integrand integrand, Bulk bulk) {
    return new Figures(integrand.plan, bulk, mean(), slot -> 2).spread(replicates).size();
  }

  /** Returns the region's mass, relative to the estimate at the largest mode. */
  double mass() {
    return replicates.stream().mapToDouble(Sums::weight).average().orElseThrow();
  }

  Sums mean() {
    return Sums.mean(replicates);
  }

  /** Returns the number of points in all shifts together. */
  long points() {
    return (long) size() * replicates().size();
  }
}

package dev.lff.inference.internal.hub;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.form.Resolution;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Roughly where each slot's values lie around one mode. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Bulk(double[] centres, double[] widths) {
  /** Reads the slots at some typical points, once for the centres and again about those. */
  static Bulk at(Integrand integrand, Integrand.Points points, Resolution resolution) {
    double[] centres = new double[integrand.plan.readouts().size()];
    Sums first = read(integrand, points, resolution, centres);
    Arrays.setAll(centres, slot -> Double.isFinite(first.offset(slot)) ? first.offset(slot) : 0);
    Sums second = read(integrand, points, resolution, centres);
    return new Bulk(centres, IntStream.range(0, centres.length).mapToDouble(second::sd).toArray());
  }

  private static Sums read(
      Integrand integrand, Integrand.Points points, Resolution resolution, double[] centres) {
    Moments moments = Moments.ofBulk(centres, integrand.width);
    RandomGenerator random = new SplittableRandom(1);
    double[] total = {0};
    integrand.run(
        points,
        resolution,
        (first, evaluation) -> {
          double[] weights = evaluation.unitWeights();
          total[0] += Vectors.sum(weights);
          evaluation.read(weights, moments, random);
        });
    return moments.total(total[0]);
  }
}

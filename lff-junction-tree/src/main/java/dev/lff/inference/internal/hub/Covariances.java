package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The covariances of slots that are independent once the hub is fixed: those of their means there.
 */
public final class Covariances {
  private Covariances() {}

  /** Returns the matrix, row by row, from as many points as the answer took. */
  public static double[] ofMeans(HubSolution solution, int[] slots) {
    int size = slots.length;
    double[] centres =
        IntStream.range(0, solution.plan().readouts().size()).mapToDouble(solution::mean).toArray();
    int replicates = solution.passes.get(0).replicates().size();
    double[][] sums = new double[replicates * solution.passes.size()][size * size];
    double[] totals = new double[sums.length];
    Integrand integrand = solution.integrand;
    Parallel.forEach(
        sums.length,
        POSITIVE_INFINITY,
        task -> {
          Moments moments = new Moments(centres, integrand.width);
          RandomGenerator random = new SplittableRandom(task);
          int region = task / replicates;
          totals[task] =
              solution
                  .design(region, solution.passes.get(region).size(), task)
                  .run(
                      integrand,
                      solution.resolution,
                      (evaluation, weights) -> {
                        moments.clear();
                        evaluation.read(
                            Arrays.stream(weights).map(w -> w == 0 ? 0 : 1).toArray(),
                            moments,
                            random);
                        for (int i = 0; i < evaluation.count(); i++) {
                          int place = i;
                          double[] means =
                              Arrays.stream(slots)
                                  .mapToDouble(slot -> moments.first(slot, place))
                                  .toArray();
                          for (int row = 0; row < size; row++) {
                            Vectors.axpy(
                                weights[i] * means[row], means, 0, sums[task], row * size, size);
                          }
                        }
                      });
        });
    integrand.release();
    double[] matrix = new double[size * size];
    Arrays.stream(sums).forEach(sum -> Vectors.axpy(1 / Vectors.sum(totals), sum, matrix));
    return matrix;
  }
}

package dev.lff.inference.internal.hub;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.cubature.Calibration;
import dev.lff.inference.internal.cubature.LowRank;
import dev.lff.inference.internal.cubature.UnitPoints;
import dev.lff.inference.internal.form.Resolution;
import java.util.ArrayList;
import java.util.Arrays;

/** One random shift of a set of points, laid over a region. Their weights sum to about its mass. */
final class Design {
  /** A weight below this changes no figure, and its point may hold values that have overflowed. */
  private static final double NEGLIGIBLE = 1e-200;

  /** Points are mapped so many at a time. */
  private static final int BLOCK = 4096;

  /** Is told of each batch of points. */
  interface Visitor {
    /** Takes a weight for each place in the batch, which is 0 past its end. */
    void visit(Integrand.Evaluation evaluation, double[] weights);
  }

  final Region region;
  final int size;

  /** A column for each coordinate of the chart, and then for each depth of inner rules. */
  final double[][] columns;

  /** The density from which each point came. */
  final double[] proposals;

  /** The low-rank density at each point, over the proposal's. */
  final double[] expected;

  /** The true density over the proposal's, after a run. It is NaN where that is undefined. */
  final double[] ratios;

  private final double[] factors;
  private final double ceiling;

  /** The weights by the standard normal alone, over those by the low-rank form. */
  final double[] rivals;

  /** Takes the largest ratio that a point may have and still get a weight. */
  Design(Region region, UnitPoints points, boolean calibrated, double ceiling, long seed) {
    this.ceiling = ceiling;
    this.region = region;
    size = points.size();
    columns = points.columns(seed);
    proposals = Vectors.ones(size);
    for (int k = 0; k < region.dimensions(); k++) {
      Parallel.checkInterrupt();
      region.proposal().transform(k, columns[k], proposals);
    }
    expected = overProposals(region.lowRank());
    factors = calibrated ? calibrate(region.lowRank(), expected) : Vectors.ones(size);
    rivals = Vectors.ones(size);
    if (calibrated && !region.lowRank().isStandardNormal()) {
      LowRank normal = LowRank.standardNormal(region.dimensions());
      double[] plain = calibrate(normal, overProposals(normal));
      Arrays.setAll(rivals, i -> plain[i] / factors[i]);
    }
    ratios = new double[size];
  }

  private double[] overProposals(LowRank form) {
    double[] values = form.at(columns, size);
    Arrays.setAll(values, i -> values[i] / proposals[i]);
    return values;
  }

  private double[] calibrate(LowRank form, double[] weights) {
    return new Calibration(form, region.dimensions(), size).factors(columns, weights);
  }

  double[] scores(int point) {
    double[] scores = new double[region.dimensions()];
    Arrays.setAll(scores, k -> columns[k][point]);
    return scores;
  }

  /** Evaluates all points, and returns the sum of their weights. */
  double run(Integrand integrand, Resolution resolution, Visitor visitor) {
    int dimensions = region.dimensions();
    double[] total = {0};
    double[] weights = new double[integrand.width];
    for (int from = 0; from < size; from += BLOCK) {
      int start = from;
      double[] offsets = new double[Math.min(BLOCK, size - from)];
      Integrand.Points points = new Integrand.Points(new ArrayList<>(), new ArrayList<>());
      for (int i = 0; i < offsets.length; i++) {
        double[] point = new double[dimensions];
        offsets[i] = region.map(scores(from + i), point);
        double[] shifts = new double[integrand.depth()];
        for (int level = 0; level < shifts.length; level++) {
          shifts[level] = columns[dimensions + level][from + i];
        }
        points.coordinates().add(point);
        points.shifts().add(shifts);
      }
      integrand.run(
          points,
          resolution,
          (first, evaluation) -> {
            Arrays.fill(weights, 0);
            for (int i = 0, at = start + first; i < evaluation.count(); i++, at++) {
              ratios[at] = Math.exp(evaluation.logs[i] + offsets[first + i]) / proposals[at];
              weights[i] =
                  ratios[at] > NEGLIGIBLE && ratios[at] <= ceiling
                      ? ratios[at] * factors[at] / size
                      : 0;
              total[0] += weights[i];
            }
            visitor.visit(evaluation, weights);
          });
    }
    return total[0];
  }
}

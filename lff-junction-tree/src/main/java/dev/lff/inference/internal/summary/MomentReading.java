package dev.lff.inference.internal.summary;

import dev.lff.core.Continuous;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.integral.Cloud;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.noise.Branch;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The mean and the standard deviation, from powers of the distance to a centre.
 *
 * @param unit about the width of the bulk
 * @param moments how many of the two exist
 */
record MomentReading(Continuous target, double tolerance, double centre, double unit, int moments)
    implements Reading {
  /** A spread that is this small a part of the value is rounding. */
  private static final double ROUNDING = 3e-14;

  private static final double OVERFLOWED = 1e260;

  /** Takes a centre and a unit from a variable's points. */
  static MomentReading of(Continuous target, double tolerance, Cloud cloud, int column) {
    double[] q = cloud.quantiles(column, 1e-3, 0.16, 0.5, 0.84, 1 - 1e-3);
    double unit =
        DoubleStream.of(0.5 * (q[3] - q[1]), q[4] - q[0], Math.abs(q[2]), 1)
            .filter(
                width ->
                    width > ROUNDING * Math.abs(q[2]) && width > 1e-100 && Double.isFinite(width))
            .findFirst()
            .orElse(Math.abs(q[2]));
    double mean = q[2] + cloud.mean(column, x -> Math.max(q[0], Math.min(q[4], x)) - q[2]);
    return Double.isFinite(mean)
        ? new MomentReading(target, tolerance, mean, unit, 2)
        : new MomentReading(target, tolerance, 0, 1, 2);
  }

  MomentReading withMoments(int others) {
    return new MomentReading(target, tolerance, centre, unit, others);
  }

  /** Returns the distance to the centre, in units. */
  Formula offset(Branch branch) {
    return branch
        .circuit()
        .sum()
        .plusTermsOf(
            1 / unit,
            branch.circuit().sum().plusTermsOf(1, branch.value(target)).plus(-centre).build())
        .build();
  }

  @Override
  public List<Figure> figures(int start) {
    List<Figure> both =
        List.of(
            new Figure(
                this::offset,
                means ->
                    tolerance
                        * spread(means, start)
                        / (1 + 3 * Math.abs(means[start]) / spread(means, start))),
            new Figure(
                branch -> branch.circuit().square(offset(branch)),
                means -> 1.3 * tolerance * Math.pow(spread(means, start), 2)));
    return both.subList(0, moments);
  }

  private double spread(double[] means, int start) {
    if (moments < 2) {
      return 1;
    }
    double rounding = Math.max(1e-140, ROUNDING * Math.abs(centre) / unit);
    double sd = Math.sqrt(variance(means, start));
    return sd > rounding ? sd : rounding / tolerance;
  }

  private static double variance(double[] means, int start) {
    return Math.max(0, means[start + 1] - means[start] * means[start]);
  }

  @Override
  public Summary summary(Estimate estimate, int start) {
    if (moments == 0) {
      return new Summary(new double[] {Double.NaN, Double.NaN}, new double[2], unit);
    }
    double offset = estimate.means()[start];
    double error = estimate.errors()[start];
    double mean = centre + unit * offset;
    if (moments == 1) {
      return new Summary(new double[] {mean, Double.NaN}, new double[] {unit * error, 0}, unit);
    }
    double sd = Math.sqrt(variance(estimate.means(), start));
    double ofVariance = estimate.errors()[start + 1] + 2 * Math.abs(offset) * error;
    double ofSd = Math.min(Math.sqrt(ofVariance), ofVariance / (2 * sd + Double.MIN_NORMAL));
    return unit * sd <= ROUNDING * Math.abs(mean)
        ? new Summary(
            new double[] {mean, 0},
            new double[] {unit * error, unit * ofSd},
            Math.max(1, Math.abs(mean)))
        : new Summary(
            new double[] {mean, unit * sd}, new double[] {unit * error, unit * ofSd}, unit * sd);
  }

  /** A variance about a distant centre is lost in rounding, and a moment that overflows is none. */
  @Override
  public Reading after(Estimate estimate, int start) {
    double[] means = estimate.means();
    for (int order = 0; order < moments; order++) {
      if (Math.abs(means[start + order]) > OVERFLOWED) {
        return withMoments(order);
      }
    }
    boolean isDistant =
        moments == 2
            && Math.abs(means[start]) > 3 * spread(means, start)
            && Double.isFinite(means[start]);
    return isDistant
        ? new MomentReading(target, tolerance, centre + unit * means[start], unit, moments)
        : this;
  }
}

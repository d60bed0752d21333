package dev.lff.inference.internal.integral;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.cubature.SobolPoints;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One component of one region's proposal, and the sums over its Sobol points so far. All components
 * weigh a point by their whole mixture (Veach and Guibas 1995), so each may have any number of
 * points.
 */
final class Stratum {
  /** Independent scramblings, whose spread is the error. */
  static final int REPLICATES = 8;

  private final Integrand integrand;
  private final Proposal proposal;
  private final Proposal.Component component;
  private final SobolPoints sobol;
  private final long seed;
  private final double lineError;
  final Sums[] sums = new Sums[REPLICATES];

  /** The points of each replicate. */
  int count;

  Stratum(
      Integrand integrand,
      Proposal proposal,
      Proposal.Component component,
      long seed,
      double lineError) {
    this.integrand = integrand;
    this.proposal = proposal;
    this.component = component;
    this.seed = seed;
    this.lineError = lineError;
    sobol = SobolPoints.unlimited(component.means.length);
    Arrays.setAll(sums, unused -> new Sums(integrand.length));
  }

  /** Returns about how many nanoseconds one more point in each replicate takes. */
  double cost() {
    double mixture = proposal.components().stream().mapToInt(c -> 20 + 3 * c.moved()).sum();
    return REPLICATES * (Evaluator.cost(integrand, component.means.length) + mixture);
  }

  /** Visits some points of a replicate, with weights that are to be divided by their number. */
  void visit(long replicate, int from, int to, BiConsumer<double[], Sums> visitor) {
    double[] z = new double[component.means.length];
    double logShare = Math.log(component.share);
    Evaluator evaluator = new Evaluator(integrand, z.length, lineError);
    Consumer<Sums> weighing =
        point -> {
          point.scale += logShare - proposal.logRatio(z);
          visitor.accept(z, point);
        };
    sobol.walk(
        seed * 1_000_003 + replicate,
        from,
        to,
        unit -> {
          component.place(unit, z);
          evaluator.at(z, weighing);
        });
  }

  /** Returns a replicate's sums with more points, and leaves this as it is. */
  Sums extended(int replicate, int to) {
    Sums more = new Sums(integrand.length);
    more.add(sums[replicate], 0);
    visit(replicate, count, to, (z, point) -> more.addValues(point));
    return more;
  }

  /** Returns what the heaviest point adds to one mean, in units of {@code exp(scale)}. */
  double heaviest(int position, double scale) {
    return Arrays.stream(sums)
            .filter(own -> own.scale > scale - 700)
            .mapToDouble(own -> Math.exp(own.scale - scale) * own.sizes[position])
            .max()
            .orElse(0)
        / count;
  }

  /** Returns a replicate's mean, in units of {@code exp(scale)}. */
  double[] means(int replicate, double scale) {
    double factor = Math.exp(sums[replicate].scale - scale) / count;
    return factor > 0
        ? Vectors.scaled(factor, sums[replicate].values)
        : new double[integrand.length];
  }
}

package dev.lff.inference.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the components of a {@link Proposal} to weighted points, by expectation maximisation as in
 * Cappé et al. (2008). A departure from the prior that the points do not bear out is dropped.
 */
final class Clusters {
  private static final int MOST = 8;
  private static final int STEPS = 5;
  private static final double LEAST_SHARE = 2e-3;

  /** Standard errors from which a mean or a width counts as moved. */
  private static final double SIGNIFICANT = 3;

  /** A component that is narrower than its target would make weights without a bound. */
  private static final double WIDENING = 1.3;

  private final List<double[]> points;
  private final double[] weights;
  private final double effective;

  /** Takes the share of the points that may count as independent. */
  Clusters(List<double[]> points, double[] weights, double independence) {
    this.points = points;
    this.weights = Vectors.scaled(1 / Vectors.sum(weights), weights);
    effective = independence / Vectors.dot(this.weights, this.weights);
  }

  /** Returns as many components as the Bayesian information criterion favours. */
  List<Proposal.Component> fit() {
    int size = points.get(0).length;
    List<Proposal.Component> best = step(Proposal.prior(size).components());
    for (int count = 2; count <= MOST; count *= 2) {
      List<Proposal.Component> more = seeds(count, best.get(0).sds);
      for (int step = 0; step < STEPS; step++) {
        more = step(more);
      }
      if (more.isEmpty() || !(criterion(more) > criterion(best))) {
        break;
      }
      best = more;
    }
    return widened(best);
  }

  /** Returns some components after they have moved towards the points. */
  List<Proposal.Component> refit(List<Proposal.Component> components) {
    return widened(step(step(components)));
  }

  /** Each seed is the point that is farthest from those before it. */
  private List<Proposal.Component> seeds(int count, double[] sds) {
    List<Proposal.Component> seeds = new ArrayList<>();
    double[] centre = points.get(0);
    double[] distances = new double[points.size()];
    Arrays.fill(distances, POSITIVE_INFINITY);
    while (seeds.size() < count) {
      seeds.add(new Proposal.Component(1.0 / count, centre, sds));
      for (int i = 0; i < distances.length; i++) {
        double sum = 0;
        for (int k = 0; k < centre.length; k++) {
          sum += Math.pow(points.get(i)[k] - centre[k], 2);
        }
        distances[i] = Math.min(distances[i], sum);
      }
      centre = points.get(Doubles.indexOf(distances, Doubles.max(distances)));
    }
    return seeds;
  }

  private double criterion(List<Proposal.Component> components) {
    Proposal mixture = new Proposal(components);
    double fit =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * mixture.logRatio(points.get(i)))
            .sum();
    return effective * fit
        - Math.log(effective) * components.stream().mapToInt(c -> 1 + c.moved()).sum();
  }

  private List<Proposal.Component> step(List<Proposal.Component> components) {
    Proposal mixture = new Proposal(components);
    double[] totals = points.stream().mapToDouble(mixture::logRatio).toArray();
    List<Proposal.Component> next = new ArrayList<>();
    for (Proposal.Component component : components) {
      double[] own = new double[weights.length];
      Arrays.setAll(own, i -> weights[i] * Math.exp(component.logRatio(points.get(i)) - totals[i]));
      if (Vectors.sum(own) > LEAST_SHARE) {
        next.add(moments(own, component));
      }
    }
    return next;
  }

  private Proposal.Component moments(double[] own, Proposal.Component before) {
    double share = Vectors.sum(own);
    double count =
        share * share / Vectors.dot(own, own) * effective * Vectors.dot(weights, weights);
    double[] means = new double[before.means.length];
    double[] sds = new double[means.length];
    for (int i = 0; i < own.length; i++) {
      double[] point = points.get(i);
      for (int k = 0; k < means.length; k++) {
        double offset = point[k] - before.means[k];
        means[k] += own[i] / share * offset;
        sds[k] += own[i] / share * offset * offset;
      }
    }
    for (int k = 0; k < means.length; k++) {
      // The old width counts as one point, so that a few heavy ones cannot collapse the new.
      double variance = Math.max(0, sds[k] - means[k] * means[k]);
      double sd =
          Math.sqrt(
              (count * variance + (count < 20 ? before.sds[k] * before.sds[k] : 0))
                  / (count + (count < 20 ? 1 : 0)));
      double mean = before.means[k] + means[k];
      double noise = SIGNIFICANT / Math.sqrt(count);
      sds[k] = Math.abs(Math.log(sd)) > Math.max(0.1, Math.min(1, noise)) ? Math.max(sd, 1e-12) : 1;
      means[k] = sds[k] < 1 || Math.abs(mean) > Math.max(0.05, Math.min(2, noise)) ? mean : 0;
    }
    return new Proposal.Component(share, means, sds);
  }

  /** A component that is narrow gets a twin with tails like the prior's. */
  private static List<Proposal.Component> widened(List<Proposal.Component> components) {
    List<Proposal.Component> all = new ArrayList<>();
    for (Proposal.Component c : components) {
      double[] sds =
          Arrays.stream(c.sds).map(sd -> Math.max(sd, Math.min(1, WIDENING * sd))).toArray();
      all.add(new Proposal.Component(c.share, c.means, sds));
      if (Arrays.stream(sds).anyMatch(sd -> sd < 1)) {
        double[] wide = Arrays.stream(sds).map(sd -> Math.max(sd, Math.min(1, 4 * sd))).toArray();
        all.add(new Proposal.Component(0.25 * c.share, c.means, wide));
      }
    }
    return all;
  }
}

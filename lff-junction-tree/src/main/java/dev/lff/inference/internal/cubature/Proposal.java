package dev.lff.inference.internal.cubature;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The distribution from which points come, in a chart's scores. Each coordinate is logistic, and so
 * has heavier tails than the posterior: their ratio dies away at the faces of the unit cube, which
 * is what a lattice needs. Where a tail holds more than a normal one, further logistic terms put
 * points there. Immutable.
 */
public final class Proposal {
  private static final int MOST_STEPS = 100;

  /** One term of a coordinate's mixture. The main one has the weight 1. */
  public record Term(double weight, double centre, double scale) {}

  private final double scale;

  /** All terms of each coordinate that has further ones. */
  private final Map<Integer, List<Term>> mixtures;

  private Proposal(double scale, Map<Integer, List<Term>> mixtures) {
    this.scale = scale;
    this.mixtures = mixtures;
  }

  /** Wide points suit a lattice, but waste a share of themselves in each coordinate; empirical. */
  public static Proposal of(int dimensions) {
    return new Proposal(0.55 + 0.9 * Math.exp(-(dimensions - 1) / 5.0), Map.of());
  }

  /** Returns one whose points keep to the bulk. */
  public static Proposal narrow() {
    return new Proposal(0.7, Map.of());
  }

  /** Returns this with further terms in one coordinate, in place of any that it had. */
  public Proposal with(int axis, List<Term> more) {
    Map<Integer, List<Term>> all = new HashMap<>(mixtures);
    all.put(axis, ImmutableList.<Term>builder().add(new Term(1, 0, scale)).addAll(more).build());
    return new Proposal(scale, all);
  }

  /** Returns the distance beyond which one of so many points lies, on a side of an axis. */
  public double reach(int axis, int sign, double points) {
    double[] column = {sign < 0 ? 1 / points : 1 - 1 / points};
    transform(axis, column, new double[1]);
    return sign * column[0];
  }

  /** Turns uniform numbers into one coordinate's scores, and multiplies in the density of each. */
  public void transform(int axis, double[] column, double[] densities) {
    List<Term> terms = mixtures.get(axis);
    for (int i = 0; i < column.length; i++) {
      double u = column[i];
      double logit = Math.log(u / (1 - u));
      Quantile quantile = terms == null ? new Quantile(scale * logit, scale) : invert(terms, logit);
      column[i] = quantile.score;
      densities[i] *= u * (1 - u) / quantile.slope;
    }
  }

  /** Returns the logarithm of the density at some scores. */
  public double logDensity(double[] scores) {
    double log = 0;
    for (int axis = 0; axis < scores.length; axis++) {
      double density = 0;
      double total = 0;
      for (Term term : mixtures.getOrDefault(axis, List.of(new Term(1, 0, scale)))) {
        double odds = Math.exp(-Math.abs(scores[axis] - term.centre) / term.scale);
        density += term.weight * odds / ((1 + odds) * (1 + odds) * term.scale);
        total += term.weight;
      }
      log += Math.log(density / total);
    }
    return log;
  }

  /** A score, and how fast it grows with the logit of its probability. */
  private record Quantile(double score, double slope) {}

  /** Newton's method on the logit, between the quantiles of the terms. */
  private static Quantile invert(List<Term> terms, double logit) {
    double least = POSITIVE_INFINITY;
    double most = NEGATIVE_INFINITY;
    for (Term term : terms) {
      least = Math.min(least, term.centre + term.scale * logit);
      most = Math.max(most, term.centre + term.scale * logit);
    }
    double y = 0.5 * (least + most);
    for (int step = 0; ; step++) {
      double below = 0;
      double above = 0;
      double density = 0;
      for (Term term : terms) {
        double odds = Math.exp(Math.min(700, (y - term.centre) / term.scale));
        double upper = 1 / (1 + odds);
        below += term.weight * odds * upper;
        above += term.weight * upper;
        density += term.weight * odds * upper * upper / term.scale;
      }
      double miss = Math.log(below / above) - logit;
      double slope = 1 / (density / below + density / above);
      if (Math.abs(miss) < 1e-10 || step == MOST_STEPS) {
        return new Quantile(y, slope);
      }
      least = miss < 0 ? y : least;
      most = miss < 0 ? most : y;
      y -= miss * slope;
      y = y > least && y < most ? y : 0.5 * (least + most);
    }
  }
}

package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.score.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mixture of normal densities with independent coordinates, from which noises are drawn. */
record Proposal(List<Component> components) {

  /** One of the densities. A coordinate in which it is the prior costs nothing. Immutable. */
  static final class Component {
    final double share;
    final double[] means;
    final double[] sds;
    private final int[] moved;
    private final double logFactor;

    Component(double share, double[] means, double[] sds) {
      this.share = share;
      this.means = means;
      this.sds = sds;
      moved = IntStream.range(0, means.length).filter(k -> means[k] != 0 || sds[k] != 1).toArray();
      logFactor = Math.log(share) - Arrays.stream(sds).map(Math::log).sum();
    }

    Component times(double factor) {
      return new Component(factor * share, means, sds);
    }

    int moved() {
      return moved.length;
    }

    /** Returns the logarithm of its share of the density, over the prior's. */
    double logRatio(double[] z) {
      double sum = 0;
      for (int k : moved) {
        double own = (z[k] - means[k]) / sds[k];
        sum += z[k] * z[k] - own * own;
      }
      return logFactor + 0.5 * sum;
    }

    /** Maps a point of the unit cube. */
    void place(double[] unit, double[] z) {
      for (int k = 0; k < z.length; k++) {
        z[k] = means[k] + sds[k] * Scores.of(unit[k]);
      }
    }
  }

  static Proposal prior(int dimensions) {
    return new Proposal(
        List.of(new Component(1, new double[dimensions], Vectors.ones(dimensions))));
  }

  /** Returns a mixture in which some components, whatever their own sum, have a share. */
  Proposal with(List<Component> others, double share) {
    double sum = others.stream().mapToDouble(c -> c.share).sum();
    return others.isEmpty()
        ? this
        : new Proposal(
            Stream.concat(
                    components.stream().map(c -> c.times(1 - share)),
                    others.stream().map(c -> c.times(share / sum)))
                .toList());
  }

  /** Returns the density of the other coordinates. */
  Proposal without(int coordinate) {
    UnaryOperator<double[]> rest =
        x ->
            IntStream.range(0, x.length)
                .filter(k -> k != coordinate)
                .mapToDouble(k -> x[k])
                .toArray();
    return new Proposal(
        components.stream()
            .map(c -> new Component(c.share, rest.apply(c.means), rest.apply(c.sds)))
            .toList());
  }

  /** Returns the logarithm of the density over the prior's. */
  double logRatio(double[] z) {
    double sum = NEGATIVE_INFINITY;
    for (Component component : components) {
      double log = component.logRatio(z);
      sum = log < sum - 30 ? sum : Scores.logSum(sum, log);
    }
    return sum;
  }
}

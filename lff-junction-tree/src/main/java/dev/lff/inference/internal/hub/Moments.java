package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.form.Sink;
import dev.lff.inference.internal.law.Law;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Sums the first two moments of each slot about a centre, apart for each place in a batch. */
final class Moments implements Sink {
  private final double[] centres;
  private final Function<Law, Law.Moments> ofLaws;
  private final double[][] firsts;
  private final double[][] seconds;

  Moments(double[] centres, int width) {
    this(centres, width, Law::moments);
  }

  private Moments(double[] centres, int width, Function<Law, Law.Moments> ofLaws) {
    this.centres = centres;
    this.ofLaws = ofLaws;
    firsts = new double[centres.length][width];
    seconds = new double[centres.length][width];
  }

  /** Returns sums in which a law without moments counts by its bulk. */
  static Moments ofBulk(double[] centres, int width) {
    return new Moments(
        centres,
        width,
        law -> {
          if (Double.isFinite(law.moments().variance())) {
            return law.moments();
          }
          DoubleUnaryOperator quantiles = law.roughQuantiles();
          return new Law.Moments(
              law.centre(),
              Math.pow(0.5 * (quantiles.applyAsDouble(1) - quantiles.applyAsDouble(-1)), 2));
        });
  }

  @Override
  public void points(int slot, double[] weights, double[] values) {
    for (int i = 0; i < weights.length; i++) {
      add(slot, i, weights[i], values[i], 0);
    }
  }

  @Override
  public void normals(int slot, double[] weights, double[] means, double[] variances) {
    for (int i = 0; i < weights.length; i++) {
      add(slot, i, weights[i], means[i], variances[i]);
    }
  }

  @Override
  public void laws(int slot, double[] weights, IntFunction<Optional<Law>> laws) {
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        Law.Moments moments =
            laws.apply(i).map(ofLaws).orElse(new Law.Moments(Double.NaN, Double.NaN));
        add(slot, i, weights[i], moments.mean(), moments.variance());
      }
    }
  }

  private void add(int slot, int place, double weight, double mean, double variance) {
    if (weight != 0) {
      double offset = mean - centres[slot];
      double square = offset * offset + variance;
      // A slightly negative weight must not cancel an infinite moment.
      double factor = square == POSITIVE_INFINITY ? Math.abs(weight) : weight;
      firsts[slot][place] += factor * offset;
      seconds[slot][place] += factor * square;
    }
  }

  double first(int slot, int place) {
    return firsts[slot][place];
  }

  double second(int slot, int place) {
    return seconds[slot][place];
  }

  /** Returns the sums over all places, with the sum of the weights that went in. */
  Sums total(double weight) {
    return new Sums(
        weight,
        Arrays.stream(firsts).mapToDouble(Vectors::sum).toArray(),
        Arrays.stream(seconds).mapToDouble(Vectors::sum).toArray());
  }

  /** Adds a multiple of each place to some sums, but for their weight. */
  void addTo(Sums sums, double[] multiples) {
    for (int slot = 0; slot < firsts.length; slot++) {
      sums.firsts()[slot] += Vectors.dot(multiples, firsts[slot]);
      sums.seconds()[slot] += Vectors.dot(multiples, seconds[slot]);
    }
  }

  void clear() {
    Stream.of(firsts, seconds).flatMap(Arrays::stream).forEach(sums -> Arrays.fill(sums, 0));
  }
}

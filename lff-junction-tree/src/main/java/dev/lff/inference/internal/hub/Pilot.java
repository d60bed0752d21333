package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.cubature.LowRank;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What the points of a pass show of the density itself.
 *
 * @param samples a few thousand of them
 * @param heaviest the point with the largest weight
 * @param undefined the share of the low-rank form's mass at which the density is undefined
 */
record Pilot(List<Pilot.Sample> samples, Pilot.Sample heaviest, double undefined) {
  private static final int MOST_SAMPLES = 8192;

  /**
   * One point.
   *
   * @param proposal the density from which it came
   * @param ratio the true density over that one
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Sample(double[] scores, double proposal, double ratio) {}

  /** Keeps whole shifts for as long as they fit, since a part of one is not evenly spread. */
  static Pilot of(Design design, int replicate) {
    IntFunction<Sample> sample =
        i ->
            new Sample(
                design.scores(i),
                design.proposals[i],
                design.ratios[i] >= 0 ? design.ratios[i] : 0);
    int heaviest = 0;
    double undefined = 0;
    for (int i = 0; i < design.size; i++) {
      heaviest =
          design.ratios[i] > design.ratios[heaviest] || Double.isNaN(design.ratios[heaviest])
              ? i
              : heaviest;
      undefined += Double.isNaN(design.ratios[i]) ? Math.abs(design.expected[i]) / design.size : 0;
    }
    IntStream kept =
        design.size > 2 * MOST_SAMPLES
            ? new SplittableRandom(replicate)
                .ints(2 * MOST_SAMPLES / Pass.REPLICATES, 0, design.size)
            : IntStream.range(0, replicate * design.size < MOST_SAMPLES ? design.size : 0);
    return new Pilot(kept.mapToObj(sample).toList(), sample.apply(heaviest), undefined);
  }

  static Pilot merge(List<Pilot> pilots) {
    return new Pilot(
        pilots.stream().flatMap(pilot -> pilot.samples.stream()).toList(),
        Collections.max(
            Lists.transform(pilots, Pilot::heaviest), Comparator.comparingDouble(Sample::ratio)),
        pilots.stream().mapToDouble(Pilot::undefined).average().orElseThrow());
  }

  /** Returns the ratios of the samples, divided by their mean. */
  double[] weights() {
    double[] ratios = samples.stream().mapToDouble(Sample::ratio).toArray();
    return Vectors.scaled(ratios.length / Vectors.sum(ratios), ratios);
  }

  /**
   * Returns by how much a low-rank form misses each sample's weight. Tails count more, as in a
   * variance.
   */
  double[] misses(LowRank form) {
    int dimensions = heaviest.scores.length;
    double[][] columns = new double[dimensions][samples.size()];
    for (int i = 0; i < samples.size(); i++) {
      for (int k = 0; k < dimensions; k++) {
        columns[k][i] = samples.get(i).scores[k];
      }
    }
    double[] expected = form.at(columns, samples.size());
    double[] misses = weights();
    for (int i = 0; i < misses.length; i++) {
      Sample sample = samples.get(i);
      double emphasis =
          0.5 * (1 + Vectors.dot(sample.scores, sample.scores) / Math.max(1, dimensions));
      misses[i] = emphasis * Math.abs(misses[i] - expected[i] / sample.proposal);
    }
    return misses;
  }

  /**
   * Returns the root mean square of the {@link #misses}, which is infinite if no sample has weight.
   */
  double misfit(LowRank form) {
    double[] misses = misses(form);
    double misfit = Math.sqrt(Vectors.dot(misses, misses) / misses.length);
    return Double.isNaN(misfit) ? POSITIVE_INFINITY : misfit;
  }
}

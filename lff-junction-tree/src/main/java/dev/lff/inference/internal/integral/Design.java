package dev.lff.inference.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Maps;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.lff.core.internal.Parallel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Strata that together integrate a request. Each gets points in proportion to what they gain. */
final class Design {
  /** An error is this many standard errors. */
  private static final double STANDARD_ERRORS = 3;

  private static final double GRAIN = 0.2;
  private static final int FEWEST = 16;
  private static final int MOST = 1 << 28;

  /**
   * A stratum gets at least this share of an even part of the points, in case it hides something.
   */
  private static final double LEAST_PART = 0.05;

  final List<Stratum> strata;
  private final Request request;

  /** For each stratum, what it adds to the variance of the log evidence and of each figure. */
  private final double[][] variances;

  private Estimate estimate;

  /** Starts with about some points in all. */
  Design(List<Stratum> strata, Request request, int points) {
    this.strata = strata;
    this.request = request;
    variances = new double[strata.size()][];
    extend(Maps.toMap(strata, unused -> firstCount(strata, points)));
    estimate = evaluate();
  }

  private static int firstCount(List<Stratum> strata, int points) {
    return Math.max(FEWEST, Integer.highestOneBit(points / Stratum.REPLICATES / strata.size()));
  }

  /** Returns about the nanoseconds that a start with some points takes. */
  static double firstWork(List<Stratum> strata, int points) {
    return firstCount(strata, points) * strata.stream().mapToDouble(Stratum::cost).sum();
  }

  Estimate estimate() {
    return estimate;
  }

  double misfit() {
    return request.misfit(estimate);
  }

  /** Returns about how many nanoseconds all points so far have taken. */
  double work() {
    return strata.stream().mapToDouble(stratum -> stratum.count * stratum.cost()).sum();
  }

  long points() {
    return Stratum.REPLICATES * strata.stream().mapToLong(stratum -> stratum.count).sum();
  }

  /** Doubles the strata that gain most. Returns false if that would pass some work in all. */
  boolean grow(double mostWork) {
    double[] allowed = request.allowed(estimate);
    double[] gains = new double[strata.size()];
    for (int s = 0; s < gains.length; s++) {
      for (int j = 0; j < allowed.length; j++) {
        double error = j == 0 ? estimate.logError() : estimate.errors()[j - 1];
        double gain =
            Math.pow(Math.sqrt(variances[s][j]) / allowed[j] * Math.min(1, error / allowed[j]), 2);
        gains[s] += gain > 0 ? gain / (strata.get(s).count * strata.get(s).cost()) : 0;
      }
    }
    double worthwhile = 0.4 * Doubles.max(gains);
    double fewest = LEAST_PART * points() / Stratum.REPLICATES / strata.size();
    Map<Stratum, Integer> counts = new LinkedHashMap<>();
    double work = work();
    for (int s = 0; s < gains.length; s++) {
      Stratum stratum = strata.get(s);
      if ((gains[s] >= worthwhile || stratum.count < fewest) && stratum.count < MOST) {
        counts.put(stratum, 2 * stratum.count);
        work += stratum.count * stratum.cost();
      }
    }
    if (work > mostWork || counts.isEmpty()) {
      return false;
    }
    extend(counts);
    estimate = evaluate();
    return true;
  }

  /** Nothing changes unless all of it ends in time. */
  private void extend(Map<Stratum, Integer> counts) {
    List<Stratum> chosen = List.copyOf(counts.keySet());
    int[] wanted = Ints.toArray(counts.values());
    Sums[] sums = new Sums[chosen.size() * Stratum.REPLICATES];
    Parallel.forEach(
        sums.length,
        IntStream.range(0, wanted.length).mapToDouble(s -> wanted[s] * chosen.get(s).cost()).sum()
            / 10,
        i ->
            sums[i] =
                chosen
                    .get(i % wanted.length)
                    .extended(i / wanted.length, wanted[i % wanted.length]));
    for (int i = 0; i < sums.length; i++) {
      chosen.get(i % wanted.length).sums[i / wanted.length] = sums[i];
      chosen.get(i % wanted.length).count = wanted[i % wanted.length];
    }
  }

  private Estimate evaluate() {
    int length = request.figures().size() + 1;
    double scale =
        strata.stream()
            .flatMap(s -> Arrays.stream(s.sums))
            .mapToDouble(sums -> sums.scale)
            .max()
            .orElseThrow();
    double[][][] parts = new double[strata.size()][Stratum.REPLICATES][];
    double[] totals = new double[length];
    for (int s = 0; s < parts.length; s++) {
      for (int r = 0; r < Stratum.REPLICATES; r++) {
        double[] part = strata.get(s).means(r, scale);
        parts[s][r] = part;
        Arrays.setAll(totals, j -> totals[j] + part[j] / Stratum.REPLICATES);
      }
    }
    double[] errors = new double[length];
    for (int s = 0; s < parts.length; s++) {
      variances[s] = new double[length];
      for (int j = 0; j < length; j++) {
        StatsAccumulator spread = new StatsAccumulator();
        for (double[] part : parts[s]) {
          spread.add((part[j] - (j == 0 ? 0 : totals[j] / totals[0] * part[0])) / totals[0]);
        }
        // All replicates may have the same number of points beyond a jump, and err by part of one.
        double grain = j == 0 ? 0 : GRAIN * strata.get(s).heaviest(j, scale) / totals[0];
        variances[s][j] = Math.max(grain * grain, spread.sampleVariance()) / Stratum.REPLICATES;
        errors[j] += variances[s][j];
      }
    }
    Arrays.setAll(
        errors,
        j -> Double.isNaN(errors[j]) ? POSITIVE_INFINITY : STANDARD_ERRORS * Math.sqrt(errors[j]));
    return new Estimate(
        scale + Math.log(totals[0]),
        errors[0],
        Arrays.stream(totals, 1, length).map(total -> total / totals[0]).toArray(),
        Arrays.copyOfRange(errors, 1, length));
  }
}

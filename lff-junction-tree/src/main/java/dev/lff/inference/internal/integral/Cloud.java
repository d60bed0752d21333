package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.inference.internal.score.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Weighted points of the posterior of some variables, in two independent halves. Immutable. */
public final class Cloud {
  private static final double NEARLY = 1e-8;
  private static final int FEWEST = 64;
  private static final int MOST_SORTED = 1024;

  /** The values of the variables, counted from 1, after the weight. */
  private final List<double[]> rows = new ArrayList<>();

  private final int firstHalf;

  /** A small cloud shows how to share out the points. */
  Cloud(List<Stratum> strata, int points, long seed) {
    double[] logShares = new double[strata.size()];
    Arrays.fill(logShares, NEGATIVE_INFINITY);
    for (int s = 0; s < logShares.length; s++) {
      int at = s;
      strata
          .get(s)
          .visit(
              -1,
              0,
              FEWEST,
              (z, point) -> logShares[at] = Scores.logSum(logShares[at], point.scale));
    }
    double logTotal = Arrays.stream(logShares).reduce(NEGATIVE_INFINITY, Scores::logSum);
    addHalf(strata, logShares, logTotal, points / 2, 2 * seed);
    firstHalf = rows.size();
    addHalf(strata, logShares, logTotal, points / 2, 2 * seed + 1);
    double largest = rows.stream().mapToDouble(row -> row[0]).max().orElse(0);
    rows.forEach(row -> row[0] = Math.exp(row[0] - largest));
  }

  private void addHalf(
      List<Stratum> strata, double[] logShares, double logTotal, int points, long replicate) {
    for (int s = 0; s < logShares.length; s++) {
      int count =
          Math.max(
              FEWEST,
              Integer.highestOneBit((int) (1.4 * points * Math.exp(logShares[s] - logTotal))));
      strata
          .get(s)
          .visit(
              replicate,
              0,
              count,
              (z, point) -> {
                double[] row = point.values.clone();
                row[0] = point.scale - Math.log(count);
                rows.add(row);
              });
    }
  }

  private Cloud(Cloud other, double[] exact) {
    firstHalf = other.firstHalf;
    for (double[] row : other.rows) {
      double[] rounded = row.clone();
      for (double value : exact) {
        Arrays.setAll(
            rounded,
            k ->
                k > 0 && Math.abs(row[k] - value) <= NEARLY * Math.abs(value) ? value : rounded[k]);
      }
      rows.add(rounded);
    }
  }

  /** Returns this with any value that is very near one of some others replaced by it. */
  public Cloud roundedTo(double[] exact) {
    return exact.length == 0 ? this : new Cloud(this, exact);
  }

  public int size() {
    return rows.size();
  }

  public double weight(int point) {
    return rows.get(point)[0];
  }

  public double value(int point, int variable) {
    return rows.get(point)[variable + 1];
  }

  public double[] values(int point) {
    return Arrays.copyOfRange(rows.get(point), 1, rows.get(point).length);
  }

  /** Returns the mean of a function of a variable. */
  public double mean(int variable, DoubleUnaryOperator function) {
    return rows.stream()
            .mapToDouble(row -> row[0] * function.applyAsDouble(row[variable + 1]))
            .sum()
        / rows.stream().mapToDouble(row -> row[0]).sum();
  }

  /** Returns 0 or 1. */
  public int half(int point) {
    return point < firstHalf ? 0 : 1;
  }

  /**
   * Returns roughly a variable's quantiles at some rising levels, or zeros if there is no point.
   */
  public double[] quantiles(int variable, double... levels) {
    int stride = 1 + 2 * (rows.size() / MOST_SORTED / 2);
    List<double[]> sorted = new ArrayList<>();
    for (int i = 0; i < rows.size(); i += stride) {
      sorted.add(rows.get(i));
    }
    sorted.sort(Comparator.comparingDouble(row -> row[variable + 1]));
    double total = sorted.stream().mapToDouble(row -> row[0]).sum();
    double[] quantiles = new double[levels.length];
    double sum = 0;
    for (int k = 0, i = 0; k < levels.length && !rows.isEmpty(); k++) {
      while (i + 1 < sorted.size() && sum + sorted.get(i)[0] < levels[k] * total) {
        sum += sorted.get(i++)[0];
      }
      quantiles[k] = sorted.get(i)[variable + 1];
    }
    return quantiles;
  }

  /** Returns rows of values in a random order, each point as often as its weight says. */
  public List<double[]> resample(int count, RandomGenerator random) {
    List<double[]> drawn = new ArrayList<>();
    double[] cumulative = rows.stream().mapToDouble(row -> row[0]).toArray();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    for (int i = 0; i < count; i++) {
      int found =
          Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
      drawn.add(values(found >= 0 ? found : -found - 1));
    }
    return drawn;
  }
}

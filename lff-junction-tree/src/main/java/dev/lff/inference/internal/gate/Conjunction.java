package dev.lff.inference.internal.gate;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.score.OfScores;
import dev.lff.inference.internal.score.Scores;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The probability that each of some gates is on one side of a threshold. The thresholds part each
 * leaf's values into bands, and all diagrams are followed at once. Nothing is subtracted, so a
 * narrow interval or a rare event keeps its digits.
 *
 * <p>It takes, leaf by leaf, the normal score of each threshold. Immutable but for its cache.
 */
final class Conjunction implements OfScores {
  private static final int MOST_STATES = 400_000;
  private static final int MOST_CACHED = 1 << 12;

  /**
   * That a gate is above a threshold, or that it is not.
   *
   * @param threshold its rank among all thresholds
   */
  record Test(int root, int threshold, boolean isAbove) {}

  private final int bands;

  /**
   * For each state its leaf, and the state that each band leads to. States 0 and 1 are the answers.
   */
  private final int[] table;

  private final int start;

  /** A leaf that is not summed over makes the same few arguments at every point. */
  private final Map<ImmutableDoubleArray, Double> known = new ConcurrentHashMap<>();

  private static final class Builder {
    final Diagram diagram;
    final List<Test> tests;
    final int bands;
    final Map<ImmutableIntArray, Integer> states = new HashMap<>();
    final ImmutableIntArray.Builder table = ImmutableIntArray.builder();
    int count = 2;

    Builder(Diagram diagram, List<Test> tests, int bands) {
      this.diagram = diagram;
      this.tests = tests;
      this.bands = bands;
    }

    int state(int[] nodes) {
      int leaf = Integer.MAX_VALUE;
      for (int k = 0; k < nodes.length; k++) {
        if (nodes[k] == (tests.get(k).isAbove ? 0 : 1) || contradicts(nodes, k)) {
          return 0;
        }
        leaf = Math.min(leaf, diagram.node(nodes[k]).leaf());
      }
      if (leaf == Integer.MAX_VALUE) {
        return 1;
      }
      ImmutableIntArray key = ImmutableIntArray.copyOf(nodes);
      Integer state = states.get(key);
      if (state == null) {
        state = newState(nodes, leaf);
        states.put(key, state);
      }
      return state;
    }

    /** A gate cannot be above one threshold and below the same or a lower one. */
    boolean contradicts(int[] nodes, int k) {
      for (int j = 0; j < nodes.length && tests.get(k).isAbove; j++) {
        if (nodes[j] == nodes[k]
            && !tests.get(j).isAbove
            && tests.get(j).threshold <= tests.get(k).threshold) {
          return true;
        }
      }
      return false;
    }

    int newState(int[] nodes, int leaf) {
      if (states.size() > MOST_STATES) {
        throw new Unsuitable("the gates share too many parts");
      }
      Parallel.checkInterrupt();
      int[] next = new int[bands];
      for (int band = 0; band < bands; band++) {
        int[] after = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
          after[k] = diagram.next(nodes[k], leaf, band > tests.get(k).threshold);
        }
        next[band] = state(after);
      }
      if (Ints.min(next) == Ints.max(next)) {
        return next[0];
      }
      table.add(leaf).addAll(next);
      return count++;
    }
  }

  /**
   * Follows the diagrams of some tests.
   *
   * @throws Unsuitable if they have too many joint states
   */
  Conjunction(Diagram diagram, List<Test> tests, int thresholds) {
    bands = thresholds + 1;
    Builder builder = new Builder(diagram, tests, bands);
    start = builder.state(tests.stream().mapToInt(Test::root).toArray());
    table = builder.table.build().toArray();
  }

  boolean isImpossible() {
    return start == 0;
  }

  /** Returns the logarithm of the probability. */
  @Override
  public double applyAsDouble(double[] scores) {
    ImmutableDoubleArray key = ImmutableDoubleArray.copyOf(scores);
    Double log = known.get(key);
    if (log == null) {
      log = Math.log(probability(scores));
      if (known.size() < MOST_CACHED) {
        known.put(key, log);
      }
    }
    return log;
  }

  private double probability(double[] scores) {
    Parallel.checkInterrupt();
    double[] masses = new double[scores.length / (bands - 1) * bands];
    for (int i = 0; i < masses.length; i++) {
      int band = i % bands;
      int upper = i - i / bands;
      double from = band == 0 ? NEGATIVE_INFINITY : scores[upper - 1];
      masses[i] =
          Math.exp(Scores.logMass(from, band == bands - 1 ? POSITIVE_INFINITY : scores[upper]));
    }
    double[] values = new double[2 + table.length / (bands + 1)];
    values[1] = 1;
    for (int state = 2, at = 0; state < values.length; state++) {
      int leaf = table[at++] * bands;
      double sum = 0;
      for (int band = 0; band < bands; band++) {
        sum += masses[leaf + band] * values[table[at++]];
      }
      values[state] = sum;
    }
    return values[start];
  }
}

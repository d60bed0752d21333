package dev.lff.learning.internal;

import com.google.common.math.Stats;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Looks for the best way to turn a leaf into a fork, on the rows that fall to it. */
final class Splits {
  /** The search looks at no more rows than this. */
  private static final int MOST_ROWS = 1500;

  private static final int SCREENING_STEPS = 6;
  private static final int FINAL_STEPS = 12;

  /** A start leaves this much of each row on the other side, so that it can change sides. */
  private static final double DOUBT = 0.05;

  private Splits() {}

  static Branch best(Leaf leaf, Observations all) {
    Observations data = all.with(all.rows().thinned(MOST_ROWS));
    double[] residuals = leaf.residuals(data);
    List<Supplier<Branch>> starts = new ArrayList<>();
    for (int parent = 0; parent < data.parents().size(); parent++) {
      List<Integer> gated = List.of(parent);
      sides(data, data.parent(parent), residuals)
          .forEach(side -> starts.add(() -> start(leaf, data, gated, side)));
    }
    if (leaf instanceof NormalLeaf) {
      starts.add(() -> regated(start(leaf, data, List.of(), i -> residuals[i] > 0), data));
      starts.add(
          () -> regated(start(leaf, data, List.of(), i -> Math.abs(residuals[i]) > 1), data));
    }
    return Trials.best(starts, data).map(fork -> fork.improve(data, FINAL_STEPS)).orElse(leaf);
  }

  /** Returns ways to cut the rows in two by a parent. */
  private static List<IntPredicate> sides(Observations data, Column parent, double[] residuals) {
    int[] rows = data.rows().positions;
    if (parent.states() == 0) {
      double[] values = Arrays.stream(rows).mapToDouble(row -> parent.values[row]).toArray();
      double mean = Vectors.dot(values, 0, data.rows().weights, 0, rows.length) / data.rows().mass;
      if (data.child().states() == 0) {
        return List.of(i -> values[i] > mean);
      }
      // A leaf of shares has no slope, so a cut at the mean gains nothing on a hump.
      double spread = Stats.of(values).populationStandardDeviation();
      return List.of(
          i -> values[i] > mean, i -> values[i] > mean + spread, i -> values[i] > mean - spread);
    }
    if (parent.states() == 2) {
      return List.of(i -> parent.slot(rows[i]) == 0);
    }
    double[] shifts = new double[parent.states()];
    double[] spreads = new double[parent.states()];
    for (int i = 0; i < rows.length; i++) {
      shifts[parent.slot(rows[i])] += data.rows().weights[i] * residuals[i];
      spreads[parent.slot(rows[i])] += data.rows().weights[i] * (residuals[i] * residuals[i] - 1);
    }
    return List.of(i -> shifts[parent.slot(rows[i])] > 0, i -> spreads[parent.slot(rows[i])] > 0);
  }

  private static Fork start(Leaf leaf, Observations data, List<Integer> gated, IntPredicate side) {
    double[] shares = new double[data.rows().size()];
    Arrays.setAll(shares, i -> side.test(i) ? 1 - DOUBT : DOUBT);
    Evaluation whole = leaf.evaluate(data);
    Fork fork =
        new Fork(
            Gate.fit(data, gated, shares),
            whole.improve(data.rows().times(shares)),
            whole.improve(data.rows().timesRest(shares)));
    return (Fork) fork.improve(data, SCREENING_STEPS);
  }

  private static Branch regated(Fork fork, Observations data) {
    Gate gate = fork.gate().orBetter(data, fork.posterior(data));
    return new Fork(gate, fork.first(), fork.second()).improve(data, SCREENING_STEPS);
  }
}

package dev.lff.benchmarks.planning;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import dev.lff.core.Lff;
import dev.lff.core.internal.Vectors;
import dev.lff.planning.Decision;
import dev.lff.planning.Policy;
import dev.lff.regression.Dataset;
import java.util.Arrays;
import java.util.List;

/**
 * How far a policy is from the optimum of a table.
 *
 * @param loss what its exact value lacks, averaged over the states, as a share of the optimal mean
 * @param valueError its value function's largest error, as a share of the largest optimal value
 */
record Shortfall(double optimalMean, double loss, double valueError) {
  static Shortfall of(Policy policy, Tabular table, double[] optimal) {
    Dataset states = table.states();
    int[] actions =
        policy.decide(states).stream()
            .map(Decision::action)
            .mapToInt(policy.process().action()::indexOf)
            .toArray();
    double mean = Stats.meanOf(optimal);
    return new Shortfall(
        mean, 1 - Stats.meanOf(table.values(actions)) / mean, valueError(policy, states, optimal));
  }

  static double valueError(Policy policy, Dataset states, double[] optimal) {
    Lff function = policy.valueFunction();
    List<double[]> columns = function.variables().stream().map(states::values).toList();
    double[][] points = new double[states.rows()][];
    Arrays.setAll(points, row -> columns.stream().mapToDouble(column -> column[row]).toArray());
    double[] errors = function.evaluateAll(points);
    Vectors.axpy(-1, optimal, errors);
    return Vectors.maxAbs(errors) / Doubles.max(optimal);
  }
}

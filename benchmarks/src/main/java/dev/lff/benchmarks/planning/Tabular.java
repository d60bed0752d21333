package dev.lff.benchmarks.planning;

import com.google.common.collect.ImmutableList;
import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Interval;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.inference.internal.model.Formulas;
import dev.lff.network.Conditional;
import dev.lff.planning.DecisionProcess;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Value iteration on a table of all states, with each continuous variable cut into equal cells. It
 * sums out one next value at a time, and shares the partial sums between states that agree so far.
 */
final class Tabular {
  private static final double TOLERANCE = 1e-4;

  private final DecisionProcess process;
  private final List<Variable> slots;
  private final double[][] points;
  private final int size;
  private final List<Step> steps;

  Tabular(DecisionProcess process, int cells) {
    this.process = process;
    slots =
        ImmutableList.<Variable>builder().addAll(process.variables()).add(process.action()).build();
    points =
        process.variables().stream()
            .map(variable -> points(variable, cells))
            .toArray(double[][]::new);
    size = Arrays.stream(points).mapToInt(values -> values.length).reduce(1, Math::multiplyExact);
    steps = IntStream.range(0, process.action().size()).parallel().mapToObj(Step::new).toList();
  }

  private double[] points(Variable variable, int cells) {
    if (variable instanceof Discrete discrete) {
      return IntStream.range(0, discrete.size()).asDoubleStream().toArray();
    }
    Interval domain = process.domain((Continuous) variable);
    double width = (domain.upper() - domain.lower()) / cells;
    return IntStream.range(0, cells).mapToDouble(i -> domain.lower() + (i + 0.5) * width).toArray();
  }

  /** Returns a state's values, the first variable slowest, followed by an action. */
  private double[] row(int state, int action) {
    double[] row = new double[slots.size()];
    row[points.length] = action;
    int rest = state;
    for (int k = points.length - 1; k >= 0; k--) {
      row[k] = points[k][rest % points[k].length];
      rest /= points[k].length;
    }
    return row;
  }

  /** Returns all states, in the order of the values. */
  Dataset states() {
    Dataset.Builder states = Dataset.builder();
    for (Variable variable : process.variables()) {
      int k = slots.indexOf(variable);
      states.add(
          variable, IntStream.range(0, size).mapToDouble(state -> row(state, 0)[k]).toArray());
    }
    return states.build();
  }

  double[] optimalValues() {
    return iterate(
        (values, state) ->
            Arrays.stream(values).mapToDouble(byState -> byState[state]).max().orElseThrow());
  }

  /** Returns the exact values of always taking the given action in each state. */
  double[] values(int[] actions) {
    return iterate((values, state) -> values[actions[state]][state]);
  }

  private interface Choice {
    double value(double[][] actionValues, int state);
  }

  /** Stops when the bounds of MacQueen (1966) meet. */
  private double[] iterate(Choice choice) {
    double horizon = process.discount() / (1 - process.discount());
    double[] values = new double[size];
    while (true) {
      double[] old = values;
      double[][] actionValues =
          steps.parallelStream().map(step -> step.backUp(old)).toArray(double[][]::new);
      double[] next =
          IntStream.range(0, size)
              .mapToDouble(state -> choice.value(actionValues, state))
              .toArray();
      Stats change =
          Stats.of(IntStream.range(0, size).mapToDouble(state -> next[state] - old[state]));
      if (horizon * (change.max() - change.min()) < TOLERANCE) {
        return Arrays.stream(next).map(value -> value + horizon * change.mean()).toArray();
      }
      values = next;
    }
  }

  /** One action's rewards and transition probabilities. */
  private final class Step {
    private final double[] rewards = new double[size];
    private final List<double[]> distributions = new ArrayList<>();

    /** For each state, the position of each variable's distribution. */
    private final int[][] chosen = new int[size][points.length];

    private final int[] order;

    Step(int action) {
      ToDoubleFunction<double[]> reward = Formulas.compile(process.reward(), slots);
      Arrays.setAll(rewards, state -> reward.applyAsDouble(row(state, action)));
      for (int k = 0; k < points.length; k++) {
        tabulate(k, action);
      }
      order =
          IntStream.range(0, size)
              .boxed()
              .sorted(Comparator.comparing(state -> chosen[state], Arrays::compare))
              .mapToInt(state -> state)
              .toArray();
    }

    private void tabulate(int k, int action) {
      Conditional transition = process.transition(slots.get(k));
      Conditioned laws = new Conditioned(slots.get(k), transition, slots::indexOf);
      int[] parents = transition.parents().stream().mapToInt(slots::indexOf).toArray();
      Map<List<Double>, Integer> known = new HashMap<>();
      for (int state = 0; state < size; state++) {
        double[] row = row(state, action);
        chosen[state][k] =
            known.computeIfAbsent(
                Arrays.stream(parents).mapToObj(slot -> row[slot]).toList(),
                unused -> {
                  double[] masses =
                      Arrays.stream(points[k])
                          .map(laws.law(row)::logKernel)
                          .map(Math::exp)
                          .toArray();
                  distributions.add(Vectors.scaled(1 / Vectors.sum(masses), masses));
                  return distributions.size() - 1;
                });
      }
    }

    double[] backUp(double[] values) {
      double[][] partial = new double[points.length + 1][];
      partial[0] = values;
      double[] result = new double[size];
      for (int i = 0; i < size; i++) {
        int[] own = chosen[order[i]];
        int first = i == 0 ? 0 : Arrays.mismatch(own, chosen[order[i - 1]]);
        for (int k = first; k >= 0 && k < points.length; k++) {
          partial[k + 1] = sumOutFirst(partial[k], distributions.get(own[k]));
        }
        result[order[i]] = rewards[order[i]] + process.discount() * partial[points.length][0];
      }
      return result;
    }
  }

  private static double[] sumOutFirst(double[] table, double[] probabilities) {
    double[] rest = new double[table.length / probabilities.length];
    for (int value = 0; value < probabilities.length; value++) {
      Vectors.axpy(probabilities[value], table, value * rest.length, rest, 0, rest.length);
    }
    return rest;
  }
}

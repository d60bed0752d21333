package dev.lff.planning;

import static dev.lff.network.Conditionals.categoricalLogit;
import static dev.lff.network.Conditionals.table;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.network.Conditionals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random process of discrete variables, beside its own plain tables. */
final class Chain {
  static final Discrete ACTION = Variable.discrete("Action", "a", "b", "c");
  static final double DISCOUNT = 0.9;

  final List<Discrete> variables;
  final List<List<Integer>> states;
  final DecisionProcess process;

  /** By variable, action, own value, the previous variable's value, and next value. */
  private final double[][][][][] tables;

  private final double[] pay;

  Chain(long seed, int... sizes) {
    Random random = new Random(seed);
    variables =
        IntStream.range(0, sizes.length)
            .mapToObj(
                k ->
                    Variable.discrete(
                        "X" + k, values(sizes[k]).stream().map(String::valueOf).toList()))
            .toList();
    states = Lists.cartesianProduct(Arrays.stream(sizes).mapToObj(Chain::values).toList());
    tables = new double[sizes.length][ACTION.size()][][][];
    pay = random.doubles(sizes.length, -1, 1).toArray();
    DecisionProcess.Builder builder = DecisionProcess.builder().discount(DISCOUNT).action(ACTION);
    Expression reward = ACTION.times(variables.get(0).minus(0.5)).times(0.3);
    for (int k = 0; k < sizes.length; k++) {
      DoubleStream.Builder cells = DoubleStream.builder();
      for (int action = 0; action < ACTION.size(); action++) {
        // As in most processes, an action leaves most variables alone.
        tables[k][action] =
            action == 0 || action == k ? table(random, sizes[k], sizes[previous(k)]) : tables[k][0];
        Arrays.stream(tables[k][action])
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .forEach(cells);
      }
      List<Discrete> parents = List.of(ACTION, variables.get(k), variables.get(previous(k)));
      builder.add(
          variables.get(k),
          categoricalLogit(new double[sizes[k]]),
          Conditionals.table(parents, cells.build().toArray()));
      reward = reward.plus(variables.get(k).times(pay[k]));
    }
    process = builder.reward(reward).build();
  }

  private static List<Integer> values(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  private static double[][][] table(Random random, int size, int others) {
    double[][][] table = new double[size][others][];
    for (double[][] rows : table) {
      for (int other = 0; other < others; other++) {
        double[] masses = random.doubles(size).map(u -> u * u * u).toArray();
        rows[other] = Vectors.scaled(1 / Vectors.sum(masses), masses);
      }
    }
    return table;
  }

  private int previous(int variable) {
    return Math.floorMod(variable - 1, variables.size());
  }

  State state(List<Integer> values) {
    return State.of(Maps.toMap(variables, variable -> values.get(variables.indexOf(variable))));
  }

  /** Sums over every next state. */
  double expectation(double[] values, List<Integer> state, int action) {
    double sum = 0;
    for (int next = 0; next < values.length; next++) {
      double probability = 1;
      for (int k = 0; k < variables.size(); k++) {
        probability *=
            tables[k][action][state.get(k)][state.get(previous(k))][states.get(next).get(k)];
      }
      sum += probability * values[next];
    }
    return sum;
  }

  double actionValue(double[] values, List<Integer> state, int action) {
    double reward = 0.3 * action * (state.get(0) - 0.5);
    for (int k = 0; k < pay.length; k++) {
      reward += pay[k] * state.get(k);
    }
    return reward + DISCOUNT * expectation(values, state, action);
  }

  double[] backUp(double[] values) {
    return states.stream()
        .mapToDouble(
            state ->
                IntStream.range(0, ACTION.size())
                    .mapToDouble(action -> actionValue(values, state, action))
                    .max()
                    .orElseThrow())
        .toArray();
  }

  double[] optimalValues() {
    return Stream.iterate(new double[states.size()], this::backUp)
        .skip(250)
        .findFirst()
        .orElseThrow();
  }

  double[] tabulate(Lff function) {
    return states.stream()
        .mapToDouble(values -> function.evaluate(state(values).asMap()))
        .toArray();
  }
}

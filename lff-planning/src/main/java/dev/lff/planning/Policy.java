package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.regression.Dataset;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rule that looks one step ahead: it takes the action with the highest reward plus discounted
 * expectation of a value function. Immutable.
 */
public final class Policy implements Rule {
  /** States are valued in batches of this size, along which the loops are vectorised. */
  static final int BATCH = 256;

  private final DecisionProcess process;
  private final Lff function;
  private final ValueFunction sparse;

  private Policy(DecisionProcess process, Lff function) {
    this.process = process;
    this.function = function;
    sparse = ValueFunction.of(function, process.dynamics());
  }

  /**
   * Returns the policy that is greedy for a value function. A {@link Planner} finds a good one.
   *
   * @param valueFunction as {@link DecisionProcess#expectation} takes it
   */
  public static Policy of(DecisionProcess process, Lff valueFunction) {
    return new Policy(process, valueFunction);
  }

  /** Returns the process in which this policy acts. */
  public DecisionProcess process() {
    return process;
  }

  /**
   * Returns the function by which next states are valued. A decision's {@linkplain Decision#value
   * value} is one Bellman backup of it, and so is closer to the truth.
   */
  public Lff valueFunction() {
    return function;
  }

  @Override
  public String action(State state) {
    return decide(state).action();
  }

  /**
   * Returns the best action and the value of each. The state may lie outside the domains, if its
   * next states do not.
   *
   * @throws IllegalArgumentException if it lacks a variable, or the process is invalid there
   */
  public Decision decide(State state) {
    return decide(new double[][] {process.dynamics().row(state)}).get(0);
  }

  /**
   * Decides for each row, many times faster than one by one. Columns and categories are matched by
   * name, and other columns are ignored.
   *
   * @throws IllegalArgumentException if a state variable lacks a column, or a value in some row
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public List<Decision> decide(Dataset states) {
    double[][] rows = new double[states.rows()][process.variables().size()];
    for (int k = 0; k < process.variables().size(); k++) {
      Variable variable = process.variables().get(k);
      double[] values = states.values(variable);
      for (int i = 0; i < rows.length; i++) {
        checkArgument(!Double.isNaN(values[i]), "%s has no value at index %s", variable, i);
        rows[i][k] = values[i];
      }
    }
    Decision[] decisions = new Decision[rows.length];
    Parallel.forEach(
        IntMath.divide(rows.length, BATCH, RoundingMode.CEILING),
        1e3 * rows.length,
        batch -> {
          int from = batch * BATCH;
          int to = Math.min(rows.length, from + BATCH);
          System.arraycopy(
              decide(Arrays.copyOfRange(rows, from, to)).toArray(), 0, decisions, from, to - from);
        });
    return List.of(decisions);
  }

  private List<Decision> decide(double[][] rows) {
    double[][] values = actionValues(rows);
    int[] best = Outlook.best(values);
    Discrete action = process.action();
    return IntStream.range(0, rows.length)
        .mapToObj(
            i ->
                new Decision(
                    action.states().get(best[i]),
                    Maps.toMap(action.states(), name -> values[action.indexOf(name)][i])))
        .toList();
  }

  /** Returns the best action for each state. */
  Stream<String> actions(List<State> states) {
    double[][] rows = states.stream().map(process.dynamics()::row).toArray(double[][]::new);
    return Arrays.stream(Outlook.best(actionValues(rows))).mapToObj(process.action().states()::get);
  }

  private double[][] actionValues(double[][] rows) {
    return new Outlook(process.dynamics(), sparse.dictionary(), rows).actionValues(sparse);
  }

  @Override
  public String toString() {
    return "Policy of " + function.termCount() + " terms";
  }
}

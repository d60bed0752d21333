package dev.lff.planning;

import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Interval;
import dev.lff.core.Variable;
import dev.lff.inference.internal.model.Formulas;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a step pays now, and the share of the next state's value that it adds. */
final class Payoffs {
  private final Formula reward;
  private final Formula ending;
  private final double discount;

  Payoffs(
      List<Variable> variables,
      Discrete action,
      Expression reward,
      Expression ending,
      double discount) {
    this.reward = new Formula("the reward", Interval.all(), reward, variables, action);
    this.ending =
        new Formula("the probability of ending", new Interval(0, 1), ending, variables, action);
    this.discount = discount;
  }

  double discount() {
    return discount;
  }

  double reward(double[] state, int action) {
    return reward.at(state, action);
  }

  double ending(double[] state, int action) {
    return ending.at(state, action);
  }

  /** Returns the rewards by action and state. */
  double[][] rewards(double[][] states) {
    return reward.table(states, value -> value);
  }

  /** Returns the discount times the probability of going on, by action and state. */
  double[][] continuations(double[][] states) {
    return ending.table(states, probability -> discount * (1 - probability));
  }

  private static final class Formula {
    private final String name;
    private final Interval valid;
    private final List<Variable> variables;
    private final Discrete action;
    private final Variants<Expression> variants;
    private final List<ToDoubleFunction<double[]>> compiled;

    Formula(
        String name,
        Interval valid,
        Expression expression,
        List<Variable> variables,
        Discrete action) {
      this.name = name;
      this.valid = valid;
      this.variables = variables;
      this.action = action;
      variants = new Variants<>(action, known -> Formulas.substitute(expression, known));
      compiled = Formulas.compileAll(variants.forms(), variables);
    }

    double at(double[] state, int chosen) {
      double value = compiled.get(variants.of(chosen)).applyAsDouble(state);
      if (!valid.contains(value)) {
        List<Variable> used = variants.forms().get(variants.of(chosen)).variables();
        State place = State.of(Maps.toMap(used, variable -> state[variables.indexOf(variable)]));
        throw new IllegalArgumentException(
            name + " is " + value + " at " + place.and(action, action.states().get(chosen)));
      }
      return value;
    }

    /** Actions of the same form share one array. */
    double[][] table(double[][] states, DoubleUnaryOperator map) {
      double[][] byForm = new double[compiled.size()][];
      for (int form = 0; form < byForm.length; form++) {
        int chosen = variants.actionWith(form);
        byForm[form] =
            Arrays.stream(states)
                .mapToDouble(state -> map.applyAsDouble(at(state, chosen)))
                .toArray();
      }
      return IntStream.range(0, action.size())
          .mapToObj(a -> byForm[variants.of(a)])
          .toArray(double[][]::new);
    }
  }
}

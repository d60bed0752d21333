package dev.lff.learning.internal;

import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.model.Formulas;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A variable's value in each row. Numbers are standardised, and states are their positions. */
final class Column {
  final Variable variable;
  final double[] values;
  final Scale scale;

  Column(Variable variable, Scale scale, double[] raw) {
    this.variable = variable;
    this.scale = scale;
    values = Arrays.stream(raw).map(scale::standardise).toArray();
  }

  /** Returns the number of states, which is 0 for a number. */
  int states() {
    return variable instanceof Discrete discrete ? discrete.size() : 0;
  }

  /** Returns the number of coefficients that this takes in a linear form. */
  int width() {
    return Math.max(1, states());
  }

  /** Returns which of those coefficients applies in a row. */
  int slot(int row) {
    return variable instanceof Discrete ? (int) values[row] : 0;
  }

  /** Returns what that coefficient is multiplied by. */
  double feature(int row) {
    return variable instanceof Discrete ? 1 : values[row];
  }

  /** Returns this column's part of a linear form, in the variable's own units. */
  Expression term(double[] coefficients) {
    if (!(variable instanceof Discrete discrete)) {
      return variable.minus(scale.centre()).times(coefficients[0] / scale.spread());
    }
    return sum(
        IntStream.range(0, discrete.size())
            .mapToObj(state -> discrete.is(discrete.states().get(state)).times(coefficients[state]))
            .toList());
  }

  private static Expression sum(List<Expression> terms) {
    return Formulas.balanced(Operator.ADD, terms);
  }
}

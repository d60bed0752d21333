package dev.lff.network;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** What can be told from expressions without the values of their variables. */
final class Expressions {
  private Expressions() {}

  /** Returns the variables that the expressions name, each once, from left to right. */
  static List<Variable> variables(Iterable<? extends Expression> expressions) {
    Set<Variable> found = new LinkedHashSet<>();
    Deque<Expression> pending = new ArrayDeque<>();
    for (Expression expression : expressions) {
      for (Expression next = expression; next != null; next = pending.poll()) {
        if (next instanceof Variable variable) {
          found.add(variable);
        }
        List<Expression> operands = next.operands();
        for (int i = operands.size() - 1; i >= 0; i--) {
          pending.push(operands.get(i));
        }
      }
    }
    return ImmutableList.copyOf(found);
  }

  /** Returns the value, perhaps NaN, of an expression made of numbers and operators alone. */
  static OptionalDouble constantValue(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return OptionalDouble.of(constant.value());
    }
    // Breadth first, because most formulas name a variable near their top.
    List<Expression> parts = new ArrayList<>();
    parts.add(expression);
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Expression.Operation operation) {
        parts.addAll(operation.operands());
      } else if (!(parts.get(i) instanceof Expression.Constant)) {
        return OptionalDouble.empty();
      }
    }
    double[] values = new double[parts.size()];
    int operands = values.length;
    for (int i = values.length - 1; i >= 0; i--) {
      if (parts.get(i) instanceof Expression.Operation operation) {
        int arity = operation.operator().arity();
        operands -= arity;
        values[i] = operation.operator().apply(values[operands], values[operands + arity - 1]);
      } else {
        values[i] = ((Expression.Constant) parts.get(i)).value();
      }
    }
    return OptionalDouble.of(values[0]);
  }
}

package dev.lff.inference.internal.model;

import com.google.common.collect.Lists;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Rewrites expressions, and compiles them for evaluation on an array of values. */
public final class Formulas {
  /** A longer sum is rebuilt in balance, so that recursion stays shallow. */
  private static final int LONGEST_NESTED_SUM = 40;

  private Formulas() {}

  /** Returns the function of an array that holds the values of the variables in {@code slots}. */
  public static ToDoubleFunction<double[]> compile(Expression expression, List<Variable> slots) {
    if (expression instanceof Variable variable) {
      int slot = slots.indexOf(variable);
      return values -> values[slot];
    }
    if (expression instanceof Expression.Constant constant) {
      double value = constant.value();
      return values -> value;
    }
    List<ToDoubleFunction<double[]>> operands = compileAll(expression.operands(), slots);
    if (expression instanceof Expression.Operation operation) {
      return compile(operation, operands.get(0), operands.get(operands.size() - 1));
    }
    ToDoubleFunction<double[]> function = ((Expression.Lambda) expression).function();
    return values -> function.applyAsDouble(evaluate(operands, values));
  }

  private static ToDoubleFunction<double[]> compile(
      Expression.Operation operation, ToDoubleFunction<double[]> a, ToDoubleFunction<double[]> b) {
    Operator operator = operation.operator();
    if (operator.arity() == 1) {
      return values -> operator.apply(a.applyAsDouble(values), 0);
    }
    if (operation.operands().get(1) instanceof Expression.Constant constant) {
      return compile(operator, a, constant.value());
    }
    // The commonest operations are spared the operator's switch.
    return switch (operator) {
      case ADD -> values -> a.applyAsDouble(values) + b.applyAsDouble(values);
      case SUBTRACT -> values -> a.applyAsDouble(values) - b.applyAsDouble(values);
      case MULTIPLY -> values -> a.applyAsDouble(values) * b.applyAsDouble(values);
      default -> values -> operator.apply(a.applyAsDouble(values), b.applyAsDouble(values));
    };
  }

  private static ToDoubleFunction<double[]> compile(
      Operator operator, ToDoubleFunction<double[]> a, double b) {
    if (operator == Operator.POWER && b == 2) {
      return values -> Math.pow(a.applyAsDouble(values), 2);
    }
    return switch (operator) {
      case ADD -> values -> a.applyAsDouble(values) + b;
      case SUBTRACT -> values -> a.applyAsDouble(values) - b;
      case MULTIPLY -> values -> a.applyAsDouble(values) * b;
      default -> values -> operator.apply(a.applyAsDouble(values), b);
    };
  }

  public static List<ToDoubleFunction<double[]>> compileAll(
      List<Expression> expressions, List<Variable> slots) {
    return expressions.stream().map(expression -> compile(expression, slots)).toList();
  }

  public static double[] evaluate(List<ToDoubleFunction<double[]>> formulas, double[] values) {
    double[] results = new double[formulas.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = formulas.get(i).applyAsDouble(values);
    }
    return results;
  }

  /** Replaces variables, and works out the parts that are then constant. */
  public static Expression substitute(
      Expression expression, Map<Variable, Expression> replacements) {
    if (expression instanceof Variable variable) {
      return replacements.getOrDefault(variable, variable);
    }
    if (expression instanceof Expression.Constant) {
      return expression;
    }
    List<Expression> terms = longSum(expression);
    if (terms.size() > LONGEST_NESTED_SUM) {
      return substitute(balanced(Operator.ADD, terms), replacements);
    }
    Expression result =
        withOperands(
            expression,
            expression.operands().stream().map(e -> substitute(e, replacements)).toList());
    if (result.operands().stream().allMatch(Expression.Constant.class::isInstance)) {
      // An undefined part stays, so that its use reports it.
      double value = compile(result, List.of()).applyAsDouble(new double[0]);
      return Double.isNaN(value) ? result : Expression.constant(value);
    }
    return result;
  }

  /** Returns the terms of a sum that was built up one at a time. */
  private static List<Expression> longSum(Expression expression) {
    List<Expression> terms = new ArrayList<>();
    Expression rest = expression;
    while (rest instanceof Expression.Operation sum
        && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)) {
      Expression last = sum.operands().get(1);
      terms.add(sum.operator() == Operator.ADD ? last : last.negate());
      rest = sum.operands().get(0);
    }
    terms.add(rest);
    return Lists.reverse(terms);
  }

  /** Joins terms by an associative operator so that they nest as little as they can. */
  public static Expression balanced(Operator operator, List<Expression> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : operator.of(
            balanced(operator, terms.subList(0, half)),
            balanced(operator, terms.subList(half, terms.size())));
  }

  static Expression withOperands(Expression expression, List<Expression> operands) {
    return expression instanceof Expression.Operation operation
        ? new Expression.Operation(operation.operator(), operands)
        : new Expression.Lambda(((Expression.Lambda) expression).function(), operands);
  }

  /** Returns every operation within the expressions. */
  public static List<Expression.Operation> operations(List<Expression> expressions) {
    List<Expression.Operation> found = new ArrayList<>();
    Deque<Expression> pending = new ArrayDeque<>(expressions);
    while (!pending.isEmpty()) {
      Expression next = pending.pop();
      if (next instanceof Expression.Operation operation) {
        found.add(operation);
      }
      pending.addAll(next.operands());
    }
    return found;
  }

  /**
   * Returns 0 if the expression lacks the variable, 1 if it is linear in it, and otherwise more.
   */
  static int degree(Expression expression, Variable variable) {
    int[] degrees = expression.operands().stream().mapToInt(e -> degree(e, variable)).toArray();
    int highest = Arrays.stream(degrees).max().orElse(expression.equals(variable) ? 1 : 0);
    if (highest == 0 || expression instanceof Variable) {
      return highest;
    }
    if (!(expression instanceof Expression.Operation operation)) {
      return 2;
    }
    return switch (operation.operator()) {
      case ADD, SUBTRACT, NEGATE -> highest;
      case MULTIPLY -> Math.min(2, degrees[0] + degrees[1]);
      case DIVIDE -> degrees[1] == 0 ? highest : 2;
      default -> 2;
    };
  }

  /** Returns the number of operations, lambdas, variables and numbers in an expression. */
  static int size(Expression expression) {
    return 1 + expression.operands().stream().mapToInt(Formulas::size).sum();
  }
}

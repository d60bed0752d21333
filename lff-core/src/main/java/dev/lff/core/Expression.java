package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * An immutable formula in some variables, such as {@code constant(10).minus(crop)}. A variable is
 * itself an expression, and {@link #lambda} lets Java code stand wherever a formula can.
 */
public sealed interface Expression
    permits Variable, Expression.Constant, Expression.Operation, Expression.Lambda {

  /** A number, which may be infinite but not NaN. */
  record Constant(double value) implements Expression {
    /** Checks the value. */
    public Constant {
      checkArgument(!Double.isNaN(value), "a constant cannot be NaN");
    }
  }

  /** An operator applied to its operands. */
  record Operation(Operator operator, List<Expression> operands) implements Expression {
    /** Checks the number of operands. */
    public Operation {
      operands = List.copyOf(operands);
      checkArgument(
          operands.size() == operator.arity(),
          "%s takes %s operands, not %s",
          operator.symbol(),
          operator.arity(),
          operands.size());
    }
  }

  /** Java code applied to the values of its operands, in their order. */
  record Lambda(ToDoubleFunction<double[]> function, List<Expression> operands)
      implements Expression {
    /** Copies the operands. */
    public Lambda {
      operands = List.copyOf(operands);
    }
  }

  /** Returns a number as an expression. */
  static Expression constant(double value) {
    return new Constant(value);
  }

  /** Returns {@code function(x)}. The function must be pure and safe to call from any thread. */
  static Expression lambda(Expression x, DoubleUnaryOperator function) {
    return lambda(List.of(x), values -> function.applyAsDouble(values[0]));
  }

  /** Returns {@code function(x, y)}. The function must be pure and safe to call from any thread. */
  static Expression lambda(Expression x, Expression y, DoubleBinaryOperator function) {
    return lambda(List.of(x, y), values -> function.applyAsDouble(values[0], values[1]));
  }

  /**
   * Returns a function of any number of operands. It must be pure, safe to call from any thread,
   * and must not keep the array that it is given.
   */
  static Expression lambda(
      List<? extends Expression> operands, ToDoubleFunction<double[]> function) {
    return new Lambda(function, List.copyOf(operands));
  }

  /** Returns e to the power of {@code x}. */
  static Expression exp(Expression x) {
    return Operator.EXP.of(x);
  }

  /** Returns the natural logarithm of {@code x}. */
  static Expression log(Expression x) {
    return Operator.LOG.of(x);
  }

  /** Returns the square root of {@code x}. */
  static Expression sqrt(Expression x) {
    return Operator.SQRT.of(x);
  }

  /** Returns the absolute value of {@code x}. */
  static Expression abs(Expression x) {
    return Operator.ABS.of(x);
  }

  /** Returns the sine of {@code x}. */
  static Expression sin(Expression x) {
    return Operator.SIN.of(x);
  }

  /** Returns the cosine of {@code x}. */
  static Expression cos(Expression x) {
    return Operator.COS.of(x);
  }

  /** Returns the hyperbolic tangent of {@code x}. */
  static Expression tanh(Expression x) {
    return Operator.TANH.of(x);
  }

  /** Returns {@code 1 / (1 + exp(-x))}. */
  static Expression invLogit(Expression x) {
    return Operator.INV_LOGIT.of(x);
  }

  /** Returns the smaller of two expressions. */
  static Expression min(Expression x, Expression y) {
    return Operator.MIN.of(x, y);
  }

  /** Returns the larger of two expressions. */
  static Expression max(Expression x, Expression y) {
    return Operator.MAX.of(x, y);
  }

  /** Returns the smaller of an expression and a number. */
  static Expression min(Expression x, double y) {
    return min(x, constant(y));
  }

  /** Returns the larger of an expression and a number. */
  static Expression max(Expression x, double y) {
    return max(x, constant(y));
  }

  /** Returns {@code this + other}. */
  default Expression plus(Expression other) {
    return Operator.ADD.of(this, other);
  }

  /** Returns {@code this + other}. */
  default Expression plus(double other) {
    return plus(constant(other));
  }

  /** Returns {@code this - other}. */
  default Expression minus(Expression other) {
    return Operator.SUBTRACT.of(this, other);
  }

  /** Returns {@code this - other}. */
  default Expression minus(double other) {
    return minus(constant(other));
  }

  /** Returns {@code this * other}. */
  default Expression times(Expression other) {
    return Operator.MULTIPLY.of(this, other);
  }

  /** Returns {@code this * other}. */
  default Expression times(double other) {
    return times(constant(other));
  }

  /** Returns {@code this / other}. */
  default Expression dividedBy(Expression other) {
    return Operator.DIVIDE.of(this, other);
  }

  /** Returns {@code this / other}. */
  default Expression dividedBy(double other) {
    return dividedBy(constant(other));
  }

  /** Returns this to the power of {@code other}. */
  default Expression pow(Expression other) {
    return Operator.POWER.of(this, other);
  }

  /** Returns this to the power of {@code other}. */
  default Expression pow(double other) {
    return pow(constant(other));
  }

  /** Returns 1 where {@code this > other} and 0 elsewhere. */
  default Expression above(Expression other) {
    return Operator.GREATER.of(this, other);
  }

  /** Returns 1 where {@code this > other} and 0 elsewhere. */
  default Expression above(double other) {
    return above(constant(other));
  }

  /** Returns 1 where {@code this < other} and 0 elsewhere. */
  default Expression below(Expression other) {
    return Operator.LESS.of(this, other);
  }

  /** Returns 1 where {@code this < other} and 0 elsewhere. */
  default Expression below(double other) {
    return below(constant(other));
  }

  /** Returns {@code -this}. */
  default Expression negate() {
    return Operator.NEGATE.of(this);
  }

  /** Returns what this expression is applied to: nothing for a number or a variable. */
  default List<Expression> operands() {
    return List.of();
  }

  /** Returns the variables that this expression names, each once, from left to right. */
  default List<Variable> variables() {
    Set<Variable> found = new LinkedHashSet<>();
    Deque<Expression> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Expression next = pending.pop();
      if (next instanceof Variable variable) {
        found.add(variable);
      }
      for (int i = next.operands().size() - 1; i >= 0; i--) {
        pending.push(next.operands().get(i));
      }
    }
    return List.copyOf(found);
  }
}

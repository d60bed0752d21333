package dev.lff.io.network;

import dev.lff.core.Expression;
import dev.lff.core.Operator;
import java.util.List;

/** Keeps the expressions of every format shallow enough to evaluate. */
final class Expressions {
  /** Whoever evaluates an expression may recurse this deep. */
  static final int MAX_DEPTH = 500;

  /** A chain up to this long groups from the left, exactly as written; a longer one is halved. */
  static final int LONGEST_RUN = 16;

  /** Applies an operator to two operands. */
  interface Joiner {
    Expression join(Operator operator, Expression left, Expression right);
  }

  private Expressions() {}

  static boolean isDeeperThan(Expression expression, int depth) {
    List<Expression> operands = expression.operands();
    for (int i = 0; i < operands.size(); i++) {
      if (depth == 0 || isDeeperThan(operands.get(i), depth - 1)) {
        return true;
      }
    }
    return false;
  }

  /** Whether an infinite constant leaves the expression without a finite value anywhere. */
  static boolean isNeverFinite(Expression expression) {
    if (expression instanceof Expression.Operation operation) {
      return switch (operation.operator()) {
        case ADD, SUBTRACT, MULTIPLY, NEGATE ->
            operation.operands().stream().anyMatch(Expressions::isNeverFinite);
        default -> false;
      };
    }
    return expression instanceof Expression.Constant constant
        && Double.isInfinite(constant.value());
  }

  /** Joins operands in a tree whose depth grows with the logarithm of their number. */
  static Expression balanced(List<Expression> operands, List<Operator> operators, Joiner joiner) {
    int size = operands.size();
    if (size <= LONGEST_RUN) {
      Expression joined = operands.get(0);
      for (int i = 1; i < size; i++) {
        joined = joiner.join(operators.get(i - 1), joined, operands.get(i));
      }
      return joined;
    }
    int half = size / 2;
    Operator middle = operators.get(half - 1);
    List<Operator> later = operators.subList(half, size - 1);
    if (middle == Operator.SUBTRACT || middle == Operator.DIVIDE) {
      // a - b + c is a - (b - c).
      later = later.stream().map(Expressions::inverse).toList();
    }
    return joiner.join(
        middle,
        balanced(operands.subList(0, half), operators.subList(0, half - 1), joiner),
        balanced(operands.subList(half, size), later, joiner));
  }

  private static Operator inverse(Operator operator) {
    return switch (operator) {
      case ADD -> Operator.SUBTRACT;
      case SUBTRACT -> Operator.ADD;
      case MULTIPLY -> Operator.DIVIDE;
      case DIVIDE -> Operator.MULTIPLY;
      default -> throw new AssertionError(operator);
    };
  }

  /** Adds one term or more by halves, so that the depth grows only with their logarithm. */
  static Expression sum(List<Expression> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
  }
}

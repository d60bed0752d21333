package dev.lff.inference.internal.model;

import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.law.SupportArithmetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A distribution whose arguments are formulas: a conditional for one case of its selectors. */
public record Row(LawType type, List<Expression> arguments) {
  public static Row point(Expression value) {
    return new Row(LawType.point(), List.of(value));
  }

  public boolean isPoint() {
    return type.equals(LawType.point());
  }

  public List<Variable> variables() {
    return arguments.stream().flatMap(e -> e.variables().stream()).distinct().toList();
  }

  public Support support(Function<Variable, Support> supports) {
    return type.support(arguments.stream().map(e -> SupportArithmetic.of(e, supports)).toList());
  }

  /** Returns the points at which the density has a jump or a kink. */
  public List<Expression> corners() {
    return type.corners(arguments);
  }

  /** Returns the formulas that change sign where an argument has a jump or a kink. */
  public List<Expression> kinks() {
    List<Expression> kinks = new ArrayList<>();
    for (Expression.Operation operation : Formulas.operations(arguments)) {
      Operator operator = operation.operator();
      List<Expression> operands = operation.operands();
      if (operator == Operator.ABS) {
        kinks.add(operands.get(0));
      } else if (operator.isComparison() || operator == Operator.MIN || operator == Operator.MAX) {
        kinks.add(operands.get(0).minus(operands.get(1)));
      }
    }
    return kinks;
  }

  /** Returns whether the law's centre may be other than a straight line in the variable. */
  public boolean bendsWith(Variable variable) {
    return type.hasStraightCentre()
        ? arguments.stream().anyMatch(argument -> Formulas.degree(argument, variable) > 1)
        : variables().contains(variable);
  }

  /** Returns whether the row follows one variable in some places and another elsewhere. */
  public boolean switchesParents() {
    return kinks().stream().anyMatch(kink -> kink.variables().size() > 1);
  }

  /** Returns the formulas near whose zeros an argument takes a smooth step. */
  public List<Expression> steps() {
    List<Expression> steps = new ArrayList<>();
    for (Expression.Operation operation : Formulas.operations(arguments)) {
      if (operation.operator() == Operator.INV_LOGIT) {
        steps.add(operation.operands().get(0));
      } else if (operation.operator() == Operator.TANH) {
        steps.add(operation.operands().get(0).times(2));
      }
    }
    return steps;
  }

  Row substitute(Map<Variable, Expression> replacements) {
    return new Row(
        type, arguments.stream().map(e -> Formulas.substitute(e, replacements)).toList());
  }

  /** Returns the variables at whose 0 an argument has a pole. */
  public Stream<Variable> divisors() {
    return Formulas.operations(arguments).stream()
        .flatMap(
            operation ->
                switch (operation.operator()) {
                  case DIVIDE -> vanishingWith(operation.operands().get(1));
                  case POWER ->
                      isNegative(operation.operands().get(1))
                          ? vanishingWith(operation.operands().get(0))
                          : Stream.empty();
                  default -> Stream.empty();
                });
  }

  private static boolean isNegative(Expression exponent) {
    return SupportArithmetic.of(exponent, unused -> Support.REAL_LINE).upper() < 0;
  }

  private static Stream<Variable> vanishingWith(Expression formula) {
    if (formula instanceof Expression.Operation operation) {
      return switch (operation.operator()) {
        case MULTIPLY -> operation.operands().stream().flatMap(Row::vanishingWith);
        case DIVIDE, POWER, SQRT, NEGATE -> vanishingWith(operation.operands().get(0));
        default -> Stream.empty();
      };
    }
    return formula instanceof Variable variable ? Stream.of(variable) : Stream.empty();
  }
}

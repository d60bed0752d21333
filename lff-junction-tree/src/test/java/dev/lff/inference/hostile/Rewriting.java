package dev.lff.inference.hostile;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.deterministic;
import static java.lang.Math.log;

import dev.lff.core.Expression;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.Given;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Walks and rebuilds generated expressions and conditionals. */
final class Rewriting {
  private Rewriting() {}

  /** Returns a conditional's parameters, bounds and values. */
  static List<Expression> expressions(Conditional conditional) {
    List<Expression> found = new ArrayList<>();
    map(
        conditional,
        expression -> {
          found.add(expression);
          return expression;
        });
    return found;
  }

  /** Returns every operation in a conditional, outer ones first. */
  static Stream<Expression.Operation> operations(Conditional conditional) {
    return expressions(conditional).stream().flatMap(Rewriting::operations);
  }

  private static Stream<Expression.Operation> operations(Expression expression) {
    return expression instanceof Expression.Operation operation
        ? Stream.concat(
            Stream.of(operation), operation.operands().stream().flatMap(Rewriting::operations))
        : Stream.empty();
  }

  /** Replaces each occurrence of a key, without looking inside its replacement. */
  static Conditional replace(Conditional conditional, Map<Expression, Expression> replacements) {
    return map(conditional, expression -> replace(expression, replacements));
  }

  private static Expression replace(
      Expression expression, Map<Expression, Expression> replacements) {
    if (expression instanceof Expression.Operation operation
        && !replacements.containsKey(expression)) {
      return new Expression.Operation(
          operation.operator(),
          operation.operands().stream().map(operand -> replace(operand, replacements)).toList());
    }
    return replacements.getOrDefault(expression, expression);
  }

  /** Returns the distribution of a multiple of the variable, if its family has one. */
  static Optional<Conditional> scaled(Conditional conditional, double factor) {
    if (conditional instanceof Conditional.Deterministic point) {
      return Optional.of(deterministic(point.value().times(factor)));
    }
    if (conditional instanceof Conditional.Truncated cut) {
      return scaled(cut.inner(), factor)
          .map(inner -> inner.truncated(times(cut.lower(), factor), times(cut.upper(), factor)));
    }
    if (!(conditional instanceof Conditional.Parametric law)
        || law.family().isCount()
        || law.family() == Family.BETA) {
      return Optional.empty();
    }
    List<Expression> p = new ArrayList<>(law.parameters());
    int last = p.size() - 1;
    switch (law.family()) {
      case LOGNORMAL -> p.set(0, p.get(0).plus(log(factor)));
      case GAMMA, EXPONENTIAL -> p.set(last, times(p.get(last), 1 / factor));
      case WEIBULL, STUDENT_T -> p.subList(1, p.size()).replaceAll(e -> times(e, factor));
      default -> p.replaceAll(e -> times(e, factor));
    }
    return Optional.of(new Conditional.Parametric(law.family(), p));
  }

  private static Expression times(Expression expression, double factor) {
    return expression instanceof Expression.Constant fixed
        ? constant(fixed.value() * factor)
        : expression.times(factor);
  }

  private static Conditional map(Conditional conditional, UnaryOperator<Expression> change) {
    if (conditional instanceof Conditional.Parametric law) {
      return new Conditional.Parametric(
          law.family(), law.parameters().stream().map(change).toList());
    }
    if (conditional instanceof Conditional.Truncated cut) {
      return map(cut.inner(), change)
          .truncated(change.apply(cut.lower()), change.apply(cut.upper()));
    }
    if (conditional instanceof Conditional.NoisyOr or) {
      return new Conditional.NoisyOr(
          change.apply(or.leak()), or.causes(), or.strengths().stream().map(change).toList());
    }
    if (conditional instanceof Given given) {
      Map<List<String>, Conditional> rows = new LinkedHashMap<>();
      given.rows().forEach((states, row) -> rows.put(states, map(row, change)));
      return Conditionals.given(given.selectors()).when(rows);
    }
    return deterministic(change.apply(((Conditional.Deterministic) conditional).value()));
  }
}

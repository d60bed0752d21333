package dev.lff.inference.internal.model;

import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.network.Conditional;
import dev.lff.network.Custom;
import dev.lff.network.Given;
import dev.lff.network.Mixture;
import dev.lff.network.Network;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds formulas that probably mistake a state such as 400 for a number, when it is a position. */
public final class NumeralStates {
  private NumeralStates() {}

  /** As the other method, but looks at no formula unless some variable has such states. */
  public static List<String> warnings(Network network) {
    return network.variables().stream()
            .anyMatch(variable -> variable instanceof Discrete discrete && misleads(discrete))
        ? warnings(network.variables().stream().map(network::conditional), List.of())
        : List.of();
  }

  /** Returns a sentence for each variable with such states that is used in arithmetic. */
  public static List<String> warnings(Stream<Conditional> conditionals, List<Expression> more) {
    List<Expression> formulas =
        Stream.concat(conditionals.flatMap(NumeralStates::formulas), more.stream()).toList();
    return Stream.concat(
            formulas.stream(),
            Formulas.operations(formulas).stream()
                .filter(operation -> !namesAState(operation))
                .flatMap(operation -> operation.operands().stream()))
        .filter(Discrete.class::isInstance)
        .map(Discrete.class::cast)
        .distinct()
        .filter(NumeralStates::misleads)
        .map(NumeralStates::sentence)
        .toList();
  }

  private static Stream<Expression> formulas(Conditional conditional) {
    if (conditional instanceof Conditional.Parametric parametric) {
      return parametric.parameters().stream();
    }
    if (conditional instanceof Conditional.Deterministic deterministic) {
      return Stream.of(deterministic.value());
    }
    if (conditional instanceof Conditional.Truncated truncated) {
      return Stream.concat(
          formulas(truncated.inner()), Stream.of(truncated.lower(), truncated.upper()));
    }
    if (conditional instanceof Given given) {
      return Stream.concat(given.rows().values().stream(), given.fallback().stream())
          .flatMap(NumeralStates::formulas);
    }
    if (conditional instanceof Mixture mixture) {
      return Streams.concat(
          Stream.of(mixture.share()), formulas(mixture.first()), formulas(mixture.second()));
    }
    if (conditional instanceof Conditional.NoisyOr noisyOr) {
      return Stream.concat(Stream.of(noisyOr.leak()), noisyOr.strengths().stream());
    }
    return conditional instanceof Custom custom ? custom.parameters().stream() : Stream.empty();
  }

  /** A comparison with a state's name holds its position by now. */
  private static boolean namesAState(Expression.Operation operation) {
    List<Expression> sides = operation.operands();
    return operation.operator().isComparison()
        && (isPosition(sides.get(0), sides.get(1)) || isPosition(sides.get(1), sides.get(0)));
  }

  private static boolean isPosition(Expression number, Expression variable) {
    return number instanceof Expression.Constant constant
        && variable instanceof Discrete discrete
        && constant.value() == Math.rint(constant.value())
        && constant.value() >= 0
        && constant.value() < discrete.size();
  }

  private static boolean misleads(Discrete variable) {
    double[] numbers =
        variable.states().stream()
            .map(Doubles::tryParse)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .toArray();
    return numbers.length == variable.size()
        && IntStream.range(0, numbers.length).anyMatch(i -> numbers[i] != i);
  }

  private static String sentence(Discrete variable) {
    String last = variable.states().get(variable.size() - 1);
    return "the states of %s look like numbers, but a formula gets their positions, so %s counts as %s. For the numbers themselves, add up terms such as %s * (%s == %s)."
        .formatted(variable, last, variable.size() - 1, last, variable, last);
  }
}

package dev.lff.inference.truth;

import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Given;
import dev.lff.network.Network;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes generated networks and evidence in the forms that the command line reads. */
public final class ModelText {
  private ModelText() {}

  public static String of(Network network) {
    StringBuilder text = new StringBuilder();
    for (Variable variable : network.variables()) {
      text.append(variable.name());
      if (variable instanceof Discrete discrete) {
        text.append(" {" + String.join(", ", discrete.states()) + "}");
      }
      Conditional conditional = network.conditional(variable);
      text.append(
          conditional instanceof Conditional.Deterministic point
              ? " = " + of(point.value())
              : position(variable, conditional)
                  .map(e -> " = " + of(e))
                  .orElse(" ~ " + of(conditional)));
      text.append('\n');
    }
    return text.toString();
  }

  /** Returns what the language means by {@code X {a, b} = position}. */
  public static Conditional stateAt(Discrete variable, Expression position) {
    return Conditionals.categorical(
        IntStream.range(0, variable.size())
            .mapToObj(state -> Operator.EQUAL.of(position, Expression.constant(state)))
            .toArray(Expression[]::new));
  }

  private static Optional<Expression> position(Variable variable, Conditional conditional) {
    return variable instanceof Discrete states && conditional instanceof Conditional.Parametric law
        ? law.parameters().get(0).operands().stream()
            .findFirst()
            .filter(e -> stateAt(states, e).equals(law))
        : Optional.empty();
  }

  public static String of(Evidence evidence) {
    return evidence.findings().entrySet().stream()
        .map(entry -> "\"" + entry.getKey() + "\": " + of(entry.getKey(), entry.getValue()))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String of(Variable variable, Finding finding) {
    if (finding instanceof Finding.Value value) {
      return variable instanceof Discrete discrete
          ? "\"" + discrete.states().get((int) value.value()) + "\""
          : String.valueOf(value.value());
    }
    if (finding instanceof Finding.Between interval) {
      return Stream.of("\"above\": " + interval.above(), "\"below\": " + interval.below())
          .filter(bound -> !bound.endsWith("Infinity"))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return "{\"likelihood\": " + ((Finding.Likelihood) finding).weights() + "}";
  }

  private static String of(Conditional conditional) {
    if (conditional instanceof Conditional.Parametric law) {
      return law.family().languageName() + "(" + list(law.parameters()) + ")";
    }
    if (conditional instanceof Conditional.Truncated cut) {
      return of(cut.inner())
          + (" T[" + of(cut.lower()) + ", " + of(cut.upper()) + "]").replaceAll("-?Infinity", "");
    }
    if (conditional instanceof Conditional.NoisyOr or) {
      return IntStream.range(0, or.causes().size())
          .mapToObj(i -> ", " + or.causes().get(i) + ": " + of(or.strengths().get(i)))
          .collect(Collectors.joining("", "noisy_or(" + of(or.leak()), ")"));
    }
    if (conditional instanceof Given given) {
      return given.rows().entrySet().stream()
          .map(row -> "  " + String.join(", ", row.getKey()) + ": " + of(row.getValue()) + "\n")
          .collect(Collectors.joining("", "given " + list(given.selectors()) + " {\n", "}"));
    }
    return "constant(" + of(((Conditional.Deterministic) conditional).value()) + ")";
  }

  private static String of(Expression expression) {
    if (expression instanceof Expression.Operation operation) {
      String symbol = operation.operator().symbol();
      List<Expression> operands = operation.operands();
      return operands.size() == 1 || Character.isLetter(symbol.charAt(0))
          ? symbol + "(" + list(operands) + ")"
          : "(" + of(operands.get(0)) + " " + symbol + " " + of(operands.get(1)) + ")";
    }
    return expression instanceof Expression.Constant constant
        ? String.valueOf(constant.value())
        : ((Variable) expression).name();
  }

  private static String list(List<? extends Expression> expressions) {
    return expressions.stream().map(ModelText::of).collect(Collectors.joining(", "));
  }
}

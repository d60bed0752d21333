package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.io.internal.json.LffText;
import dev.lff.network.Conditional;
import dev.lff.network.Conditional.Deterministic;
import dev.lff.network.Conditional.NoisyOr;
import dev.lff.network.Conditional.Parametric;
import dev.lff.network.Conditional.Truncated;
import dev.lff.network.Factored;
import dev.lff.network.Given;
import dev.lff.network.Mixture;
import dev.lff.network.ProbabilityTable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Writes our JSON with a line for each variable and each row, which suits version control. */
final class DefinitionJsonWriter {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private final StringBuilder text = new StringBuilder();

  DefinitionJsonWriter(String format, int version) {
    text.append("{\n  \"format\": \"").append(format).append('"');
    member("version").append(version);
  }

  /** Adds a number or a formula to the outermost object. */
  void put(String key, Expression value) {
    member(key);
    blaming("the " + key, () -> expression(value));
  }

  /** Adds a function, whose size is not limited. */
  void putPacked(String key, Lff function) {
    member(key).append(LffText.formatPacked(function));
  }

  /** Adds a variable that has no distribution. */
  void declare(String key, Variable variable) {
    member(key);
    variable(variable, Map.of());
  }

  /** Adds the list of variables, each with its distributions by key. */
  void variables(
      List<Variable> variables, Function<Variable, Map<String, Conditional>> distributions) {
    member("variables");
    lines(variables, "  ", variable -> variable(variable, distributions.apply(variable)));
  }

  String finish() {
    // UTF-8 has no bytes for half of a pair, but JSON has an escape.
    return LONE_SURROGATE
        .matcher(text.append("\n}\n"))
        .replaceAll(half -> "\\\\u" + Integer.toHexString(half.group().charAt(0)));
  }

  private StringBuilder member(String key) {
    return text.append(",\n  \"").append(key).append("\": ");
  }

  private void variable(Variable variable, Map<String, Conditional> distributions) {
    blaming(
        Source.quote(variable.name()),
        () -> {
          text.append("{\"name\": ");
          string(variable.name());
          if (variable instanceof Discrete discrete) {
            key("states").array(discrete.states(), this::string);
          }
          distributions.forEach((key, conditional) -> key(key).conditional(conditional));
          text.append('}');
          checkRoom(0);
        });
  }

  private static void blaming(String part, Runnable writing) {
    try {
      writing.run();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("JSON cannot hold " + part + ": " + e.getMessage(), e);
    }
  }

  private void conditional(Conditional conditional) {
    if (conditional instanceof Parametric parametric) {
      parametric(parametric);
    } else if (conditional instanceof Truncated truncated) {
      truncated(truncated);
    } else if (conditional instanceof Deterministic deterministic) {
      open("constant").key("value").expression(deterministic.value());
    } else if (conditional instanceof NoisyOr noisyOr) {
      open("noisy_or").key("leak").expression(noisyOr.leak());
      key("causes").array(noisyOr.causes(), this::expression);
      key("strengths").array(noisyOr.strengths(), this::expression);
    } else if (conditional instanceof ProbabilityTable table) {
      checkRoom(FlatTable.combinations(table.selectors()) * "1, ".length());
      open("table").key("parents").array(table.selectors(), this::expression);
      key("probabilities").array(Doubles.asList(table.probabilities()), this::number);
    } else if (conditional instanceof Given given) {
      given(given);
    } else if (conditional instanceof Mixture mixture) {
      open("mixture").key("share").expression(mixture.share());
      key("first").conditional(mixture.first());
      key("second").conditional(mixture.second());
    } else if (conditional instanceof Factored factored) {
      open("lff").key("function");
      text.append(LffText.format(factored.density()));
    } else {
      throw new IllegalArgumentException("its distribution is Java code");
    }
    text.append('}');
  }

  private void parametric(Parametric parametric) {
    open(parametric.family().languageName());
    key("parameters").array(parametric.parameters(), this::expression);
  }

  private void truncated(Truncated truncated) {
    parametric((Parametric) truncated.inner());
    boolean hasUpper = !truncated.upper().equals(Expression.constant(Double.POSITIVE_INFINITY));
    if (!hasUpper || !truncated.lower().equals(Expression.constant(Double.NEGATIVE_INFINITY))) {
      key("lower").expression(truncated.lower());
    }
    if (hasUpper) {
      key("upper").expression(truncated.upper());
    }
  }

  private void given(Given given) {
    open("given").key("selectors").array(given.selectors(), this::expression);
    key("rows");
    lines(
        given.rows().entrySet(),
        "    ",
        row -> {
          text.append("{\"when\": ");
          array(row.getKey(), this::string);
          key("then").conditional(row.getValue());
          text.append('}');
        });
    given.fallback().ifPresent(row -> key("else").conditional(row));
  }

  private void expression(Expression expression) {
    expression(expression, 0);
  }

  private void expression(Expression expression, int depth) {
    checkArgument(
        depth <= Expressions.MAX_DEPTH,
        "an expression is more than %s operations deep",
        Expressions.MAX_DEPTH);
    if (expression instanceof Variable variable) {
      string(variable.name());
    } else if (expression instanceof Expression.Constant constant) {
      number(constant.value());
    } else if (expression instanceof Expression.Operation operation) {
      text.append('[');
      string(operation.operator().symbol());
      for (Expression operand : operation.operands()) {
        text.append(", ");
        expression(operand, depth + 1);
      }
      text.append(']');
    } else {
      throw new IllegalArgumentException("its definition has a lambda");
    }
  }

  private void number(double value) {
    if (Double.isInfinite(value)) {
      array(List.of((value < 0 ? "-" : "") + DefinitionJson.INFINITY), this::string);
    } else {
      text.append(value);
    }
  }

  private void string(String value) {
    text.append('"').append(JsonStringEncoder.getInstance().quoteAsString(value)).append('"');
  }

  private DefinitionJsonWriter open(String type) {
    text.append("{\"type\": ");
    string(type);
    return this;
  }

  private DefinitionJsonWriter key(String key) {
    text.append(", \"").append(key).append("\": ");
    return this;
  }

  private <T> void array(List<T> items, Consumer<? super T> item) {
    text.append('[');
    for (int i = 0; i < items.size(); i++) {
      text.append(i == 0 ? "" : ", ");
      item.accept(items.get(i));
      checkRoom(0);
    }
    text.append(']');
  }

  private <T> void lines(Collection<T> items, String indent, Consumer<? super T> item) {
    text.append('[');
    String separator = "\n  ";
    for (T each : items) {
      text.append(separator).append(indent);
      item.accept(each);
      separator = ",\n  ";
    }
    text.append('\n').append(indent).append(']');
  }

  private void checkRoom(long more) {
    checkArgument(
        text.length() + more <= Source.MAX_BYTES,
        "it takes the file past the limit of %s MiB",
        Source.MAX_BYTES >> 20);
  }
}

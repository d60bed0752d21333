package dev.lff.io.network;

import static dev.lff.io.network.Expressions.MAX_DEPTH;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.io.internal.json.LffText;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Factored;
import dev.lff.network.Family;
import dev.lff.network.Given;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the variables, distributions and expressions of our JSON. See docs/network-json.md. */
final class DefinitionJson {
  /** JSON has no number for it, so it is an operator without operands. */
  static final String INFINITY = "inf";

  private static final ImmutableMap<String, Family> FAMILIES =
      Maps.uniqueIndex(List.of(Family.values()), Family::languageName);

  private final Source source;
  private final Declarations declarations;

  DefinitionJson(Source source, Declarations declarations) {
    this.source = source;
    this.declarations = declarations;
  }

  /** Declares the variable of an object's "name" and "states". */
  void declare(JsonValue entry) {
    List<Token> states = entry.find("states").map(JsonValue::strings).orElse(List.of());
    if (states.isEmpty() && entry.find("states").isPresent()) {
      throw entry.get("states").error("list at least one state, or leave \"states\" out");
    }
    declarations.declare(entry.get("name").string(), states);
  }

  Conditional conditional(Variable variable, JsonValue value) {
    return source.at(
        value.offset(),
        () ->
            switch (value.get("type").string().text()) {
              case "table" -> table(value);
              case "given" -> given(variable, value);
              case "constant" -> constant(value);
              case "noisy_or" -> noisyOr(value);
              case "mixture" -> mixture(variable, value);
              case "lff" -> factored(variable, value);
              default -> parametric(value);
            });
  }

  private Conditional table(JsonValue value) {
    value.allowOnly("type", "parents", "probabilities");
    return Conditionals.table(
        discretes(value.get("parents")), value.get("probabilities").probabilities());
  }

  private Conditional given(Variable variable, JsonValue value) {
    value.allowOnly("type", "selectors", "rows", "else");
    List<Discrete> selectors = discretes(value.get("selectors"));
    Map<List<String>, Conditional> rows = new LinkedHashMap<>();
    for (JsonValue row : value.get("rows").elements()) {
      row.allowOnly("when", "then");
      List<Token> labels = row.get("when").strings();
      declarations.positions(selectors, labels, new Token(Token.Kind.SYMBOL, "{", row.offset()));
      List<String> states = labels.stream().map(Token::text).toList();
      if (rows.put(states, row(variable, row.get("then"))) != null) {
        throw row.error(variable + " already has a row for " + String.join(", ", states));
      }
    }
    Given given = Conditionals.given(selectors).when(rows);
    return value.find("else").map(row -> given.otherwise(row(variable, row))).orElse(given);
  }

  private Conditional row(Variable variable, JsonValue value) {
    if (value.get("type").string().text().equals("given")) {
      throw value.error("a row cannot have rows of its own");
    }
    return conditional(variable, value);
  }

  private Conditional constant(JsonValue value) {
    value.allowOnly("type", "value");
    return Conditionals.deterministic(expression(value.get("value")));
  }

  private Conditional noisyOr(JsonValue value) {
    value.allowOnly("type", "leak", "causes", "strengths");
    return new Conditional.NoisyOr(
        expression(value.get("leak")),
        discretes(value.get("causes")),
        expressions(value.get("strengths").elements(), 0));
  }

  private Conditional mixture(Variable variable, JsonValue value) {
    value.allowOnly("type", "share", "first", "second");
    return Conditionals.mixture(
        expression(value.get("share")),
        row(variable, value.get("first")),
        row(variable, value.get("second")));
  }

  private static Conditional factored(Variable variable, JsonValue value) {
    value.allowOnly("type", "function");
    return new Factored(variable, LffText.parse(value.get("function").json()));
  }

  private Conditional parametric(JsonValue value) {
    String type = value.get("type").string().text();
    Family family = FAMILIES.get(type);
    if (family == null) {
      List<String> known = new ArrayList<>(FAMILIES.keySet());
      known.addAll(List.of("table", "given", "constant", "noisy_or", "mixture", "lff"));
      throw value.error(
          "there is no distribution " + Source.quote(type) + Names.suggestion(type, known));
    }
    value.allowOnly("type", "parameters", "lower", "upper");
    Conditional whole =
        new Conditional.Parametric(family, expressions(value.get("parameters").elements(), 0));
    if (value.find("lower").isEmpty() && value.find("upper").isEmpty()) {
      return whole;
    }
    return whole.truncated(
        bound(value, "lower", Double.NEGATIVE_INFINITY),
        bound(value, "upper", Double.POSITIVE_INFINITY));
  }

  private Expression bound(JsonValue value, String key, double absent) {
    return value.find(key).map(this::expression).orElse(Expression.constant(absent));
  }

  private List<Discrete> discretes(JsonValue names) {
    return names.strings().stream().map(declarations::discrete).toList();
  }

  private List<Expression> expressions(List<JsonValue> values, int depth) {
    List<Expression> expressions = new ArrayList<>(values.size());
    for (JsonValue value : values) {
      expressions.add(expression(value, depth));
    }
    return expressions;
  }

  Expression expression(JsonValue value) {
    return expression(value, 0);
  }

  private Expression expression(JsonValue value, int depth) {
    if (depth > MAX_DEPTH) {
      throw value.error("the expression is more than " + MAX_DEPTH + " operations deep");
    }
    if (value.content() instanceof Double number) {
      return Expression.constant(number);
    }
    if (value.content() instanceof String) {
      return declarations.variable(value.string());
    }
    List<JsonValue> parts = value.elements();
    if (parts.isEmpty()) {
      throw value.error("expected an operator and its operands, as in [\"+\", \"X\", 1]");
    }
    String symbol = parts.get(0).string().text();
    int count = parts.size() - 1;
    if (count == 0 && (symbol.equals(INFINITY) || symbol.equals("-" + INFINITY))) {
      return Expression.constant(
          symbol.equals(INFINITY) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }
    Operator operator =
        Arrays.stream(Operator.values())
            .filter(known -> known.symbol().equals(symbol) && known.arity() == count)
            .findFirst()
            .orElseThrow(
                () ->
                    value.error(
                        "there is no operator %s of %d operands"
                            .formatted(Source.quote(symbol), count)));
    return new Expression.Operation(
        operator, expressions(parts.subList(1, parts.size()), depth + 1));
  }
}

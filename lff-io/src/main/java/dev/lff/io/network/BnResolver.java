package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.io.network.BnSyntax.Argument;
import dev.lff.io.network.BnSyntax.Assignment;
import dev.lff.io.network.BnSyntax.Bounds;
import dev.lff.io.network.BnSyntax.Cases;
import dev.lff.io.network.BnSyntax.Definition;
import dev.lff.io.network.BnSyntax.Distribution;
import dev.lff.io.network.BnSyntax.Row;
import dev.lff.io.network.BnSyntax.Statement;
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.Given;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns the statements of the model language into a network. */
final class BnResolver {
  private static final String CONSTANT = "constant";
  private static final String NOISY_OR = "noisy_or";
  private static final ImmutableMap<String, Family> FAMILIES =
      Maps.uniqueIndex(List.of(Family.values()), Family::languageName);

  private final Source source;
  private final Declarations declarations;
  private final BnTermResolver terms;

  BnResolver(Source source, Declarations declarations) {
    this.source = source;
    this.declarations = declarations;
    this.terms = new BnTermResolver(source, declarations);
  }

  static Network read(Source source) {
    return new BnResolver(source, new Declarations(source)).network(BnParser.parse(source));
  }

  private Network network(List<Statement> statements) {
    statements.forEach(statement -> declarations.declare(statement.name(), statement.states()));
    for (Statement statement : statements) {
      Variable variable = declarations.variable(statement.name());
      declarations.define(statement.name(), conditional(variable, statement.definition()));
    }
    return declarations.build();
  }

  Conditional conditional(Variable variable, Definition definition) {
    if (definition instanceof Assignment assignment) {
      return pointMass(variable, assignment.value());
    }
    return definition instanceof Cases cases
        ? given(variable, cases)
        : distribution(variable, (Distribution) definition);
  }

  private Given given(Variable variable, Cases cases) {
    List<Discrete> selectors = cases.selectors().stream().map(declarations::discrete).toList();
    Given given = source.at(cases.selectors().get(0).offset(), () -> Conditionals.given(selectors));
    Map<List<String>, Conditional> rows = new LinkedHashMap<>();
    for (Row row : cases.rows()) {
      if (row.states().isEmpty()) {
        given = given.otherwise(distribution(variable, row.distribution()));
        continue;
      }
      declarations.positions(selectors, row.states(), row.start());
      List<String> states = row.states().stream().map(Token::text).toList();
      if (rows.put(states, distribution(variable, row.distribution())) != null) {
        throw source.error(
            row.start().offset(), variable + " already has a row for " + String.join(", ", states));
      }
    }
    return given.when(rows);
  }

  private Conditional distribution(Variable variable, Distribution distribution) {
    int place = distribution.name().offset();
    Conditional whole = source.at(place, () -> untruncated(variable, distribution));
    source.check(place, () -> whole.checkFor(variable));
    if (distribution.bounds().isEmpty()) {
      return whole;
    }
    Bounds bounds = distribution.bounds().get();
    Expression lower = bound(bounds.lower(), Double.NEGATIVE_INFINITY);
    Expression upper = bound(bounds.upper(), Double.POSITIVE_INFINITY);
    Conditional truncated = source.at(bounds.start().offset(), () -> whole.truncated(lower, upper));
    source.check(bounds.start().offset(), () -> truncated.checkFor(variable));
    return truncated;
  }

  private Expression bound(Optional<Term> bound, double absent) {
    return bound.map(terms::resolve).orElse(Expression.constant(absent));
  }

  private Conditional untruncated(Variable variable, Distribution distribution) {
    String name = distribution.name().text();
    List<Argument> arguments = distribution.arguments();
    if (name.equals(NOISY_OR)) {
      return noisyOr(arguments);
    }
    if (name.equals(CONSTANT)) {
      checkArgument(arguments.size() == 1, "constant takes one argument, not %s", arguments.size());
      return pointMass(variable, unlabelled(arguments.get(0)));
    }
    Family family = FAMILIES.get(name);
    if (family == null) {
      List<String> known = new ArrayList<>(FAMILIES.keySet());
      known.addAll(List.of(CONSTANT, NOISY_OR));
      throw new IllegalArgumentException(
          "there is no distribution " + Source.quote(name) + Names.suggestion(name, known));
    }
    return new Conditional.Parametric(
        family, arguments.stream().map(this::unlabelled).map(terms::resolve).toList());
  }

  private Conditional noisyOr(List<Argument> arguments) {
    checkArgument(
        !arguments.isEmpty() && arguments.get(0).label().isEmpty(),
        "noisy_or starts with its leak, as in noisy_or(0.01, Cause: 0.8)");
    List<Discrete> causes = new ArrayList<>();
    List<Expression> strengths = new ArrayList<>();
    for (Argument argument : arguments.subList(1, arguments.size())) {
      if (argument.label().isEmpty()) {
        throw source.error(
            argument.value().start().offset(),
            "expected a cause and its strength, as in Cause: 0.8");
      }
      causes.add(declarations.discrete(argument.label().get()));
      strengths.add(terms.resolve(argument.value()));
    }
    return new Conditional.NoisyOr(terms.resolve(arguments.get(0).value()), causes, strengths);
  }

  // A variable with named states is certain to be in the state whose position is the value.
  private Conditional pointMass(Variable variable, Term term) {
    if (!(variable instanceof Discrete discrete)) {
      return Conditionals.deterministic(terms.resolve(term));
    }
    Expression value = terms.stateOf(discrete, term).orElseGet(() -> terms.resolve(term));
    return Conditionals.categorical(
        IntStream.range(0, discrete.size())
            .mapToObj(position -> Operator.EQUAL.of(value, Expression.constant(position)))
            .toArray(Expression[]::new));
  }

  private Term unlabelled(Argument argument) {
    if (argument.label().isPresent()) {
      throw source.error(
          argument.label().get().offset(), "only the causes of noisy_or have labels");
    }
    return argument.value();
  }
}

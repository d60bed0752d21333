package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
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
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.Given;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns the definition of a variable into its distribution. */
final class BnResolver {
  private static final String CONSTANT = "constant";
  private static final String NOISY_OR = "noisy_or";
  private static final ImmutableMap<String, Family> FAMILIES =
      Maps.uniqueIndex(List.of(Family.values()), Family::languageName);

  /** Every selector multiplies the rows of a statement. */
  private static final int MAX_ROWS = 100_000;

  private final Source source;
  private final BnScope scope;
  private final BnTermResolver terms;

  BnResolver(BnTermResolver terms) {
    this.terms = terms;
    scope = terms.scope();
    source = scope.source();
  }

  Conditional conditional(Variable variable, Definition definition) {
    if (definition instanceof Cases cases) {
      return given(variable, cases);
    }
    Supplier<Conditional> row =
        definition instanceof Assignment assignment
            ? () -> pointMass(variable, assignment.value())
            : () -> distribution(variable, (Distribution) definition);
    try {
      return row.get();
    } catch (BnScope.NeedsState need) {
      return selected(List.of(), need, unused -> Optional.of(row.get()));
    }
  }

  private Given given(Variable variable, Cases cases) {
    List<Discrete> selectors = cases.selectors().stream().map(terms::discrete).toList();
    int place = cases.selectors().get(0).start().offset();
    Given given = source.at(place, () -> Conditionals.given(selectors));
    Map<List<String>, Distribution> written = new LinkedHashMap<>();
    for (Row row : cases.rows()) {
      if (!row.states().isEmpty()) {
        scope.declarations().positions(selectors, row.states(), row.start());
      }
      List<String> states = row.states().stream().map(Token::text).toList();
      if (written.put(states, row.distribution()) != null) {
        throw source.error(
            row.start().offset(), variable + " already has a row for " + String.join(", ", states));
      }
    }
    Optional<Distribution> fallback = Optional.ofNullable(written.remove(List.<String>of()));
    try {
      Map<List<String>, Conditional> rows = new LinkedHashMap<>();
      written.forEach((states, row) -> rows.put(states, distribution(variable, row)));
      return fallback
          .map(row -> given.otherwise(distribution(variable, row)))
          .orElse(given)
          .when(rows);
    } catch (BnScope.NeedsState need) {
      return selected(
          selectors,
          need,
          states ->
              Optional.ofNullable(written.get(states.subList(0, selectors.size())))
                  .or(() -> fallback)
                  .map(row -> distribution(variable, row)));
    }
  }

  /** Resolves a row for each state of the variables that are indices, which show one by one. */
  private Given selected(
      List<Discrete> written,
      BnScope.NeedsState first,
      Function<List<String>, Optional<Conditional>> row) {
    List<Discrete> selectors = new ArrayList<>(written);
    BnScope.NeedsState need = first;
    while (true) {
      if (!selectors.contains(need.selector())) {
        selectors.add(need.selector());
      }
      if (selectors.stream().mapToDouble(Discrete::size).reduce(1, (a, b) -> a * b) > MAX_ROWS) {
        throw source.error(
            need.place(),
            "the variables that select here have more than 100,000 combinations of states; give each selected element a statement of its own, with '='");
      }
      Map<List<String>, Conditional> rows = new LinkedHashMap<>();
      try {
        for (List<String> states :
            Lists.cartesianProduct(Lists.transform(selectors, Discrete::states))) {
          scope.choose(selectors, states, need.place());
          row.apply(states).ifPresent(conditional -> rows.put(states, conditional));
        }
        scope.choose(List.of(), List.of(), need.place());
        return Conditionals.given(selectors).when(rows);
      } catch (BnScope.NeedsState another) {
        need = another;
      }
    }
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
    List<Expression> parameters = new ArrayList<>(arguments.size());
    for (Argument argument : arguments) {
      Term term = unlabelled(argument);
      parameters.add(family == Family.CATEGORICAL_LOGIT ? terms.resolve(term) : terms.finite(term));
    }
    Conditional written = new Conditional.Parametric(family, parameters);
    if (family != Family.BERNOULLI || variable instanceof Discrete) {
      return written;
    }
    // Checked first, so that a fault is blamed on the family that was written.
    written.checkFor(Variable.discrete(variable.name(), "0", "1"));
    return Conditionals.binomial(Expression.constant(1), parameters.get(0));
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
      causes.add(terms.discrete(argument.label().get()));
      strengths.add(terms.resolve(argument.value()));
    }
    return new Conditional.NoisyOr(terms.resolve(arguments.get(0).value()), causes, strengths);
  }

  // A variable with named states is certain to be in the state whose position is the value.
  private Conditional pointMass(Variable variable, Term term) {
    if (!(variable instanceof Discrete discrete)) {
      return Conditionals.deterministic(terms.finite(term));
    }
    Expression value = terms.stateOrNumber(discrete, term);
    return Conditionals.categorical(
        IntStream.range(0, discrete.size())
            .mapToObj(position -> Operator.EQUAL.of(value, Expression.constant(position)))
            .toArray(Expression[]::new));
  }

  private Term unlabelled(Argument argument) {
    if (argument.label().isPresent()) {
      throw source.error(
          argument.label().get().start().offset(), "only the causes of noisy_or have labels");
    }
    return argument.value();
  }
}

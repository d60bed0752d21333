package dev.lff.io.network;

import com.google.common.collect.Lists;
import dev.lff.io.network.BnSyntax.Assignment;
import dev.lff.io.network.BnSyntax.Branch;
import dev.lff.io.network.BnSyntax.Call;
import dev.lff.io.network.BnSyntax.Cases;
import dev.lff.io.network.BnSyntax.Chain;
import dev.lff.io.network.BnSyntax.Distinct;
import dev.lff.io.network.BnSyntax.Distribution;
import dev.lff.io.network.BnSyntax.Item;
import dev.lff.io.network.BnSyntax.Loop;
import dev.lff.io.network.BnSyntax.Negation;
import dev.lff.io.network.BnSyntax.Observation;
import dev.lff.io.network.BnSyntax.Range;
import dev.lff.io.network.BnSyntax.Reduction;
import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Span;
import dev.lff.io.network.BnSyntax.Statement;
import dev.lff.io.network.BnSyntax.Statistic;
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.network.ArrayElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How a model uses names, which tells before it is unrolled what columns to read, and as what. */
final class BnUses {
  /** The names that are indexed or summarised, and so may be columns. */
  final Set<String> arrays = new LinkedHashSet<>();

  /** The arrays of which the model defines some element. */
  final Set<String> definedArrays = new LinkedHashSet<>();

  /** The other variables, each with the first statement that defines it. */
  final Map<String, Statement> scalars = new LinkedHashMap<>();

  /** The states of each array whose elements have some. */
  final Map<String, List<String>> states = new HashMap<>();

  /** The columns whose distinct values are counted through. */
  final Set<String> groupings = new HashSet<>();

  /** The names that stand without an index in a formula. */
  final Set<String> bare = new HashSet<>();

  /** The names that are an index in a definition, as {@code low} is in {@code mu[low]}. */
  final Set<String> indexWords = new HashSet<>();

  final List<Observation> observations = new ArrayList<>();

  /** Whether there is no loop, branch, index or summary. */
  boolean isPlain = true;

  BnUses(List<Item> items) {
    items.forEach(this::item);
  }

  /** Returns the terms of a statement or observation, or those that open a block. */
  static List<Term> terms(Item item) {
    if (item instanceof Loop loop) {
      return terms(loop.range());
    }
    if (item instanceof Branch branch) {
      return List.of(branch.condition());
    }
    if (item instanceof Observation observation) {
      return List.of(observation.variable(), observation.value());
    }
    Statement statement = (Statement) item;
    List<Term> terms = new ArrayList<>(statement.variable().indices());
    if (statement.definition() instanceof Assignment assignment) {
      terms.add(assignment.value());
    } else if (statement.definition() instanceof Cases cases) {
      terms.addAll(cases.selectors());
      cases.rows().forEach(row -> addTerms(row.distribution(), terms));
    } else {
      addTerms((Distribution) statement.definition(), terms);
    }
    return terms;
  }

  static List<Term> terms(Range range) {
    return range instanceof Span span ? List.of(span.first(), span.last()) : List.of();
  }

  private static void addTerms(Distribution distribution, List<Term> terms) {
    for (BnSyntax.Argument argument : distribution.arguments()) {
      argument.label().ifPresent(terms::add);
      terms.add(argument.value());
    }
    distribution.bounds().flatMap(BnSyntax.Bounds::lower).ifPresent(terms::add);
    distribution.bounds().flatMap(BnSyntax.Bounds::upper).ifPresent(terms::add);
  }

  /** Returns the terms directly within a term, but for the body of a reduction. */
  static List<Term> parts(Term term) {
    if (term instanceof Chain chain) {
      return chain.operands();
    }
    if (term instanceof Reference reference) {
      return reference.indices();
    }
    if (term instanceof Call call) {
      return call.arguments();
    }
    if (term instanceof Reduction reduction) {
      return terms(reduction.range());
    }
    return term instanceof Negation negation ? List.of(negation.operand()) : List.of();
  }

  private void item(Item item) {
    terms(item).forEach(this::term);
    if (item instanceof Statement statement) {
      definition(statement);
    } else if (item instanceof Observation observation) {
      observations.add(observation);
    } else if (item instanceof Loop loop) {
      range(loop.range());
      loop.body().forEach(this::item);
    } else if (item instanceof Branch branch) {
      isPlain = false;
      branch.chosen().forEach(this::item);
      branch.otherwise().forEach(this::item);
    }
  }

  private void definition(Statement statement) {
    String name = statement.name().text();
    // An element may also be written whole, in quotes.
    Optional<String> array =
        statement.variable().isBare()
            ? ArrayElement.parse(name).map(ArrayElement::array)
            : Optional.of(name);
    if (array.isEmpty()) {
      scalars.putIfAbsent(name, statement);
      return;
    }
    isPlain &= statement.variable().isBare();
    arrays.add(array.get());
    definedArrays.add(array.get());
    if (!statement.states().isEmpty()) {
      states.putIfAbsent(
          array.get(), List.copyOf(Lists.transform(statement.states(), Token::text)));
    }
    for (Term index : statement.variable().indices()) {
      if (index instanceof Reference word && word.isBare()) {
        indexWords.add(word.start().text());
      }
    }
  }

  private void range(Range range) {
    isPlain = false;
    if (range instanceof Distinct distinct) {
      arrays.add(distinct.column().text());
      groupings.add(distinct.column().text());
    }
  }

  private void term(Term term) {
    if (term instanceof Reference reference) {
      isPlain &= reference.isBare();
      (reference.isBare() ? bare : arrays).add(reference.start().text());
    } else if (term instanceof Statistic statistic) {
      isPlain = false;
      arrays.add(statistic.column().text());
    } else if (term instanceof Reduction reduction) {
      range(reduction.range());
      term(reduction.body());
    }
    for (Term part : parts(term)) {
      term(part);
    }
  }
}

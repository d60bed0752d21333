package dev.lff.inference.internal.model;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.law.Support;
import dev.lff.network.Finding;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart a conditional with many parents. Where two of them act only through one part of its
 * formula, such as two terms of a sum, that part becomes a deterministic variable of its own. A sum
 * of d terms thus costs d small factors instead of one with d axes.
 */
final class Splitting {
  /** The nodes that a real variable is assumed to need. */
  private static final int TYPICAL_NODES = 32;

  /** A factor of three real axes and a few states is not worth splitting. */
  private static final double LARGEST_FACTOR = 4.0 * TYPICAL_NODES * TYPICAL_NODES * TYPICAL_NODES;

  /** Bounds the search in a formula whose variables are all entangled. */
  private static final int MOST_TRIED = 40;

  private final ModelBuilder model;
  private final Variable owner;
  private final Deque<SplitOrder.Merge> wishes;

  /** For each variable that was combined with another, the part that took its place. */
  private final Map<Variable, Variable> successors = new HashMap<>();

  /** For each part, the number of parents in it. */
  private final Map<Variable, Integer> weights = new HashMap<>();

  Splitting(ModelBuilder model, Variable owner, SplitOrder order) {
    this.model = model;
    this.owner = owner;
    wishes = new ArrayDeque<>(order.of(owner));
  }

  /** Adds the parts to the model, and returns what is left. */
  Cases split(Cases cases, @Nullable Finding finding) {
    boolean observed = finding instanceof Finding.Value;
    if (observed && needsExactParts(cases)) {
      return cases;
    }
    double ownSize = observed ? 1 : owner instanceof Discrete d ? d.size() : TYPICAL_NODES;
    Cases rest = cases;
    while (!wishes.isEmpty() || ownSize * cells(rest.variables()) > LARGEST_FACTOR) {
      Optional<Cases> narrower = combineTwo(rest);
      if (narrower.isEmpty()) {
        break;
      }
      rest = narrower.get();
    }
    return rest;
  }

  // A part with very many possible values is smoothed, and could no longer equal an observed one.
  private boolean needsExactParts(Cases cases) {
    return cases.distinctRows().stream()
        .filter(Row::isPoint)
        .filter(row -> !row.support(model::support).isWhole())
        .anyMatch(
            row ->
                row.variables().stream()
                    .noneMatch(v -> model.support(v).fill() == Support.Fill.REALS));
  }

  private double cells(Set<Variable> variables) {
    double cells = 1;
    for (Variable variable : variables) {
      cells *= model.support(variable).typicalSize(TYPICAL_NODES);
    }
    return cells;
  }

  private int weight(Variable variable) {
    return weights.getOrDefault(variable, 1);
  }

  private Variable current(Variable parent) {
    Variable successor = successors.get(parent);
    return successor == null ? parent : current(successor);
  }

  private Optional<Cases> combineTwo(Cases cases) {
    Parallel.checkInterrupt();
    List<Variable> parents =
        cases.variables().stream()
            .filter(parent -> !cases.selectors().contains(parent))
            .sorted(Comparator.comparingInt(this::weight))
            .toList();
    if (parents.size() <= 2) {
      return Optional.empty();
    }
    Optional<Cases> narrower =
        Optional.ofNullable(wishes.poll())
            .filter(wish -> !current(wish.first()).equals(current(wish.second())))
            .flatMap(wish -> combine(cases, current(wish.first()), current(wish.second())));
    for (int second = 1; second < Math.min(parents.size(), MOST_TRIED); second++) {
      for (int first = 0; first < second && narrower.isEmpty(); first++) {
        narrower = combine(cases, parents.get(first), parents.get(second));
      }
    }
    return narrower;
  }

  private Optional<Cases> combine(Cases cases, Variable a, Variable b) {
    Variable part = Variable.real(model.freshName(owner));
    Extraction extraction = new Extraction(Set.of(a, b), cases.selectors(), part);
    List<Optional<Extraction.Result>> results = cases.mapRows(extraction::from);
    if (!results.stream().allMatch(Optional::isPresent)) {
      return Optional.empty();
    }
    model.add(part, owner, select(cases, results, Extraction.Result::part), null, false);
    weights.put(part, weight(a) + weight(b));
    successors.put(a, part);
    successors.put(b, part);
    return Optional.of(select(cases, results, Extraction.Result::rest));
  }

  /** Builds cases from the results, without the selectors if all rows have become the same. */
  private static Cases select(
      Cases cases,
      List<Optional<Extraction.Result>> results,
      Function<Extraction.Result, Row> pick) {
    List<Row> rows = results.stream().map(result -> pick.apply(result.orElseThrow())).toList();
    return rows.stream().allMatch(rows.get(0)::equals)
        ? Cases.of(rows.get(0))
        : new Cases(cases.selectors(), rows);
  }
}

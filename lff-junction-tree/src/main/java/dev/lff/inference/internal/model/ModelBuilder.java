package dev.lff.inference.internal.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Support;
import dev.lff.network.Factored;
import dev.lff.network.Finding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects nodes in topological order, and the variables that compiling introduces. */
final class ModelBuilder {
  private final Set<String> takenNames = new HashSet<>();
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Variable, Node> unobserved = new LinkedHashMap<>();
  private final Map<Variable, Integer> positions = new HashMap<>();
  private final List<Expression> weights = new ArrayList<>();

  private final List<Expression> edges = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();

  ModelBuilder(Collection<Variable> reserved) {
    reserved.forEach(variable -> takenNames.add(variable.name()));
  }

  /** Returns a name for a part of a variable's conditional that no other variable has. */
  String freshName(Variable owner) {
    String name = "part " + nodes.size() + " of " + owner;
    while (takenNames.contains(name)) {
      name += "'";
    }
    return name;
  }

  Support support(Variable variable) {
    return requireNonNull(unobserved.get(variable)).support();
  }

  void add(
      Variable variable, Variable owner, Cases cases, @Nullable Finding finding, boolean factored) {
    Support support =
        variable instanceof Discrete discrete
            ? Support.states(discrete.size())
            : cases.support(this::support);
    if (finding instanceof Finding.Between interval) {
      support = support.between(interval.above(), interval.below());
    }
    List<Variable> parents =
        cases.variables().stream()
            .sorted(Comparator.comparing(parent -> requireNonNull(positions.get(parent))))
            .toList();
    Node node = new Node(variable, owner, cases, parents, support, finding, factored);
    positions.put(variable, nodes.size());
    nodes.add(node);
    takenNames.add(variable.name());
    if (node.observed().isEmpty()) {
      unobserved.put(variable, node);
    }
  }

  /** Adds a variable that runs over the terms of an LFF. */
  Discrete addTermIndex(Variable owner, int terms) {
    return addTermIndex(owner, LffTerms.even(terms));
  }

  /**
   * As {@link #addTermIndex(Variable, int)}, with a row of one argument a term that says where each
   * is likely.
   */
  Discrete addTermIndex(Variable owner, Cases outline) {
    int terms = outline.rows().get(0).arguments().size();
    Discrete index =
        Variable.discrete(
            freshName(owner), IntStream.range(0, terms).mapToObj(String::valueOf).toList());
    add(index, owner, outline, null, true);
    return index;
  }

  void addEdge(Expression edge) {
    edges.add(edge);
  }

  void addWeight(Expression weight) {
    weights.add(weight);
  }

  /** Adds a weight of a user's LFF, and what it might as well have been. */
  void addWeight(Factored conditional, Expression weight, Expression alternative) {
    doubts.add(new Doubt(conditional, weights.size(), alternative));
    weights.add(weight);
  }

  Model build() {
    return new Model(
        List.copyOf(nodes),
        ImmutableMap.copyOf(unobserved),
        List.copyOf(weights),
        List.copyOf(edges),
        List.copyOf(doubts));
  }
}

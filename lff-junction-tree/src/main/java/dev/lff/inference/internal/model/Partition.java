package dev.lff.inference.internal.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A model without evidence, cut in two: the factors that name some variables, and all the others.
 */
public final class Partition {
  private final Model model;
  private final Set<Variable> observed;
  private final List<Node> nodes;
  private final List<Expression> weights;

  /** Takes the variables that are going to be observed. */
  public Partition(Model model, Set<Variable> observed) {
    this.model = model;
    this.observed = observed;
    nodes = model.nodes().stream().filter(node -> isTouched(node.scope())).toList();
    weights = model.weights().stream().filter(weight -> isTouched(weight.variables())).toList();
  }

  private boolean isTouched(List<Variable> scope) {
    return !Collections.disjoint(scope, observed);
  }

  /**
   * Returns whether no observed value can move a jump, a kink or a point mass, as no fixed grid
   * would follow.
   */
  public boolean isSmooth() {
    return nodes.stream().noneMatch(node -> node.factored() && observed.contains(node.variable()))
        && nodes.stream()
            .flatMap(node -> node.cases().distinctRows().stream())
            .noneMatch(
                row ->
                    row.isPoint()
                        || row.switchesParents()
                        || row.corners().stream()
                            .anyMatch(corner -> !corner.variables().isEmpty()));
  }

  /** Returns the factors that no observed value enters. */
  public Model untouched() {
    return new Model(
        model.nodes().stream().filter(node -> !isTouched(node.scope())).toList(),
        model.unobserved(),
        model.weights().stream().filter(weight -> !isTouched(weight.variables())).toList(),
        List.of(),
        List.of());
  }

  /** Returns the other factors, with a value for each observed variable put in. */
  public Model touched(Evidence evidence) {
    Map<Variable, Expression> known =
        Maps.toMap(
            observed,
            variable ->
                Expression.constant(
                    ((Finding.Value) requireNonNull(evidence.findings().get(variable))).value()));
    return new Model(
        nodes.stream()
            .map(
                node ->
                    new Node(
                        node.variable(),
                        node.owner(),
                        node.cases().substitute(known),
                        node.parents().stream()
                            .filter(parent -> !observed.contains(parent))
                            .toList(),
                        node.support(),
                        evidence.findings().get(node.variable()),
                        node.factored()))
            .toList(),
        model.unobserved(),
        weights.stream().map(weight -> Formulas.substitute(weight, known)).toList(),
        List.of(),
        List.of());
  }
}

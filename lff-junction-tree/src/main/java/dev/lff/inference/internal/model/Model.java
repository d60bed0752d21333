package dev.lff.inference.internal.model;

import static java.util.Objects.requireNonNull;

import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What one query integrates: the product of the nodes' conditionals and the weights.
 *
 * @param nodes in topological order
 * @param unobserved the nodes of the variables that are integrated over, in the same order
 * @param weights further factors, each a plain formula
 * @param edges formulas that change sign where the weights need a border in a grid
 * @param doubts what the weights of users' LFFs leave open
 */
public record Model(
    List<Node> nodes,
    Map<Variable, Node> unobserved,
    List<Expression> weights,
    List<Expression> edges,
    List<Doubt> doubts) {
  /** Returns the model with each weight that is in doubt replaced by its alternative. */
  public Model doubted() {
    List<Expression> moved = new ArrayList<>(weights);
    doubts.forEach(doubt -> moved.set(doubt.weight(), doubt.alternative()));
    return new Model(nodes, unobserved, List.copyOf(moved), edges, List.of());
  }

  public Node node(Variable variable) {
    return requireNonNull(unobserved.get(variable));
  }
}

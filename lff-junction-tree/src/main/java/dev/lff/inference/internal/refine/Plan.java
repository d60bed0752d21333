package dev.lff.inference.internal.refine;

import dev.lff.core.Variable;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.JoinTree;
import java.util.Map;

/**
 * One way to compute a query: a model, and the tree of its factors. Immutable.
 *
 * @param weakParts the parts that get open grids, with their numbers of nodes
 * @param treeWork roughly the multiplications of one propagation
 * @param cost that of a whole pass on grids of typical size, with expanding the factors
 */
public record Plan(
    Model model, Map<Variable, Integer> weakParts, JoinTree tree, double treeWork, Cost cost) {

  double work() {
    return cost.work();
  }
}

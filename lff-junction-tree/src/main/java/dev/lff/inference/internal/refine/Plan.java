package dev.lff.inference.internal.refine;

import dev.lff.core.Variable;
import dev.lff.inference.internal.expand.Factors;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.JoinTree;
import java.util.Map;

/**
 * One way to compute a query: a model, its factors and their tree. It serves that query alone.
 *
 * @param weakParts the parts that get open grids, with their numbers of nodes
 * @param treeWork roughly the multiplications of one propagation
 * @param cost that of a whole pass on grids of typical size, with expanding the factors
 */
record Plan(
    Model model,
    Map<Variable, Integer> weakParts,
    Factors factors,
    JoinTree tree,
    double treeWork,
    Cost cost) {
  double work() {
    return cost.work();
  }
}

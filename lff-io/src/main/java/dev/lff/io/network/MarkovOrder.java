package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Discrete;
import dev.lff.inference.internal.tree.Elimination;
import dev.lff.inference.internal.tree.Elimination.Rule;
import dev.lff.inference.internal.tree.Elimination.Step;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jgrapht.Graph;

/**
 * Chooses an order of elimination with small tables: the best of the file's own order, which suits
 * grids, and of a few greedy ones. An attempt ends as soon as it passes the limit on cells, so a
 * graph that is too wide is refused quickly.
 */
final class MarkovOrder {
  /** Tables of fewer cells are not worth more than one greedy attempt. */
  private static final double FEW_CELLS = 1 << 20;

  private static final int MOST_ATTEMPTS = 6;

  /** The attempts together eliminate about this many variables, so a large graph gets one. */
  private static final int MOST_STEPS = 10_000;

  private static final int MOST_NAMED = 27;

  private final List<Step<Discrete>> steps = new ArrayList<>();
  private double cells;

  private MarkovOrder(Iterator<Step<Discrete>> order) {
    while (fits() && order.hasNext()) {
      Step<Discrete> step = order.next();
      steps.add(step);
      cells += (double) FlatTable.combinations(step.neighbours()) * step.vertex().size();
    }
  }

  /**
   * Returns a step for each variable. No variable in a scope may have only one state.
   *
   * @throws IllegalArgumentException if the tables of every order tried pass the limit
   */
  static List<Step<Discrete>> of(List<Discrete> variables, List<List<Discrete>> scopes) {
    Graph<Discrete, ?> graph =
        Elimination.graphOf(
            Stream.concat(variables.stream().map(List::of), scopes.stream()).toList());
    MarkovOrder best = new MarkovOrder(Elimination.along(graph, variables));
    int attempts = Math.min(MOST_ATTEMPTS, MOST_STEPS / variables.size());
    for (int n = 0; n == 0 || (n < attempts && best.cells > FEW_CELLS); n++) {
      MarkovOrder other =
          new MarkovOrder(Elimination.greedy(graph, Discrete::size, Rule.WEIGHTED_FILL, n));
      if (other.cells < best.cells) {
        best = other;
      }
    }
    Step<Discrete> last = best.steps.get(best.steps.size() - 1);
    checkArgument(
        best.fits(),
        "this Markov network is too wide: as a Bayesian network it needs at least %s probabilities"
            + " in each order tried, and the limit is %s; variable %s would have %s parents, %s",
        (long) best.cells,
        CellBudget.MAX_CELLS,
        last.vertex(),
        last.neighbours().size(),
        last.neighbours().size() > MOST_NAMED
            ? "among them " + last.neighbours().subList(0, MOST_NAMED)
            : last.neighbours());
    return best.steps;
  }

  private boolean fits() {
    return cells <= CellBudget.MAX_CELLS;
  }
}

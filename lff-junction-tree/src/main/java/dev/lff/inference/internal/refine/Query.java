package dev.lff.inference.internal.refine;

import com.google.common.collect.Lists;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One question to a network.
 *
 * @param targets the unobserved variables whose marginals are wanted
 * @param trees the junction trees of earlier queries to the same network
 */
public record Query(
    Network network,
    Evidence evidence,
    List<Variable> targets,
    Settings settings,
    TreeCache trees) {

  /** Grids for a looser tolerance than this are too coarse to show their own faults. */
  private static final double LOOSEST = 1e-2;

  double tolerance() {
    return settings.tolerance();
  }

  /** Starts the clock on the query's time limit. */
  public Budget startBudget() {
    return new Budget(this, Deadline.after(settings.timeLimit()));
  }

  /** Returns whether a looser tolerance would give the first pass smaller grids. */
  boolean canCoarsen() {
    return tolerance() < LOOSEST
        && relevantVariables().stream().anyMatch(Continuous.class::isInstance);
  }

  Layout layout() {
    return new Layout(
        Math.min(tolerance(), LOOSEST),
        (int) relevantVariables().stream().filter(Continuous.class::isInstance).count());
  }

  /** Returns the targets, the evidence and their ancestors, in order. The rest cannot matter. */
  public List<Variable> relevantVariables() {
    Set<Variable> relevant = new HashSet<>(targets);
    relevant.addAll(evidence.findings().keySet());
    for (Variable variable : Lists.reverse(network.topologicalOrder())) {
      if (relevant.contains(variable)) {
        relevant.addAll(network.parents(variable));
      }
    }
    return network.topologicalOrder().stream().filter(relevant::contains).toList();
  }
}

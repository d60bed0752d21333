package dev.lff.inference.internal.model;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Law;
import dev.lff.network.Conditional;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.List;

/** Writes out the conditional of a discrete variable with discrete parents. */
public final class Tabulation {
  private Tabulation() {}

  /** Returns the number of cells, which is infinite if a parent is not discrete. */
  public static double cells(Network network, Discrete variable) {
    return network.parents(variable).stream()
        .mapToDouble(
            parent -> parent instanceof Discrete discrete ? discrete.size() : POSITIVE_INFINITY)
        .reduce(variable.size(), (a, b) -> a * b);
  }

  /**
   * Returns the probabilities, with the first parent slowest and the variable fastest.
   *
   * @throws IllegalArgumentException if a parameter is invalid for some states of the parents
   */
  public static double[] of(Network network, Discrete variable) {
    Conditional conditional = network.conditional(variable);
    if (conditional instanceof ProbabilityTable table) {
      return table.probabilities();
    }
    List<Variable> parents = network.parents(variable);
    List<Variable> slots = ImmutableList.<Variable>builder().addAll(parents).add(variable).build();
    Conditioned conditioned = new Conditioned(network, variable, slots::indexOf);
    double[] cells = new double[Math.toIntExact((long) cells(network, variable))];
    double[] values = new double[slots.size()];
    for (int row = 0; row < cells.length; row += variable.size()) {
      Law law = conditioned.law(values);
      double logNormaliser = law.logNormaliser();
      for (int state = 0; state < variable.size(); state++) {
        cells[row + state] = Math.exp(law.logKernel(state) + logNormaliser);
      }
      for (int k = parents.size() - 1;
          k >= 0 && ++values[k] == ((Discrete) parents.get(k)).size();
          k--) {
        values[k] = 0;
      }
    }
    return cells;
  }
}

package dev.lff.inference.internal.sample;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Variates;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.inference.internal.refine.Query;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * Draws whole rows. The ancestors of the evidence come from their posterior, and all other
 * variables from their own conditionals. Safe to share between threads.
 */
public final class Sampler {
  private final AncestorSampler ancestors;
  private final List<Conditioned> others = new ArrayList<>();

  /**
   * Takes a query whose targets are the unobserved ancestors of its evidence, and what draws them.
   */
  public Sampler(Query query, AncestorSampler ancestors) {
    this.ancestors = ancestors;
    Network network = query.network();
    Map<Variable, Integer> positions = new HashMap<>();
    network.variables().forEach(variable -> positions.put(variable, positions.size()));
    Set<Variable> relevant = Set.copyOf(query.relevantVariables());
    for (Variable variable : network.topologicalOrder()) {
      if (!relevant.contains(variable)) {
        others.add(new Conditioned(network, variable, v -> requireNonNull(positions.get(v))));
      }
    }
  }

  /** Returns rows that have a value for each variable of the network, in its declared order. */
  public Iterator<double[]> draw(int count, RandomGenerator random) {
    return Iterators.transform(ancestors.draw(count, random), row -> complete(row, random));
  }

  private double[] complete(double[] values, RandomGenerator random) {
    for (Conditioned other : others) {
      try {
        values[other.position()] = Variates.draw(other.law(values), random);
      } catch (IllegalArgumentException invalid) {
        throw new IllegalArgumentException(other.variable() + ": " + invalid.getMessage(), invalid);
      }
    }
    return values;
  }
}

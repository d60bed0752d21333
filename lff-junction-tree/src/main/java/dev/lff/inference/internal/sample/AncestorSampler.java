package dev.lff.inference.internal.sample;

import com.google.common.collect.Iterators;
import dev.lff.core.Variable;
import dev.lff.inference.internal.refine.Query;
import dev.lff.network.Finding;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws the evidence and its ancestors from their posterior. Safe to share between threads. */
public interface AncestorSampler {
  /**
   * Returns so many rows, each with a place for every variable of the network in its declared
   * order.
   */
  Iterator<double[]> draw(int count, RandomGenerator random);

  /**
   * Takes what draws so many rows of a query's targets, and puts the observed values beside them.
   */
  static AncestorSampler ofTargets(
      Query query, BiFunction<Integer, RandomGenerator, List<double[]>> draws) {
    List<Variable> all = query.network().variables();
    Set<Variable> wanted = Set.copyOf(query.targets());
    int[] places =
        IntStream.range(0, all.size()).filter(i -> wanted.contains(all.get(i))).toArray();
    Map<Variable, Finding> findings = query.evidence().findings();
    double[] observed =
        all.stream()
            .mapToDouble(v -> findings.get(v) instanceof Finding.Value seen ? seen.value() : 0)
            .toArray();
    return (count, random) ->
        Iterators.transform(
            draws.apply(count, random).iterator(),
            drawn -> {
              double[] row = observed.clone();
              IntStream.range(0, places.length).forEach(k -> row[places[k]] = drawn[k]);
              return row;
            });
  }
}

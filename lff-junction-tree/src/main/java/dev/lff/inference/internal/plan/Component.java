package dev.lff.inference.internal.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.lff.core.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jgrapht.alg.util.UnionFind;

/**
 * Some free variables and all their factors.
 *
 * @param variables the numbers of their inputs
 */
record Component(Set<Integer> variables, List<Factor> factors) {
  /**
   * What fixing some variables leaves.
   *
   * @param settled the factors that have no free variable left
   * @param components the connected sets of the others
   */
  record Split(List<Factor> settled, List<Component> components) {}

  Split fixing(Set<Integer> fixed) {
    Set<Integer> free = new LinkedHashSet<>(Sets.difference(variables, fixed));
    if (free.isEmpty()) {
      return new Split(factors, List.of());
    }
    Parallel.checkInterrupt();
    UnionFind<Integer> sets = new UnionFind<>(free);
    int[] firsts = new int[factors.size()];
    for (int f = 0; f < firsts.length; f++) {
      firsts[f] = -1;
      for (int input : factors.get(f).inputs) {
        if (free.contains(input)) {
          firsts[f] = firsts[f] < 0 ? input : firsts[f];
          sets.union(firsts[f], input);
        }
      }
    }
    Map<Integer, Component> components = new LinkedHashMap<>();
    for (int input : free) {
      components
          .computeIfAbsent(
              sets.find(input), unused -> new Component(new LinkedHashSet<>(), new ArrayList<>()))
          .variables
          .add(input);
    }
    List<Factor> settled = new ArrayList<>();
    for (int f = 0; f < firsts.length; f++) {
      (firsts[f] < 0 ? settled : requireNonNull(components.get(sets.find(firsts[f]))).factors)
          .add(factors.get(f));
    }
    return new Split(settled, List.copyOf(components.values()));
  }

  /**
   * Returns the eligible variable that meets the others most often, the earliest of any that tie.
   */
  Optional<Integer> busiest(IntPredicate eligible) {
    Map<Integer, Long> meetings = new LinkedHashMap<>();
    variables.stream().filter(eligible::test).forEach(input -> meetings.put(input, 0L));
    for (int f = 0; f < factors.size() && meetings.size() > 1; f++) {
      int[] inputs = factors.get(f).inputs;
      long others = Arrays.stream(inputs).filter(variables::contains).count() - 1;
      Arrays.stream(inputs)
          .forEach(input -> meetings.computeIfPresent(input, (unused, n) -> n + others));
    }
    return meetings.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }
}

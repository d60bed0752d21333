package dev.lff.inference.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.NormalFactor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Finds the variables with states that switch a part which is otherwise linear and normal
 * (Lauritzen 1992). Visiting each of their joint states keeps it exact, where summing them out
 * first would leave mixtures.
 */
final class Switches {
  private static final double MOST_STATES = 512;

  private Switches() {}

  /** Sums out all variables with states, but for the switches if visiting those is cheaper. */
  static Summation summation(JointDensity density, Set<Integer> required) {
    Set<Integer> switches = required.isEmpty() ? of(density) : Set.of();
    int linear = switches.isEmpty() ? 0 : LinearVariables.of(density, List.of()).cardinality();
    if (linear == 0) {
      return new Summation(density, Set.of());
    }
    Summation switched = new Summation(density, switches);
    if (linear
        == density.latents().values().stream().filter(latent -> !latent.hasStates()).count()) {
      return switched;
    }
    Summation summed = new Summation(density, Set.of());
    return cost(switched) < cost(summed) ? switched : summed;
  }

  private static double cost(Summation summation) {
    return HubSearch.search(summation.result(), Set.of(), List.of(), List.of())
        .map(Layout::cost)
        .orElse(POSITIVE_INFINITY);
  }

  /** Returns their inputs, or none if they have too many joint states. */
  private static Set<Integer> of(JointDensity density) {
    Set<Integer> switches = new HashSet<>();
    IntPredicate isContinuous = input -> !density.hasStates(input);
    double states = 1;
    for (NormalFactor normal : density.normals()) {
      int[] inputs = normal.inputs();
      for (int input : Arrays.stream(inputs).anyMatch(isContinuous) ? inputs : new int[0]) {
        states *=
            density.hasStates(input) && switches.add(input) ? density.latent(input).states() : 1;
      }
      if (states > MOST_STATES) {
        return Set.of();
      }
    }
    return switches;
  }
}

package dev.lff.inference.internal.plan;

import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.NormalFactor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Finds the variables with states that switch a network which is otherwise linear and normal
 * (Lauritzen 1992). Visiting each of their joint states keeps it exact, where summing them out
 * first would leave mixtures.
 */
final class Switches {
  private static final double MOST_STATES = 512;

  private Switches() {}

  /** Returns their inputs, if there are some, and they leave nothing but Gaussian forms. */
  static Optional<Set<Integer>> of(JointDensity density, Set<Integer> required) {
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
        return Optional.empty();
      }
    }
    boolean isLinear =
        !switches.isEmpty()
            && required.isEmpty()
            && LinearVariables.of(density, List.of()).cardinality()
                == density.latents().keySet().stream().filter(isContinuous::test).count();
    return isLinear ? Optional.of(switches) : Optional.empty();
  }
}

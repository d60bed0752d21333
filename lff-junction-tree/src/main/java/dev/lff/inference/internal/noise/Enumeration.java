package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.score.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives each joint state of a few variables a branch of its own. A rare state then cannot be
 * missed, no jump is left in its noise, and what the state does not use drops out.
 */
public final class Enumeration {
  private static final int MOST_BRANCHES = 16;

  private Enumeration() {}

  /** The variables with the rarest states come first. */
  public static List<Branch> of(List<Branch> branches) {
    List<Branch> done = new ArrayList<>();
    Deque<Branch> pending = new ArrayDeque<>(branches);
    while (!pending.isEmpty()) {
      Branch branch = pending.poll();
      int room = MOST_BRANCHES - done.size() - pending.size();
      Structure.steps(branch.formulas()).stream()
          .filter(step -> step.function() == Step.STATES && step.operands().size() - 1 <= room)
          .min(Comparator.comparingDouble(Enumeration::logRarest))
          .ifPresentOrElse(step -> pending.addAll(byState(branch, step)), () -> done.add(branch));
    }
    return done;
  }

  private static double logRarest(Formula step) {
    return step.operands().stream()
        .skip(1)
        .filter(log -> log.isConstant() && log.constant() > NEGATIVE_INFINITY)
        .mapToDouble(Formula::constant)
        .min()
        .orElse(0);
  }

  private static List<Branch> byState(Branch branch, Formula step) {
    Circuit circuit = branch.circuit();
    return IntStream.range(0, step.operands().size() - 1)
        .mapToObj(
            state ->
                branch
                    .substituted(new Substitution(circuit, Map.of(step, circuit.constant(state))))
                    .times(step.operand(state + 1)))
        .filter(Branch::isPossible)
        .toList();
  }
}

package dev.lff.inference.internal.noise;

import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.compile.Unsuitable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Enters the observed values of deterministic variables. Each equation is split into smooth cases.
 * In each it is either a condition with a probability, or is solved for a noise.
 */
public final class Constraints {
  private Constraints() {}

  /**
   * Returns branches with at most one equation left, which is smooth and is for a search for roots.
   *
   * @throws Unsuitable if more are left, or the cases are too many
   */
  public static List<Branch> solve(List<Branch> branches) {
    List<Branch> done = new ArrayList<>();
    Deque<Branch> pending = new ArrayDeque<>(branches);
    while (!pending.isEmpty()) {
      Branch branch = pending.pop();
      Optional<List<Branch>> simpler =
          IntStream.range(0, branch.equations().size())
              .mapToObj(k -> simplify(branch, k))
              .flatMap(Optional::stream)
              .findFirst();
      if (simpler.isPresent()) {
        simpler.get().stream().filter(Branch::isPossible).forEach(pending::push);
      } else if (branch.equations().size() > 1) {
        throw new Unsuitable("two observed formulas cannot be solved for any variable");
      } else {
        done.add(branch.equations().isEmpty() ? branch : branch.withDensity());
      }
      Cases.checkCount(done.size() + pending.size());
    }
    return done;
  }

  private static Optional<List<Branch>> simplify(Branch branch, int position) {
    Circuit circuit = branch.circuit();
    List<Formula> others = new ArrayList<>(branch.equations());
    Formula equation = others.remove(position);
    Branch rest = branch.withEquations(others);
    if (Structure.isDiscrete(equation)) {
      return Optional.of(List.of(rest.where(equation, Operator.EQUAL, circuit.constant(0))));
    }
    List<Cases.Case> cases = Cases.split(branch, equation);
    if (cases.size() != 1 || !cases.get(0).formula().equals(equation)) {
      return Optional.of(cases.stream().map(Cases.Case::branch).toList());
    }
    return Arrays.stream(Influence.strongestFirst(circuit, List.of(equation)))
        .mapToObj(noise -> Inversion.root(circuit, equation, noise))
        .flatMap(Optional::stream)
        .findFirst()
        .map(
            root ->
                List.of(
                    rest.substituted(new Substitution(circuit, root.parts()))
                        .times(root.logDensity())
                        .withDensity()));
  }
}

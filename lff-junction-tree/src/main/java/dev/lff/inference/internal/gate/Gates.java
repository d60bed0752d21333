package dev.lff.inference.internal.gate;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.noise.Branch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * Takes the leaves of gates out of integrals. Evidence on a gate becomes a weight that a {@link
 * Conjunction} gives, and a gate that anything else reads becomes a function of one new noise. The
 * diagrams are shared by all targets of a query. It serves one thread.
 */
public final class Gates {
  /** Narrow intervals stand for values, and leave errors that a smaller tolerance would show. */
  public static final double LEAST_TOLERANCE = 1e-6;

  private final Diagram diagram = new Diagram();
  private final Map<List<Conjunction.Test>, Conjunction> conjunctions = new HashMap<>();

  /** Returns branches with the same integrals, unless no leaves can be taken out. */
  public Optional<List<Branch>> summed(Branch branch) {
    try {
      Tree tree = new Tree(branch);
      return tree.hasLeavesToSum()
          ? Optional.of(new Summation(this, tree).branches())
          : Optional.empty();
    } catch (Unsuitable unsuitable) {
      return Optional.empty();
    }
  }

  /**
   * Returns the log probability that some bounds hold.
   *
   * @param thresholds those of the bounds, in rising order
   * @param scores gives the normal score of the probability that a leaf is at most a threshold
   */
  Formula logProbability(
      Circuit circuit,
      List<Bound> bounds,
      List<Formula> thresholds,
      BinaryOperator<Formula> scores) {
    List<Conjunction.Test> tests =
        bounds.stream()
            .map(
                b ->
                    new Conjunction.Test(
                        diagram.of(b.gate()), thresholds.indexOf(b.threshold()), b.isAbove()))
            .toList();
    Conjunction conjunction =
        conjunctions.computeIfAbsent(
            tests, unused -> new Conjunction(diagram, tests, thresholds.size()));
    if (conjunction.isImpossible()) {
      return circuit.constant(NEGATIVE_INFINITY);
    }
    Set<Formula> used =
        bounds.stream()
            .flatMap(bound -> Bound.leaves(bound.gate()).stream())
            .collect(Collectors.toSet());
    List<Formula> arguments = new ArrayList<>();
    for (Formula leaf : diagram.leaves()) {
      thresholds.forEach(
          threshold ->
              arguments.add(
                  used.contains(leaf) ? scores.apply(leaf, threshold) : circuit.constant(0)));
    }
    return circuit.call(conjunction, arguments);
  }
}

package dev.lff.inference.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.network.Custom;
import dev.lff.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds parameters that are invalid for likely values of their variable's parents. */
public final class Parameters {
  /** So many of the prior's points must be at fault, since they follow it only roughly. */
  private static final int LIKELY = 3;

  private Parameters() {}

  /**
   * Returns a warning for a variable whose parameters are rarely invalid, if there is one.
   *
   * @throws IllegalArgumentException if they are so for likely values, or a custom density is not
   *     normalised
   */
  public static Optional<String> check(Network network, JointDensity density) {
    density.values().keySet().stream()
        .filter(variable -> network.conditional(variable) instanceof Custom)
        .collect(
            Collectors.toMap(
                v -> ((Custom) network.conditional(v)).logDensity(), v -> v, (a, b) -> a))
        .values()
        .forEach(variable -> fault(network, density, variable, 0).ifPresent(Parameters::refuse));
    List<Variable> guarded = List.copyOf(density.guards().keySet());
    List<double[]> guards = PriorDraws.of(density, List.copyOf(density.guards().values()));
    Optional<String> rare = Optional.empty();
    for (int k = 0; k < guarded.size(); k++) {
      double[] guard = guards.get(k);
      int[] faulty = IntStream.range(0, guard.length).filter(i -> Double.isNaN(guard[i])).toArray();
      if (faulty.length >= LIKELY) {
        fault(network, density, guarded.get(k), faulty[0]).ifPresent(Parameters::refuse);
      } else if (faulty.length > 0 && rare.isEmpty()) {
        rare = fault(network, density, guarded.get(k), faulty[0]);
      }
    }
    return rare.map(fault -> fault + ". Such rare values of its parents count as impossible.");
  }

  /** Refuses a variable whose parents are all known, and make its parameters invalid. */
  static void checkConstant(Network network, Variable variable, Map<Variable, Formula> values) {
    List<Formula> parents =
        network.parents(variable).stream()
            .map(parent -> requireNonNull(values.get(parent)))
            .toList();
    double[] point =
        parents.stream().mapToDouble(p -> p.isConstant() ? p.constant() : Double.NaN).toArray();
    fault(network, variable, point).ifPresent(Parameters::refuse);
  }

  private static void refuse(String fault) {
    throw new IllegalArgumentException(fault);
  }

  private static Optional<String> fault(
      Network network, JointDensity density, Variable variable, int draw) {
    List<Formula> parents =
        network.parents(variable).stream()
            .map(p -> requireNonNull(density.values().get(p)))
            .toList();
    return fault(
        network,
        variable,
        PriorDraws.of(density, parents).stream().mapToDouble(x -> x[draw]).toArray());
  }

  /** A parent that has overflowed proves nothing. */
  private static Optional<String> fault(Network network, Variable variable, double[] values) {
    List<Variable> parents = network.parents(variable);
    try {
      if (Arrays.stream(values).allMatch(Double::isFinite)) {
        new Conditioned(network, variable, parents::indexOf).law(values);
      }
      return Optional.empty();
    } catch (IllegalArgumentException invalid) {
      return Optional.of(
          variable + ": " + invalid.getMessage() + Conditioned.place(parents, values));
    }
  }
}

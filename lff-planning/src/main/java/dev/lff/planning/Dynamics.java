package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Variates;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.network.Conditional;
import dev.lff.network.InvalidNetworkException;
import dev.lff.network.Network;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * A process compiled for arrays. A state is a row with a value for each variable, and an action is
 * its position.
 */
final class Dynamics {
  private final List<Variable> variables;
  private final Discrete action;
  private final Map<Variable, Integer> positions = new LinkedHashMap<>();
  private final List<Conditioned> starts;
  private final List<Transition> transitions;
  private final List<Span> spans;
  private final Payoffs payoffs;

  Dynamics(
      Network start, Discrete action, Map<Variable, Conditional> conditionals, Payoffs payoffs) {
    this.action = action;
    this.payoffs = payoffs;
    variables = start.variables();
    variables.forEach(variable -> positions.put(variable, positions.size()));
    starts =
        start.topologicalOrder().stream()
            .map(variable -> new Conditioned(start, variable, this::position))
            .toList();
    transitions =
        variables.stream()
            .map(
                variable ->
                    new Transition(
                        variable, requireNonNull(conditionals.get(variable)), action, positions))
            .toList();
    spans =
        Spans.of(
            start,
            Maps.toMap(
                variables, variable -> transitions.get(position(variable)).variants().forms()));
  }

  int actions() {
    return action.size();
  }

  List<Span> spans() {
    return spans;
  }

  List<Transition> transitions() {
    return transitions;
  }

  Payoffs payoffs() {
    return payoffs;
  }

  int position(Variable variable) {
    Integer position = positions.get(variable);
    checkArgument(position != null, "the process has no state variable %s", variable);
    return position;
  }

  double[] row(State state) {
    return variables.stream().mapToDouble(state::value).toArray();
  }

  /** Returns a view of a row, which no one may change. */
  State state(double[] row) {
    return new State(positions, row);
  }

  double[] drawStart(RandomGenerator random) {
    double[] state = new double[variables.size()];
    for (Conditioned start : starts) {
      try {
        state[start.position()] = Variates.draw(start.law(state), random);
      } catch (IllegalArgumentException e) {
        throw new InvalidNetworkException(
            start.variable(),
            "the start of " + start.variable() + " is invalid: " + e.getMessage());
      }
    }
    return state;
  }

  double[] drawNext(double[] state, int chosen, RandomGenerator random) {
    double[] step = Transition.step(state, chosen);
    double[] next = new double[state.length];
    for (int k = 0; k < next.length; k++) {
      next[k] = transitions.get(k).draw(step, random);
    }
    return next;
  }
}

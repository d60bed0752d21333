package dev.lff.planning;

import static java.util.Objects.requireNonNull;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.model.Specialised;
import dev.lff.network.InvalidNetworkException;
import dev.lff.network.Network;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the values that each state variable can have after any number of steps. */
final class Spans {
  private final Map<Variable, List<Specialised>> transitions;
  private final Map<Variable, Support> start = new HashMap<>();

  /** What each variable can be at any time, the start included. */
  private final Map<Variable, Support> always = new HashMap<>();

  private Spans(Network network, Map<Variable, List<Specialised>> transitions) {
    this.transitions = transitions;
    for (Variable variable : network.topologicalOrder()) {
      start.put(
          variable,
          variable instanceof Discrete discrete
              ? Support.states(discrete.size())
              : Specialised.of(variable, network.conditional(variable), Map.of())
                  .support(parent -> requireNonNull(start.get(parent))));
    }
  }

  /**
   * Returns a span for each variable, given the forms of its transition.
   *
   * @throws InvalidNetworkException if a variable has no bounds
   */
  static List<Span> of(Network start, Map<Variable, List<Specialised>> transitions) {
    Spans spans = new Spans(start, transitions);
    spans.findWholeNumbers();
    spans.narrow();
    spans.tryStartBounds();
    spans.narrow();
    return start.variables().stream().map(spans::span).toList();
  }

  /** A variable that starts whole is taken to stay so, until a transition shows otherwise. */
  private void findWholeNumbers() {
    Support integers = Support.integers(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    start.forEach(
        (variable, first) ->
            always.put(
                variable,
                variable instanceof Discrete
                    ? first
                    : first.isWhole() ? integers : Support.REAL_LINE));
    repeat(
        variable ->
            always(variable).isWhole()
                && !next(variable).isWhole()
                && set(variable, Support.REAL_LINE));
  }

  /** One variable's bounds may give bounds to another. */
  private void narrow() {
    repeat(
        variable -> {
          Support reach = next(variable).union(start(variable));
          return !isBounded(always(variable)) && isBounded(reach) && set(variable, reach);
        });
  }

  /**
   * A variable with no bounds of its own, such as {@code X' = X}, may keep within its first ones.
   */
  private void tryStartBounds() {
    Map<Variable, Support> proven = Map.copyOf(always);
    Set<Variable> assumed = new HashSet<>();
    for (Variable variable : transitions.keySet()) {
      Support first = start(variable);
      if (!isBounded(always(variable)) && isBounded(first)) {
        assumed.add(variable);
        set(
            variable,
            always(variable).isWhole()
                ? Support.integers(Math.min(0, first.lower()), first.upper())
                : Support.reals(first.lower(), first.upper()));
      }
    }
    repeat(
        variable ->
            assumed.contains(variable)
                && openWhereExceeded(variable, requireNonNull(proven.get(variable))));
  }

  /** Gives up only the bound that fails, so that a counter from 0 keeps its 0. */
  private boolean openWhereExceeded(Variable variable, Support proven) {
    Support assumed = always(variable);
    Support next = next(variable);
    double lower = next.lower() < assumed.lower() ? proven.lower() : assumed.lower();
    double upper = next.upper() > assumed.upper() ? proven.upper() : assumed.upper();
    return (lower < assumed.lower() || upper > assumed.upper())
        && set(
            variable,
            assumed.isWhole() ? Support.integers(lower, upper) : Support.reals(lower, upper));
  }

  /** Applies a change to every variable until it changes none. */
  private void repeat(Predicate<Variable> change) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Variable variable : transitions.keySet()) {
        changed |= change.test(variable);
      }
    }
  }

  private boolean set(Variable variable, Support support) {
    always.put(variable, support);
    return true;
  }

  private Span span(Variable variable) {
    Support support = next(variable);
    Variable next = DecisionProcess.next(variable);
    if (support.isEmpty()) {
      throw new InvalidNetworkException(next, "the truncation of " + next + " leaves it no value");
    }
    if (!isBounded(support)) {
      throw new InvalidNetworkException(
          next,
          next
              + " is unbounded, but a state variable needs a bounded domain; truncate its"
              + " distribution, as in T[0, 1], or hold its formula within min and max");
    }
    return Span.of(variable, support);
  }

  private Support next(Variable variable) {
    return variable instanceof Discrete
        ? start(variable)
        : requireNonNull(transitions.get(variable)).stream()
            .map(form -> form.support(this::always))
            .reduce(Support::union)
            .orElseThrow();
  }

  private Support always(Variable variable) {
    return requireNonNull(always.get(variable));
  }

  private Support start(Variable variable) {
    return requireNonNull(start.get(variable));
  }

  private static boolean isBounded(Support support) {
    return Double.isFinite(support.upper() - support.lower());
  }
}

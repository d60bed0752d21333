package dev.lff.planning;

import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Variates;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.inference.internal.model.Specialised;
import dev.lff.network.Conditional;
import dev.lff.network.InvalidNetworkException;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/** One variable's transition, compiled. A step is a state's row followed by the action. */
final class Transition {
  /** Parents with more joint states than this repeat too seldom to be worth remembering. */
  private static final int MOST_REMEMBERED = 4096;

  private final Variable next;
  private final Discrete action;
  private final Map<Variable, Integer> positions;
  private final Conditioned conditioned;
  private final Variants<Specialised> variants;

  Transition(
      Variable variable,
      Conditional conditional,
      Discrete action,
      Map<Variable, Integer> positions) {
    this.action = action;
    this.positions = positions;
    next = DecisionProcess.next(variable);
    conditioned = new Conditioned(next, conditional, this::slot);
    variants = new Variants<>(action, known -> Specialised.of(next, conditional, known));
  }

  static double[] step(double[] state, int action) {
    double[] step = Arrays.copyOf(state, state.length + 1);
    step[state.length] = action;
    return step;
  }

  private int slot(Variable variable) {
    return positions.getOrDefault(variable, positions.size());
  }

  Variants<Specialised> variants() {
    return variants;
  }

  double draw(double[] step, RandomGenerator random) {
    try {
      return Variates.draw(conditioned.law(step), random);
    } catch (IllegalArgumentException e) {
      throw invalid(step, e);
    }
  }

  /** Returns the expectation of each basis function under one form, by function and state. */
  double[][] expectations(int form, Moments moments, double[][] states) {
    Set<Variable> parents = variants.forms().get(form).parents();
    int[] slots = parents.stream().mapToInt(this::slot).toArray();
    int[] sizes =
        parents.stream()
            .mapToInt(
                parent ->
                    parent instanceof Discrete discrete ? discrete.size() : MOST_REMEMBERED + 1)
            .toArray();
    double cases = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    double[][] remembered = new double[cases <= MOST_REMEMBERED ? (int) cases : 0][];
    Moments.Worker worker = moments.worker();
    double[] step = step(states[0], variants.actionWith(form));
    double[][] table = new double[moments.size()][states.length];
    for (int i = 0; i < states.length; i++) {
      int key = 0;
      for (int p = 0; p < slots.length; p++) {
        step[slots[p]] = states[i][slots[p]];
        key = key * sizes[p] + (int) step[slots[p]];
      }
      if (remembered.length > 0 && remembered[key] == null) {
        remembered[key] = expectations(worker, step);
      }
      double[] column = remembered.length > 0 ? remembered[key] : expectations(worker, step);
      for (int j = 0; j < column.length; j++) {
        table[j][i] = column[j];
      }
    }
    return table;
  }

  private double[] expectations(Moments.Worker worker, double[] step) {
    try {
      return worker.under(conditioned.law(step));
    } catch (IllegalArgumentException e) {
      throw invalid(step, e);
    }
  }

  private InvalidNetworkException invalid(double[] step, IllegalArgumentException cause) {
    int chosen = (int) step[positions.size()];
    Set<Variable> parents = variants.forms().get(variants.of(chosen)).parents();
    State place = State.of(Maps.toMap(parents, parent -> step[slot(parent)]));
    return new InvalidNetworkException(
        next,
        "%s is invalid at %s: %s"
            .formatted(next, place.and(action, action.states().get(chosen)), cause.getMessage()));
  }
}

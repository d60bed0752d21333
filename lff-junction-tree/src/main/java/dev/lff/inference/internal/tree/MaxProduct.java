package dev.lff.inference.internal.tree;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the states at which a product of tables is largest: {@link Sweeps} that maximise logs. */
public final class MaxProduct {
  /** The states, by position, and the logarithm of the product there. */
  public record Peak(Map<Variable, Integer> states, double logValue) {}

  private static final Cells LOG_ONE = new Cells(List.of(), new int[0], new double[1]);

  /** The variables over which the sum of two tables was maximised. */
  private record Choice(Cells a, Cells b, List<Variable> variables) {}

  private static final class Form implements MessageForm<Cells> {
    /** The latest first. */
    final Deque<Choice> choices = new ArrayDeque<>();

    @Override
    public Cells one() {
      return LOG_ONE;
    }

    @Override
    public Cells combine(Cells a, Cells b, Set<Variable> keep) {
      return maximise(
          maximise(a, LOG_ONE, v -> keep.contains(v) || b.variables.contains(v)),
          maximise(b, LOG_ONE, v -> keep.contains(v) || a.variables.contains(v)),
          keep::contains);
    }

    @Override
    public double size(Cells message) {
      return message.values.length;
    }

    private Cells maximise(Cells a, Cells b, Predicate<Variable> keep) {
      List<Variable> all =
          Stream.concat(a.variables.stream(), b.variables.stream()).distinct().toList();
      List<Variable> kept = all.stream().filter(keep).toList();
      List<Variable> free = all.stream().filter(keep.negate()).toList();
      if (!free.isEmpty()) {
        choices.push(new Choice(a, b, free));
      } else if (b.equals(LOG_ONE)) {
        return a;
      }
      int[] keptA = offsets(a, kept);
      int[] keptB = offsets(b, kept);
      int[] freeA = offsets(a, free);
      int[] freeB = offsets(b, free);
      double[] largest = new double[keptA.length];
      for (int cell = 0; cell < largest.length; cell++) {
        double best = NEGATIVE_INFINITY;
        for (int i = 0; i < freeA.length; i++) {
          best =
              Math.max(best, a.values[keptA[cell] + freeA[i]] + b.values[keptB[cell] + freeB[i]]);
        }
        largest[cell] = best;
      }
      return new Cells(kept, kept.stream().mapToInt(MaxProduct::size).toArray(), largest);
    }
  }

  private MaxProduct() {}

  /** Takes tables of discrete variables. A negative cell, which is noise, counts as 0. */
  public static Peak of(List<Scaled> factors, Consumer<Cost> check) {
    List<List<Variable>> scopes =
        factors.stream().map(factor -> factor.function().variables()).toList();
    JoinTree tree = Planner.attempt(scopes, MaxProduct::size, 0);
    check.accept(tree.cost(MaxProduct::size));
    Form form = new Form();
    Cells root = Sweeps.collect(tree, factors.stream().map(MaxProduct::logs).toList(), form).root();
    Map<Variable, Integer> states = new HashMap<>();
    form.choices.forEach(choice -> choose(choice, states));
    return new Peak(states, root.values[0]);
  }

  private static Cells logs(Scaled factor) {
    Cells cells = Cells.of(factor.function());
    Arrays.setAll(cells.values, i -> Math.log(Math.max(0, cells.values[i])) + factor.logScale());
    return cells;
  }

  private static int size(Variable variable) {
    return ((Discrete) variable).size();
  }

  /** Returns how far each joint state of some variables moves in a table, the last fastest. */
  private static int[] offsets(Cells table, List<Variable> variables) {
    int[] offsets = {0};
    for (Variable variable : variables) {
      int size = size(variable);
      int stride = table.stride(variable);
      int[] shorter = offsets;
      offsets = new int[Math.multiplyExact(shorter.length, size)];
      Arrays.setAll(offsets, i -> shorter[i / size] + i % size * stride);
    }
    return offsets;
  }

  /** Adds the best states of a choice's variables, given those of all later choices. */
  private static void choose(Choice choice, Map<Variable, Integer> states) {
    int firstA = choice.a.offset(states);
    int firstB = choice.b.offset(states);
    int[] a = offsets(choice.a, choice.variables);
    int[] b = offsets(choice.b, choice.variables);
    double[] sums = new double[a.length];
    Arrays.setAll(sums, i -> choice.a.values[firstA + a[i]] + choice.b.values[firstB + b[i]]);
    int best = Doubles.indexOf(sums, Doubles.max(sums));
    for (Variable variable : Lists.reverse(choice.variables)) {
      states.put(variable, best % size(variable));
      best /= size(variable);
    }
  }
}

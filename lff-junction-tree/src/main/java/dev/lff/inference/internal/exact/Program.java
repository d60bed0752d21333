package dev.lff.inference.internal.exact;

import static java.util.Objects.requireNonNull;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Contraction;
import dev.lff.inference.internal.tree.JoinTree;
import dev.lff.inference.internal.tree.MessageForm;
import dev.lff.inference.internal.tree.Request;
import dev.lff.inference.internal.tree.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * {@link Sweeps} over tables, recorded as a list of steps that each multiply two tables and sum out
 * some variables. All strides are worked out once. Immutable.
 */
final class Program {
  /** Fills a slot from two others. An operand of ones, which only sums, has no slot. */
  record Step(int large, int small, int ones, Contraction contraction, int result, double cells) {}

  /** A table's place in a run, and its axes in order. */
  private record Slot(int index, List<Variable> axes) {}

  /** Messages that only name a slot. Combining two adds the steps that will fill it. */
  private final class Form implements MessageForm<Slot> {
    private final Slot one = new Slot(slots++, List.of());

    @Override
    public Slot one() {
      return one;
    }

    @Override
    public Slot combine(Slot first, Slot second, Set<Variable> keep) {
      Slot a = sumOwn(first, second, keep);
      Slot b = sumOwn(second, first, keep);
      return size(a) >= size(b) ? contract(a, b, keep) : contract(b, a, keep);
    }

    @Override
    public double size(Slot message) {
      return cells(message.axes());
    }
  }

  static final int NO_SLOT = -1;

  private final List<Step> steps = new ArrayList<>();
  private final Map<Request, Slot> marginals;
  private final int total;
  private final int[] lastUses;

  /** The first slots are the factors, and the next is the constant 1. */
  private int slots;

  Program(JoinTree tree, List<List<Variable>> scopes, Collection<Variable> targets) {
    List<Slot> factors = new ArrayList<>();
    scopes.forEach(scope -> factors.add(new Slot(slots++, scope)));
    Sweeps<Slot> sweeps = Sweeps.collect(tree, factors, new Form());
    total = sweeps.root().index();
    marginals = sweeps.distribute(targets.stream().map(Request.Marginal::new).toList());
    lastUses = new int[slots];
    for (int s = 0; s < steps.size(); s++) {
      lastUses[steps.get(s).large()] = s;
      if (steps.get(s).small() != NO_SLOT) {
        lastUses[steps.get(s).small()] = s;
      }
    }
    marginals.values().forEach(slot -> lastUses[slot.index()] = steps.size());
    lastUses[total] = steps.size();
  }

  /** Sums out the variables that are neither kept nor in the other operand. */
  private Slot sumOwn(Slot slot, Slot other, Set<Variable> keep) {
    List<Variable> own = new ArrayList<>(slot.axes());
    own.removeIf(variable -> keep.contains(variable) || other.axes().contains(variable));
    return own.isEmpty() ? slot : contract(slot, new Slot(NO_SLOT, own), Set.of());
  }

  private Slot contract(Slot large, Slot small, Set<Variable> keep) {
    int[] partners = new int[small.axes().size()];
    boolean[] summed = new boolean[partners.length];
    for (int k = 0; k < partners.length; k++) {
      partners[k] = large.axes().indexOf(small.axes().get(k));
      summed[k] = !keep.contains(small.axes().get(k));
    }
    Contraction contraction = new Contraction(sizes(large), sizes(small), partners, summed);
    List<Variable> axes = new ArrayList<>();
    int count = large.axes().size();
    for (int k : contraction.resultAxes()) {
      axes.add(k < count ? large.axes().get(k) : small.axes().get(k - count));
    }
    int ones = small.index() == NO_SLOT ? (int) cells(small.axes()) : 0;
    steps.add(new Step(large.index(), small.index(), ones, contraction, slots, cells(axes)));
    return new Slot(slots++, axes);
  }

  private static int[] sizes(Slot slot) {
    int[] sizes = new int[slot.axes().size()];
    Arrays.setAll(sizes, k -> size(slot.axes().get(k)));
    return sizes;
  }

  static int size(Variable variable) {
    return ((Discrete) variable).size();
  }

  static double cells(List<Variable> axes) {
    double cells = 1;
    for (Variable axis : axes) {
      cells *= size(axis);
    }
    return cells;
  }

  /**
   * Returns the most cells that a run holds at once, beside its factors, if it keeps only the
   * answers.
   */
  double peakCells() {
    double[] sizes = new double[slots];
    double live = 0;
    double peak = 0;
    for (int s = 0; s < steps.size(); s++) {
      Step step = steps.get(s);
      sizes[step.result()] = step.cells();
      live += step.cells();
      peak = Math.max(peak, live + step.ones());
      live -=
          (isLastUse(step.large(), s) ? sizes[step.large()] : 0)
              + (isLastUse(step.small(), s) ? sizes[step.small()] : 0);
    }
    return peak;
  }

  List<Step> steps() {
    return steps;
  }

  int slots() {
    return slots;
  }

  /** Returns the slot of the sum over all variables. */
  int total() {
    return total;
  }

  /** Returns the slot of a target's marginal, up to a scale. */
  int marginal(Variable target) {
    return requireNonNull(marginals.get(new Request.Marginal(target))).index();
  }

  /** Returns whether nothing needs a slot after the given step. */
  boolean isLastUse(int slot, int step) {
    return slot != NO_SLOT && lastUses[slot] == step;
  }
}

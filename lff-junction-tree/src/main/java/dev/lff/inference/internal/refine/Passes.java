package dev.lff.inference.internal.refine;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.expand.Factors;
import dev.lff.inference.internal.expand.InvalidParameter;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.JoinTree;
import dev.lff.inference.internal.tree.Planner;
import dev.lff.inference.internal.tree.Propagation;
import dev.lff.inference.internal.tree.Request;
import dev.lff.inference.internal.tree.Scaled;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs passes over one model: expands its factors on given grids, and propagates them. */
final class Passes {
  /** The error that rounding leaves in any answer. */
  static final double ROUNDING = 1e-12;

  /** The multiplications of a propagation that a nanosecond does. */
  static final double WORK_PER_NANO = 3;

  /** The nanoseconds for setting up a factor, and for judging a node of a grid; both empirical. */
  private static final double NANOS_PER_FACTOR = 3e4;

  private static final double NANOS_PER_NODE = 2e3;

  private final Model model;
  private final Factors factors;
  private final List<List<Variable>> scopes;
  private final List<Variable> watched;
  private JoinTree tree;

  /** The work of the tree when it was last searched for. */
  private double plannedWork;

  private boolean balanced;
  private double nanosBesideExpanding;
  private final Supplier<Entanglement> loops;
  private @Nullable Propagation last;
  private Map<Variable, Placement> lastPlacements = Map.of();

  /** Takes the variables whose marginals are wanted. Those with panels are always read. */
  Passes(Plan plan, Collection<Variable> targets) {
    model = plan.model();
    factors = new Factors(model);
    tree = plan.tree();
    scopes = factors.scopes();
    loops =
        Suppliers.memoize(
            () ->
                new Entanglement(
                    factors.scopes(), v -> model.node(v).support().fill() != Support.Fill.NOTHING));
    Set<Variable> wanted = Set.copyOf(targets);
    watched =
        model.unobserved().keySet().stream()
            .filter(
                v -> wanted.contains(v) || model.node(v).support().fill() != Support.Fill.NOTHING)
            .toList();
  }

  /** Returns what a pass on these grids would cost, on a better tree if one is worth finding. */
  Cost cost(Map<Variable, Placement> placements) {
    ToDoubleFunction<Variable> sizes = v -> requireNonNull(placements.get(v)).grid().size();
    if (tree.cost(sizes).work() > 2 * plannedWork) {
      tree = Planner.improve(tree, scopes, sizes);
      plannedWork = tree.cost(sizes).work();
    }
    Cost cost = tree.cost(sizes);
    return new Cost(cost.work() + factors.work(sizes), cost.bytes(), cost.widest());
  }

  /** Returns about the nanoseconds that all passes will have taken after one on these grids. */
  double nanosAfter(Map<Variable, Placement> placements, Precision precision) {
    return nanosBesideExpanding
        + factors.nanosSpent()
        + nanosBesideExpanding(placements)
        + factors.nanosToExpand(v -> requireNonNull(placements.get(v)), precision);
  }

  private double nanosBesideExpanding(Map<Variable, Placement> placements) {
    ToDoubleFunction<Variable> sizes = v -> requireNonNull(placements.get(v)).grid().size();
    return tree.cost(sizes).work() / WORK_PER_NANO
        + NANOS_PER_FACTOR * scopes.size()
        + NANOS_PER_NODE * watched.stream().mapToDouble(sizes).sum();
  }

  List<InvalidParameter> invalidParameters() {
    return factors.invalidParameters();
  }

  /** Runs a pass, or throws a {@link Breakdown}. */
  Outcome run(Map<Variable, Placement> placements, Precision precision) {
    nanosBesideExpanding += nanosBesideExpanding(placements);
    Function<Variable, Placement> lookup = v -> requireNonNull(placements.get(v));
    last = null;
    lastPlacements = Map.of();
    List<Scaled> expanded =
        balanced ? factors.expandBalanced(lookup, precision) : factors.expand(lookup, precision);
    Propagation propagation;
    Outcome outcome;
    try {
      propagation = new Propagation(tree, expanded);
      outcome = read(propagation, placements);
    } catch (ArithmeticException overflow) {
      throw new Breakdown("the product of the network's densities");
    }
    last = propagation;
    lastPlacements = placements;
    if (propagation.isNearUnderflow() && !balanced) {
      balanced = true;
      return run(placements, precision);
    }
    return outcome;
  }

  /** Returns the {@link Entanglement} of a pass, which is run again unless it was the last. */
  Map<Variable, double[]> entanglement(Outcome outcome, Precision precision) {
    if (!outcome.placements().equals(lastPlacements)) {
      run(outcome.placements(), precision);
    }
    return loops.get().measure(requireNonNull(last));
  }

  /** Returns the error that rounding may have left in the last pass. Terms that cancel raise it. */
  double roundingError() {
    Propagation signed = requireNonNull(last);
    double cancellation =
        Math.exp(
            model.weights().isEmpty()
                ? 0
                : signed.logAbsoluteIntegral(tree) - signed.logIntegral());
    return ROUNDING + 4 * Math.ulp(1.0) * (cancellation + Math.abs(signed.logIntegral()));
  }

  List<Set<Variable>> messages() {
    return tree.separators();
  }

  Joints joints(Outcome outcome, Precision precision) {
    return new Joints(model, outcome.placements(), precision, balanced);
  }

  private Outcome read(Propagation propagation, Map<Variable, Placement> placements) {
    Function<Variable, Grid> grids = v -> requireNonNull(placements.get(v)).grid();
    Outcome zero = new Outcome(placements, NEGATIVE_INFINITY, false, Map.of(), Map.of());
    if (propagation.logIntegral() == NEGATIVE_INFINITY) {
      return zero;
    }
    Map<Variable, Request> rests = new HashMap<>();
    List<Request> requests = new ArrayList<>();
    for (Variable variable : watched) {
      requests.add(new Request.Marginal(variable));
      if (!grids.apply(variable).panels().isEmpty()) {
        factors
            .ownFactor(variable)
            .ifPresent(own -> rests.put(variable, new Request.Without(own, Set.of(variable))));
      }
    }
    requests.addAll(rests.values());
    Map<Request, Lff> answers = propagation.answer(requests);
    Map<Variable, Belief> beliefs = new LinkedHashMap<>();
    Map<Variable, double[]> likelihoods = new HashMap<>();
    for (Variable variable : watched) {
      Lff marginal = requireNonNull(answers.get(new Request.Marginal(variable)));
      if (marginal.magnitude() < Double.MIN_NORMAL) {
        return zero;
      }
      double[] values = marginal.table();
      Belief belief = new Belief(grids.apply(variable), values, model.node(variable).support());
      if (!belief.isFinite()) {
        throw new Breakdown("the density of " + model.node(variable).owner());
      }
      beliefs.put(variable, belief);
      Lff rest = answers.get(rests.get(variable));
      if (rest == null || balanced) {
        // Nothing was projected, or balancing has moved weights: all roughness may do harm.
        likelihoods.put(variable, values);
      } else if (!rest.axes().isEmpty()) {
        likelihoods.put(variable, rest.table());
      }
    }
    return new Outcome(
        placements, propagation.logIntegral(), propagation.isPositive(), beliefs, likelihoods);
  }
}

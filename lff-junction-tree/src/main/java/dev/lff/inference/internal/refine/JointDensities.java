package dev.lff.inference.internal.refine;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.lff.core.Axis;
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.density.AxisOrder;
import dev.lff.inference.internal.density.ProperDensity;
import dev.lff.inference.internal.density.ProperDensity.Review;
import dev.lff.inference.internal.density.Subdivision;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.expand.Breaks;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.law.Support;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The joint posteriors that a user gets. One may become a prior, whose tails new evidence
 * magnifies, so as far as is affordable they are found on grids that resolve the tails. Safe to
 * share between threads.
 */
public final class JointDensities {
  private static final int MOST_ROUNDS = 8;

  private static final double MOST_SECONDS = 2;
  private static final double SHARE_OF_TIME = 0.1;

  /** A table of more numeric variables has no room for their tails. */
  private static final int MOST_DEEP_AXES = 2;

  /** A table is not made larger than this for the sake of its shape, so that a file can hold it. */
  private static final double MOST_CELLS = 2.7e6;

  /** A pass, what takes joints on its grids, and a coarser pass if there was one. */
  private record Source(Outcome outcome, Joints joints, Optional<Outcome> coarser) {}

  private final Plan plan;
  private final List<Variable> targets;
  private final Source shallow;
  private final Supplier<Source> deep = Suppliers.memoize(this::deepen);
  private final double mostWork;
  private final double error;
  private final Precision precision;
  private final double tolerance;

  JointDensities(Query query, Plan plan, Estimate answer, Joints joints, Precision precision) {
    targets = query.targets();
    this.plan = plan;
    shallow = new Source(answer.outcome(), joints, answer.others().stream().findFirst());
    error = answer.error();
    mostWork = mostWork(query);
    this.precision = precision;
    tolerance = query.tolerance();
  }

  /** Returns about the nanoseconds that each step may take which only improves a joint. */
  public static double mostWork(Query query) {
    return 1e9 * Math.min(MOST_SECONDS, SHARE_OF_TIME * query.settings().timeLimit().toSeconds());
  }

  /** Returns the joint density of some variables, which is nowhere negative. */
  public Lff of(List<Variable> variables) {
    Lff plain = shallow.joints().of(variables);
    List<Variable> numbers =
        variables.stream().filter(v -> !shallow.joints().grid(v).isExact()).toList();
    // Only an axis that is an interval can become a prior, and so is worth its tails.
    boolean mayBePrior =
        numbers.stream().anyMatch(v -> shallow.joints().grid(v).domain().isBounded());
    int fewest = Math.max(numbers.size(), mayBePrior ? 1 : MOST_DEEP_AXES + 1);
    // Many joint states take the room of further axes.
    for (int axes = fewest; !numbers.isEmpty() && axes <= Subdivision.MOST_AXES; axes++) {
      int room = axes;
      Source source =
          room <= MOST_DEEP_AXES && deep.get().joints().isAffordable(variables, mostWork)
              ? deep.get()
              : shallow;
      Map<Variable, Grid> grids =
          Maps.toMap(numbers, v -> Subdivision.of(source.outcome().belief(v), room));
      Joints fine = source.joints().on(grids);
      if (variables.stream().mapToDouble(fine::size).reduce(1, (a, b) -> a * b) <= MOST_CELLS) {
        // A pass of its own resolves a ridge, or a count's values, better than the answer had to.
        boolean ownPass =
            (numbers.size() > 1 || !mayBePrior) && fine.isAffordable(variables, mostWork);
        Lff joint =
            ownPass
                ? fine.of(variables)
                : Subdivision.moved(
                    source.equals(shallow) ? plain : source.joints().of(variables), grids);
        return proper(AxisOrder.of(joint, plain.variables()), source);
      }
    }
    return proper(plain, shallow);
  }

  private Lff proper(Lff joint, Source source) {
    Supplier<Outcome> doubted =
        Suppliers.memoize(() -> Doubts.pass(plan, List.of(), source.outcome(), precision));
    Lff proper = ProperDensity.of(joint, variable -> review(variable, source, doubted.get()));
    return Lff.ofTable(proper.axes().stream().map(this::akin).toList(), proper.table());
  }

  /** Each joint has the grids that it has room for, and yet any two must combine. */
  private Axis akin(Axis axis) {
    return axis.basis() instanceof Grid grid
        ? grid.withOrigin(shallow.joints().grid(axis.variable())).axis(axis.variable())
        : axis;
  }

  /** Returns a target's marginal, with its tails resolved as far as is affordable. */
  public Belief withTails(Variable target) {
    return deep.get().outcome().belief(target);
  }

  /** Follows all tails until none goes on, and then takes a finer pass to compare with. */
  private Source deepen() {
    Passes passes = new Passes(plan, targets);
    Source source = shallow;
    boolean done = false;
    for (int round = 1; !done; round++) {
      Outcome last = source.outcome();
      Map<Variable, Placement> deeper = regridded(last, TailPanels::deeper);
      done = round == MOST_ROUNDS || deeper.equals(last.placements());
      Optional<Outcome> next = pass(passes, done ? regridded(last, TailPanels::enriched) : deeper);
      if (next.isEmpty()) {
        break;
      }
      source = new Source(next.get(), passes.joints(next.get(), precision), Optional.of(last));
    }
    return source;
  }

  private Map<Variable, Placement> regridded(Outcome outcome, Function<TailPanels, Grid> layout) {
    Breaks breaks = new Breaks(plan.model());
    Map<Variable, Placement> placements = new LinkedHashMap<>(outcome.placements());
    placements.replaceAll(
        (variable, old) ->
            old.grid().panels().isEmpty()
                ? old
                : old.withGrid(
                    breaks.cut(
                        variable,
                        layout.apply(new TailPanels(outcome.belief(variable), tolerance)))));
    return placements;
  }

  /** Runs a pass, unless it would cost too much or spoils the answer. */
  private Optional<Outcome> pass(Passes passes, Map<Variable, Placement> placements) {
    if (Budget.memoryObjection(passes.cost(placements)).isPresent()
        || passes.nanosAfter(placements, precision) > mostWork) {
      return Optional.empty();
    }
    try {
      return Optional.of(passes.run(placements, precision))
          .filter(outcome -> !outcome.isZero() && agrees(outcome));
    } catch (Breakdown breakdown) {
      return Optional.empty();
    }
  }

  private boolean agrees(Outcome outcome) {

    return Estimate.comparing(outcome, List.of(shallow.outcome()), targets).error()
        <= 4 * Math.max(tolerance, error);
  }

  /** The second opinion is the coarser pass, less what the network's own priors leave open. */
  private Review review(Variable variable, Source source, Outcome doubted) {
    Belief belief = source.outcome().belief(variable);
    DoubleUnaryOperator other =
        x ->
            source.coarser().isEmpty() || doubted.isZero()
                ? 0
                : densityAt(source.coarser().get().belief(variable), x)
                    - (densityAt(doubted.belief(variable), x) - densityAt(belief, x));
    Support support = belief.support();
    return new Review(
        other,
        Doubts.trueBounds(plan.model(), variable, new Interval(support.lower(), support.upper())));
  }

  private static double densityAt(Belief belief, double x) {
    int p = belief.grid().panelAt(x);
    return p < 0 ? 0 : belief.grid().panels().get(p).interpolate(belief.densityOn(p), x);
  }
}

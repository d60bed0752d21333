package dev.lff.inference.internal.refine;

import com.google.common.collect.EvictingQueue;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.tree.Cost;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;

/**
 * Takes a first pass to a query's tolerance. It mends the grids until a pass finds no fault with
 * them, then checks that pass against one on grids that are finer and wider everywhere. The
 * difference gives the error estimate; if it is too large, the goal is made stricter and the
 * mending goes on.
 */
final class Refinement {
  /** The multiplications of a pass from which on it pays to look for the variables to refine. */
  private static final double COSTLY = 1e8;

  /** A pass of this many is not worth one larger check if several smaller ones will do. */
  private static final double TOO_COSTLY_AT_ONCE = 5e9;

  /** A pass on smaller grids that changes the answer by this much may have spoiled it. */
  private static final double SPOILED = 0.5;

  private static final int MOST_CHECK_GROUPS = 3;

  /** Without a check, the apparent error counts this many times: it is blind to loops. */
  private static final double UNCHECKED = 5;

  private static final int MOST_CHECKS = 7;
  private static final int MOST_MENDINGS = 60;
  private static final int MOST_SHRINKINGS = 30;

  private final Query query;
  private final Budget budget;
  private final Passes passes;
  private final PassRunner runner;
  private final Grids grids;

  /**
   * Two passes that mend different things can agree by chance, so an unchecked answer is judged by
   * three.
   */
  private final Queue<Double> recentChanges = EvictingQueue.create(3);

  /** The answer of the last check, which was not good enough. */
  private Optional<Estimate> lastChecked = Optional.empty();

  /** The answer of the last mending since then. */
  private Optional<Estimate> lastMended = Optional.empty();

  private Goal goal;
  private boolean checkedInGroups;
  private double progress;

  Refinement(Query query, Budget budget, Passes passes, PassRunner runner, Grids grids, Goal goal) {
    this.query = query;
    this.budget = budget;
    this.passes = passes;
    this.runner = runner;
    this.grids = grids;
    this.goal = goal;
  }

  Goal goal() {
    return goal;
  }

  /** Runs a pass on grids that are finer and wider everywhere, if the budget allows. */
  Optional<Outcome> finer(Outcome outcome) {
    return runner.next(grids.enriched(outcome, goal, 1).get(0));
  }

  /** Returns the best answer that the budget allows, from a pass that has some mass. */
  Estimate improve(Outcome first) {
    if (grids.areExact(first.placements())) {
      runner.stop(Obstacle.ROUNDING);
      return new Estimate(
          first, budget.require(passes::roundingError), Optional.empty(), List.of());
    }
    Estimate start = new Estimate(first, 1, Optional.empty(), List.of());
    Optional<Optional<Estimate>> inTime = budget.attempt(() -> refine(start));
    if (inTime.isEmpty()) {
      runner.stop(Obstacle.TIME);
    }
    return inTime.orElse(Optional.empty()).orElseGet(() -> unchecked(start));
  }

  /** Returns the answer of the last check, or nothing if an obstacle came before a check. */
  private Optional<Estimate> refine(Estimate start) {
    for (int failed = 0; failed < MOST_CHECKS; failed++) {
      Estimate mended = mend(lastChecked.orElse(start), failed);
      Optional<Estimate> checked =
          runner.obstacle().isEmpty() ? check(mended.outcome()) : Optional.empty();
      if (checked.isEmpty() || checked.get().error() <= query.tolerance()) {
        return checked;
      }
      lastChecked = checked;
      lastMended = Optional.empty();
      goal = checkedInGroups ? goal.withoutShrinking() : goal.stricter();
    }
    return lastChecked;
  }

  /**
   * Without a check of its own, the latest answer is only known to be as good as the last checked.
   */
  private Estimate unchecked(Estimate start) {
    if (lastMended.isEmpty() && lastChecked.isPresent()) {
      return lastChecked.get();
    }
    Estimate latest = lastMended.orElse(start);
    double known =
        lastChecked
            .map(Estimate::error)
            .orElse(recentChanges.stream().reduce(2 * query.tolerance(), Math::max));
    return latest.atLeast(Math.max(UNCHECKED * apparentError(latest.outcome()), known));
  }

  /** Mends the grids until a pass finds no fault with them. */
  private Estimate mend(Estimate start, int failedChecks) {
    Estimate estimate = start;
    for (int round = 0; round < MOST_MENDINGS; round++) {
      Outcome last = estimate.outcome();
      Optional<Outcome> next = mendedGrids(last, failedChecks).flatMap(runner::next);
      if (next.isEmpty()) {
        break;
      }
      Estimate change = compare(next.get(), List.of(last));
      // A grid that suits a variable's marginal may be too coarse for the factors that make it.
      if (change.error() > SPOILED
          && apparentError(next.get()) > 10 * apparentError(last)
          && grids.forbidLastRecentrings()) {
        continue;
      }
      estimate = change;
      lastMended = Optional.of(change);
      recentChanges.add(change.error());
      goal = round < MOST_SHRINKINGS ? goal : goal.withoutShrinking();
      // Projections leave ripples that look worse than they are, so a steady answer is checked.
      boolean impatient = failedChecks > 0 || passes.cost(last.placements()).work() > COSTLY;
      if (impatient && round > 0 && estimate.error() < 0.5 * query.tolerance()) {
        break;
      }
    }
    return estimate;
  }

  private Optional<Map<Variable, Placement>> mendedGrids(Outcome outcome, int failedChecks) {
    Optional<Map<Variable, Placement>> mended = grids.mended(outcome, goal);
    // While passes are cheap, a check that refines everything finds a loop's faults just as fast.
    if (mended.isPresent()
        || (failedChecks == 0 && passes.cost(outcome.placements()).work() < COSTLY)) {
      return mended;
    }
    double allowed = query.tolerance() / (1 + failedChecks);
    return grids.sharpened(outcome, passes.entanglement(outcome, runner.precision()), allowed);
  }

  /**
   * Compares a pass with a finer one. If that is too large, the variables are made finer one group
   * at a time, and the differences add up to the error of the pass itself.
   */
  private Optional<Estimate> check(Outcome outcome) {
    runner.sharpen();
    List<Map<Variable, Placement>> trials = grids.enriched(outcome, goal, 1);
    for (int groups = 2;
        groups <= MOST_CHECK_GROUPS && !trials.stream().allMatch(this::isAffordable);
        groups++) {
      trials = grids.enriched(outcome, goal, groups);
    }
    List<Outcome> checks = new ArrayList<>();
    for (Map<Variable, Placement> trial : trials) {
      Optional<Outcome> finer = runner.next(trial);
      if (finer.isEmpty()) {
        return Optional.empty();
      }
      checks.add(finer.get());
    }
    // Refining only a part of a loop can make it worse, so such a pass is not reported.
    Estimate estimate =
        checks.size() == 1 ? compare(checks.get(0), List.of(outcome)) : compare(outcome, checks);
    if (checks.size() > 1 && estimate.error() > query.tolerance()) {
      // Mending everything would cost too much, so go on from the group that mattered most.
      Outcome next =
          Collections.max(
              checks,
              Comparator.comparingDouble(
                  finer -> Estimate.comparing(finer, List.of(outcome), query.targets()).error()));
      estimate = new Estimate(next, estimate.error(), estimate.culprit(), List.of(outcome));
    }
    checkedInGroups = checks.size() > 1;
    Outcome best = estimate.outcome();
    // Without evidence the integral is 1, so any shortfall is mass that the grids have missed.
    double leak = query.evidence().findings().isEmpty() ? Math.abs(best.logEvidence()) : 0;
    return Optional.of(
        estimate
            .atLeast(estimate.error() + Passes.ROUNDING)
            .atLeast(Math.max(leak, grids.largest(Refit::hiddenError, best, goal))));
  }

  private double apparentError(Outcome outcome) {
    return grids.largest(Refit::apparentError, outcome, goal);
  }

  private boolean isAffordable(Map<Variable, Placement> placements) {
    Cost cost = passes.cost(placements);
    return cost.work() < TOO_COSTLY_AT_ONCE && Budget.memoryObjection(cost).isEmpty();
  }

  private Estimate compare(Outcome outcome, List<Outcome> others) {
    Estimate estimate = Estimate.comparing(outcome, others, query.targets());
    double share = Math.log(estimate.error()) / Math.log(query.tolerance());
    progress = Math.max(progress, 0.9 * Math.min(1, share));
    query.settings().progress().accept(progress);
    return estimate;
  }
}

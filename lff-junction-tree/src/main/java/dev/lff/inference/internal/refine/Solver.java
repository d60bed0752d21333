package dev.lff.inference.internal.refine;

import com.google.common.collect.EvictingQueue;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Variable;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.expand.InvalidParameter;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.tree.Cost;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;

/**
 * Answers a query to its tolerance. It mends the grids until a pass finds no fault with them, then
 * checks that pass against one on grids that are finer and wider everywhere. The difference gives
 * the error estimate; if it is too large, the goal is made stricter and the mending goes on.
 */
public final class Solver {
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
  private static final int MOST_SEARCHES = 10;

  private final Query query;
  private final Budget budget;
  private final double mostWork;
  private final Plan plan;
  private final Passes passes;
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

  /** For each variable, an invalid parameter among values of its parents that are not absurd. */
  private final Map<Variable, String> invalidParameters = new LinkedHashMap<>();

  private Goal goal;
  private Precision precision;
  private Optional<Obstacle> obstacle = Optional.empty();
  private boolean checkedInGroups;
  private double progress;

  private Solver(Query query, Plan plan, Budget budget, double mostWork) {
    this.plan = plan;
    this.mostWork = mostWork;
    this.query = query;
    this.budget = budget;
    Layout layout = query.layout();

    passes = new Passes(plan, query.targets());
    grids = new Grids(plan, query.targets(), layout);
    goal = Goal.first(layout);
    precision = new Precision(Math.max(1e-14, Math.min(1e-4, 0.01 * query.tolerance())));
  }

  /**
   * Returns the answer, or nothing if the evidence is impossible. The time limit counts from this
   * call, and a pass that overruns it is abandoned.
   *
   * @throws NoAnswer if the network is too wide, or there is no first answer in time
   * @throws IllegalArgumentException if a parameter is invalid
   */
  public static Optional<Solution> solve(Query query) {
    return solve(query, Double.POSITIVE_INFINITY);
  }

  /**
   * As {@link #solve(Query)}, but starts no pass that is predicted to take the work of all passes
   * beyond a cap.
   *
   * @param mostWork in about nanoseconds of one warm core. Steps are counted, and no clock is read.
   */
  public static Optional<Solution> solve(Query query, double mostWork) {
    return solve(query, query.startBudget(), mostWork);
  }

  /**
   * As {@link #solve(Query, double)}, by the {@link #plan} of a query that differs at most in its
   * time limit.
   */
  public static Optional<Solution> solve(Query query, Plan plan, double mostWork) {
    return solve(query, plan, query.startBudget(), mostWork);
  }

  static Optional<Solution> solve(Query query, Budget budget, double mostWork) {
    return solve(query, plan(query, budget), budget, mostWork);
  }

  private static Optional<Solution> solve(Query query, Plan plan, Budget budget, double mostWork) {
    Solver solver = budget.require(() -> new Solver(query, plan, budget, mostWork));
    Optional<Estimate> answer = solver.answer();
    if (answer.isEmpty()) {
      Doubts.checkImpossible(query, plan.model(), mostWork);
    }
    return answer.map(solver::withDoubts).map(solver::solution);
  }

  /** Returns false only if the evidence is found to have no probability. */
  static boolean mayBePossible(Query query, double mostWork) {
    Budget budget = query.startBudget();
    try {
      return budget
          .require(() -> new Solver(query, plan(query, budget), budget, mostWork).search())
          .isPresent();
    } catch (IllegalArgumentException unanswerable) {
      return true;
    }
  }

  /**
   * Returns the cheapest way to compute a query, without expanding any factor. It can be solved
   * more than once.
   *
   * @throws NoAnswer if the time limit passes meanwhile
   */
  public static Plan plan(Query query) {
    return plan(query, query.startBudget());
  }

  private static Plan plan(Query query, Budget budget) {
    return budget.require(() -> PlanSearch.cheapest(query, query.layout()));
  }

  /**
   * Returns roughly what a pass costs on grids of typical size, without expanding any factor. An
   * answer takes from two passes to dozens.
   *
   * @throws NoAnswer if the time limit passes meanwhile
   */
  public static Cost firstPassCost(Query query) {
    return plan(query).cost();
  }

  /**
   * Solves a query, and refines its grids further until there are so many. Returns nothing if it
   * cannot.
   */
  static Optional<Ladder> ladder(Query query, int height) {
    Budget budget = query.startBudget();
    Solver solver =
        budget.require(
            () -> new Solver(query, plan(query, budget), budget, Double.POSITIVE_INFINITY));
    Optional<Outcome> outcome = solver.answer().map(Estimate::outcome);
    List<Map<Variable, Placement>> rungs = new ArrayList<>();
    while (outcome.isPresent()) {
      Outcome last = outcome.get();
      rungs.add(last.placements());
      outcome =
          rungs.size() < height
              ? budget
                  .attempt(() -> solver.pass(solver.grids.enriched(last, solver.goal, 1).get(0)))
                  .orElse(Optional.empty())
              : Optional.empty();
    }
    return rungs.size() < 2
        ? Optional.empty()
        : Optional.of(new Ladder(solver.plan.model(), rungs, solver.precision));
  }

  private Optional<Estimate> answer() {
    return budget.require(this::search).map(this::improve);
  }

  /** Adds the error that a user's LFFs leave. */
  private Estimate withDoubts(Estimate estimate) {
    if (plan.model().doubts().isEmpty()) {
      return estimate;
    }
    double doubt =
        budget.require(() -> Doubts.error(plan, query.targets(), estimate.outcome(), precision));
    if (doubt > query.tolerance()) {
      obstacle = Optional.of(Doubts.obstacle(plan.model()));
    }
    return estimate.atLeast(doubt);
  }

  /** Runs the first pass, and reaches further out for as long as the evidence seems impossible. */
  private Optional<Outcome> search() {
    if (plan.model().unobserved().values().stream().anyMatch(node -> node.support().isEmpty())) {
      return Optional.empty();
    }
    Map<Variable, Placement> placements = grids.first();
    budget.checkFirst(passes.cost(placements));
    Outcome outcome = firstPass(placements);
    passes.invalidParameters().forEach(this::note);
    if (!invalidParameters.isEmpty()) {
      grids.checkParameters();
    }
    for (int round = 0;
        round < MOST_SEARCHES && outcome.isZero() && !grids.areExact(placements);
        round++) {
      placements = grids.reachingOut(placements, round == 0);
      if (Budget.memoryObjection(passes.cost(placements)).isPresent()) {
        break;
      }
      outcome = firstPass(placements);
    }
    if (outcome.isZero() && query.evidence().findings().isEmpty()) {
      throw new NoAnswer(new Breakdown("the network's density"));
    }
    return outcome.isZero() ? Optional.empty() : Optional.of(outcome);
  }

  /** Runs a pass without which there is no answer. */
  private Outcome firstPass(Map<Variable, Placement> placements) {
    if (isBeyondCap(placements)) {
      throw new NoAnswer("a first pass would take more work than is allowed");
    }
    try {
      return passes.run(placements, precision);
    } catch (Breakdown breakdown) {
      throw new NoAnswer(breakdown);
    }
  }

  private boolean isBeyondCap(Map<Variable, Placement> placements) {
    return mostWork < Double.POSITIVE_INFINITY
        && passes.nanosAfter(placements, precision) > mostWork;
  }

  private Estimate improve(Outcome first) {
    if (grids.areExact(first.placements())) {
      obstacle = Optional.of(Obstacle.ROUNDING);
      return new Estimate(
          first, budget.require(passes::roundingError), Optional.empty(), List.of());
    }
    Estimate start = new Estimate(first, 1, Optional.empty(), List.of());
    Optional<Optional<Estimate>> inTime = budget.attempt(() -> refine(start));
    if (inTime.isEmpty()) {
      obstacle = Optional.of(Obstacle.TIME);
    }
    return inTime.orElse(Optional.empty()).orElseGet(() -> unchecked(start));
  }

  /** Returns the answer of the last check, or nothing if an obstacle came before a check. */
  private Optional<Estimate> refine(Estimate start) {
    for (int failed = 0; failed < MOST_CHECKS; failed++) {
      Estimate mended = mend(lastChecked.orElse(start), failed);
      Optional<Estimate> checked = obstacle.isEmpty() ? check(mended.outcome()) : Optional.empty();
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
      Optional<Outcome> next = mendedGrids(last, failedChecks).flatMap(this::pass);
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
    return grids.sharpened(outcome, passes.entanglement(outcome, precision), allowed);
  }

  /**
   * Compares a pass with a finer one. If that is too large, the variables are made finer one group
   * at a time, and the differences add up to the error of the pass itself.
   */
  private Optional<Estimate> check(Outcome outcome) {
    precision = new Precision(Math.max(1e-14, precision.error() / 5));
    List<Map<Variable, Placement>> trials = grids.enriched(outcome, goal, 1);
    for (int groups = 2;
        groups <= MOST_CHECK_GROUPS && !trials.stream().allMatch(this::isAffordable);
        groups++) {
      trials = grids.enriched(outcome, goal, groups);
    }
    List<Outcome> checks = new ArrayList<>();
    for (Map<Variable, Placement> trial : trials) {
      Optional<Outcome> finer = pass(trial);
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

  /** Runs a pass, unless the budget forbids it, or it breaks down or loses all mass. */
  private Optional<Outcome> pass(Map<Variable, Placement> placements) {
    Cost cost = passes.cost(placements);
    obstacle = isBeyondCap(placements) ? Optional.of(Obstacle.WORK) : budget.obstacle(cost);
    if (obstacle.isPresent()) {
      return Optional.empty();
    }
    Outcome outcome;
    try {
      outcome = budget.timed(cost, () -> passes.run(placements, precision));
    } catch (Breakdown breakdown) {
      obstacle = Optional.of(Obstacle.BREAKDOWN);
      return Optional.empty();
    }
    // Grids overshoot in search of tails, and what they meet there is no fault of the model.
    passes.invalidParameters().stream()
        .filter(invalid -> outcome.isWithinReach(invalid.where()))
        .forEach(this::note);
    obstacle = outcome.isZero() ? Optional.of(Obstacle.VANISHING) : obstacle;
    return outcome.isZero() ? Optional.empty() : Optional.of(outcome);
  }

  private void note(InvalidParameter invalid) {
    invalidParameters.putIfAbsent(invalid.owner(), invalid.message());
  }

  private Solution solution(Estimate estimate) {
    Outcome outcome = estimate.outcome();
    Map<Variable, Refit> refits = grids.refits(outcome, goal);

    Joints joints = passes.joints(outcome, precision);
    return new Solution(
        outcome.logEvidence(),
        outcome.beliefs(),
        estimate.others().stream().map(Outcome::beliefs).toList(),
        estimate.error(),
        Warnings.about(
            estimate, obstacle.orElse(Obstacle.ROUGHNESS), refits, query, plan, invalidParameters),
        ImmutableMap.copyOf(Maps.transformValues(refits, Refit::apparentError)),
        passes.messages(),
        joints,
        new JointDensities(query, plan, estimate, joints, precision));
  }
}

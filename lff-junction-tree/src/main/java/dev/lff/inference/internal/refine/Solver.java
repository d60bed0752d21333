package dev.lff.inference.internal.refine;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Variable;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.tree.Cost;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Answers a query on panels: finds grids on which the evidence has some probability, hands them to
 * a {@link Refinement}, and reports what came of it.
 */
public final class Solver {
  private static final int MOST_SEARCHES = 10;

  private final Query query;
  private final Budget budget;

  private final Plan plan;
  private final Passes passes;
  private final Grids grids;
  private final PassRunner runner;
  private final Refinement refinement;

  private Solver(Query query, Plan plan, Budget budget, double mostWork) {
    this.plan = plan;

    this.query = query;
    this.budget = budget;
    Layout layout = query.layout();

    passes = new Passes(plan, query.targets());
    grids = new Grids(plan, query.targets(), layout);
    runner = new PassRunner(passes, budget, mostWork, query.tolerance());
    refinement = new Refinement(query, budget, passes, runner, grids, Goal.first(layout));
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
              ? budget.attempt(() -> solver.refinement.finer(last)).orElse(Optional.empty())
              : Optional.empty();
    }
    return rungs.size() < 2
        ? Optional.empty()
        : Optional.of(new Ladder(solver.plan.model(), rungs, solver.runner.precision()));
  }

  private Optional<Estimate> answer() {
    return budget.require(this::search).map(refinement::improve);
  }

  /** Adds the error that a user's LFFs leave. */
  private Estimate withDoubts(Estimate estimate) {
    if (plan.model().doubts().isEmpty()) {
      return estimate;
    }
    double doubt =
        budget.require(
            () -> Doubts.error(plan, query.targets(), estimate.outcome(), runner.precision()));
    if (doubt > query.tolerance()) {
      runner.stop(Doubts.obstacle(plan.model()));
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
    Outcome outcome = runner.first(placements);
    passes.invalidParameters().forEach(runner::note);
    if (!runner.invalidParameters().isEmpty()) {
      grids.checkParameters();
    }
    for (int round = 0;
        round < MOST_SEARCHES && outcome.isZero() && !grids.areExact(placements);
        round++) {
      placements = grids.reachingOut(placements, round == 0);
      if (Budget.memoryObjection(passes.cost(placements)).isPresent()) {
        break;
      }
      outcome = runner.first(placements);
    }
    if (outcome.isZero() && query.evidence().findings().isEmpty()) {
      throw new NoAnswer(new Breakdown("the network's density"));
    }
    return outcome.isZero() ? Optional.empty() : Optional.of(outcome);
  }

  private Solution solution(Estimate estimate) {
    Outcome outcome = estimate.outcome();
    Map<Variable, Refit> refits = grids.refits(outcome, refinement.goal());
    Precision precision = runner.precision();
    Joints joints = passes.joints(outcome, precision);
    return new Solution(
        outcome.logEvidence(),
        outcome.beliefs(),
        estimate.others().stream().map(Outcome::beliefs).toList(),
        estimate.error(),
        Warnings.about(
            estimate,
            runner.obstacle().orElse(Obstacle.ROUGHNESS),
            refits,
            query,
            plan,
            runner.invalidParameters()),
        ImmutableMap.copyOf(Maps.transformValues(refits, Refit::apparentError)),
        passes.messages(),
        joints,
        new JointDensities(query, plan, estimate, joints, precision));
  }
}

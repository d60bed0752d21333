package dev.lff.inference.internal.refine;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.expand.Factors;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.model.Partition;
import dev.lff.inference.internal.tree.JoinTree;
import dev.lff.inference.internal.tree.Planner;
import dev.lff.inference.internal.tree.Propagation;
import dev.lff.inference.internal.tree.Request;
import dev.lff.inference.internal.tree.Scaled;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Answers rows that observe the same variables, without repeating the work that their values do not
 * enter. That part of the network is integrated once on each of a few fixed grids. A row multiplies
 * in its own factors, and its answer stands if two of the grids agree on it. Safe to share between
 * threads.
 */
public final class SharedPasses {
  /** Sharing costs about as much as this many queries. */
  private static final int SETUP_QUERIES = 8;

  /** A pass of fewer multiplications is too quick to be worth sharing. */
  private static final double CHEAP = 3e6;

  /** A row's own factors may take this share of a whole pass. */
  private static final double LARGEST_SHARE = 0.2;

  /**
   * A row feels detail that averages out in the prior, so each rung cuts all panels into so many.
   */
  private static final int[] CUTS = {2, 3, 5, 8};

  private static final double[] QUANTILES = {0.05, 0.5, 0.95};

  /** The grids, the integral of the untouched factors on them, and a tree for it and the rest. */
  private record Rung(Map<Variable, Placement> placements, Scaled integral, JoinTree tree) {}

  private final Partition partition;
  private final Ladder ladder;
  private final List<Rung> rungs = new ArrayList<>();

  private SharedPasses(Partition partition, Ladder ladder, Query example) {
    this.partition = partition;
    this.ladder = ladder;
    List<List<Variable>> scopes =
        new ArrayList<>(new Factors(partition.touched(example.evidence())).scopes());
    List<Variable> border = border(partition, example);
    scopes.add(border);
    for (Map<Variable, Placement> coarse : ladder.rungs()) {
      int parts = CUTS[rungs.size()];
      Map<Variable, Placement> placements =
          coarse.entrySet().stream()
              .collect(
                  ImmutableMap.toImmutableMap(
                      Map.Entry::getKey,
                      old ->
                          border.contains(old.getKey())
                              ? old.getValue()
                              : cut(old.getValue(), parts)));
      Joints untouched = new Joints(partition.untouched(), placements, ladder.precision(), false);
      rungs.add(
          new Rung(
              placements, untouched.integralTo(border), Planner.search(scopes, untouched::size)));
    }
  }

  private static Placement cut(Placement placement, int parts) {
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : placement.grid().panels()) {

      panels.addAll(panel.isExact() ? List.of(panel) : panel.divided(parts));
    }
    return placement.withGrid(placement.grid().withPanels(panels));
  }

  /**
   * Prepares for so many queries that differ from an example only in their observed values, if that
   * pays.
   */
  public static Optional<SharedPasses> prepare(Query example, int rows) {
    Map<Variable, Finding> findings = example.evidence().findings();
    if (rows < 2 * SETUP_QUERIES) {
      return Optional.empty();
    }
    Query prior =
        new Query(
            example.network(),
            Evidence.none(),
            Stream.concat(example.targets().stream(), findings.keySet().stream()).toList(),
            example.settings(),
            example.trees());
    try {
      return pays(example, prior, rows)
          ? Solver.ladder(prior, CUTS.length)
              .map(
                  ladder ->
                      new SharedPasses(
                          new Partition(ladder.model(), findings.keySet()), ladder, example))
          : Optional.empty();
    } catch (IllegalArgumentException unanswerable) {
      // Without evidence a network can be too wide or invalid; each row will say so if it is with
      // it.
      return Optional.empty();
    }
  }

  private static boolean pays(Query example, Query prior, int rows) {
    double own = PlanSearch.cheapest(example, example.layout()).work();
    if (own < CHEAP) {
      return false;
    }
    Plan whole = PlanSearch.cheapest(prior, prior.layout());
    Partition partition = new Partition(whole.model(), example.evidence().findings().keySet());
    if (!partition.isSmooth()
        || !whole.model().doubts().isEmpty()
        || !whole.weakParts().isEmpty()
        || SETUP_QUERIES * whole.work() > rows * own) {
      return false;
    }
    ToDoubleFunction<Variable> sizes =
        variable ->
            whole
                .model()
                .node(variable)
                .support()
                .typicalSize(CUTS[0] * prior.layout().typicalSize());
    Factors touched = new Factors(partition.touched(example.evidence()));
    List<List<Variable>> scopes = new ArrayList<>(touched.scopes());
    scopes.add(border(partition, example));
    return touched.work(sizes) + Planner.attempt(scopes, sizes, 0).cost(sizes).work()
        < LARGEST_SHARE * own;
  }

  /** Returns the variables of the untouched factors that a row still needs. */
  private static List<Variable> border(Partition partition, Query example) {
    Set<Variable> needed = new HashSet<>(example.targets());
    new Factors(partition.touched(example.evidence())).scopes().forEach(needed::addAll);
    return new Factors(partition.untouched())
        .scopes().stream().flatMap(List::stream).distinct().filter(needed::contains).toList();
  }

  /** Returns a row's answer, unless it needs grids of its own. */
  public Optional<Shortcut> answer(Query query) {
    Factors factors = new Factors(partition.touched(query.evidence()));
    Optional<Outcome> last = Optional.empty();
    for (Rung rung : rungs) {
      Optional<Outcome> next = pass(factors, rung, query.targets());
      if (next.isPresent() && last.isPresent() && quantilesAgree(next.get(), last.get(), query)) {
        Estimate estimate = Estimate.comparing(next.get(), List.of(last.get()), query.targets());
        if (estimate.error() <= query.tolerance()) {
          Outcome outcome = next.get();
          return Optional.of(
              new SharedAnswer(
                  outcome.logEvidence(), estimate.error() + Passes.ROUNDING, outcome.beliefs()));
        }
      }
      last = next;
    }
    return Optional.empty();
  }

  private Optional<Outcome> pass(Factors factors, Rung rung, List<Variable> targets) {
    Function<Variable, Placement> placements = v -> requireNonNull(rung.placements().get(v));
    List<Scaled> all;
    try {
      all = new ArrayList<>(factors.expand(placements, ladder.precision()));
    } catch (Breakdown breakdown) {
      return Optional.empty();
    }
    all.add(rung.integral());
    Propagation propagation = new Propagation(rung.tree(), all);
    if (!propagation.isPositive()
        || propagation.isNearUnderflow()
        || !factors.invalidParameters().isEmpty()) {
      return Optional.empty();
    }
    Map<Request, Lff> marginals =
        propagation.answer(targets.stream().map(Request.Marginal::new).toList());
    Map<Variable, Belief> beliefs =
        Maps.toMap(
            targets,
            target ->
                new Belief(
                    placements.apply(target).grid(),
                    requireNonNull(marginals.get(new Request.Marginal(target))).table(),
                    ladder.model().node(target).support()));
    return Optional.of(
        new Outcome(rung.placements(), propagation.logIntegral(), true, beliefs, Map.of()));
  }

  /**
   * Moments can settle on a grid that is too coarse for a density. Heavy tails need their warning.
   */
  private static boolean quantilesAgree(Outcome fine, Outcome coarse, Query query) {
    for (Variable target : Iterables.filter(query.targets(), Continuous.class)) {
      Belief a = fine.belief(target);
      Belief b = coarse.belief(target);
      double allowed = 10 * Goal.QUANTILE_FACTOR * query.tolerance() * a.scale();
      if (a.finiteMoments() < 2
          || a.isGarbled()
          || b.isGarbled()
          || Arrays.stream(QUANTILES)
              .anyMatch(
                  p ->
                      Math.abs(a.distribution().quantile(p) - b.distribution().quantile(p))
                          > allowed)) {
        return false;
      }
    }
    return true;
  }

  private record SharedAnswer(double logEvidence, double error, Map<Variable, Belief> beliefs)
      implements Shortcut {
    @Override
    public double[] probabilities(Discrete target) {
      return belief(target).distribution().atomMasses();
    }

    @Override
    public Belief belief(Variable target) {
      return requireNonNull(beliefs.get(target));
    }
  }
}

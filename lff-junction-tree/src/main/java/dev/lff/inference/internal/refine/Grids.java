package dev.lff.inference.internal.refine;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.expand.Breaks;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.model.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Proposes the grids of all unobserved variables for the next pass. It serves one query. */
final class Grids {
  /** Until the apparent error is below this, a pass is too coarse to call a place empty. */
  private static final double ROUGHLY_RESOLVED = 0.05;

  /** What even such a pass may call empty. */
  private static final double SURELY_EMPTY = 1e-30;

  /** Shrinking alone is worth another pass if it saves this share of some variable's nodes. */
  private static final double WORTHWHILE_SAVING = 0.25;

  /** A point mass is followed until its panel is this small a part of the first grid's spread. */
  private static final double POINT_WIDTH = 1e-7;

  /** A grid that keeps outgrowing the one for a bell is needed as it is. */
  private static final int MOST_RECENTRINGS = 2;

  private final Plan plan;
  private final Model model;
  private final Set<Variable> targets;
  private final Layout layout;
  private final Breaks breaks;
  private final ListMultimap<Variable, Influence> influences;
  private final Multiset<Variable> recentrings = HashMultiset.create();

  private final Set<Variable> lastRecentred = new HashSet<>();

  /** The variables that have panels. */
  private final Map<Variable, Refit.Subject> subjects = new LinkedHashMap<>();

  Grids(Plan plan, Collection<Variable> targets, Layout layout) {
    this.plan = plan;
    this.targets = Set.copyOf(targets);
    this.layout = layout;
    model = plan.model();
    breaks = new Breaks(model);
    influences = Influence.of(model);
  }

  Map<Variable, Placement> first() {
    Map<Variable, Placement> placements = new LinkedHashMap<>(Scouts.place(model, layout));
    // Only an observed deterministic variable can confine others to a point that is not an atom.
    boolean mayBePoints =
        model.nodes().stream()
            .filter(node -> node.observed().isPresent())
            .anyMatch(node -> node.cases().distinctRows().stream().anyMatch(Row::isPoint));
    placements.replaceAll(
        (variable, scouted) -> {
          if (scouted.grid().panels().isEmpty()) {
            return scouted;
          }
          Ends ends = Ends.of(model.node(variable).support());
          Parallel.checkInterrupt();
          double pointWidth = mayBePoints ? POINT_WIDTH * scouted.spread() : 0;
          subjects.put(variable, new Refit.Subject(ends, pointWidth, targets.contains(variable)));
          breaks.gradeTowardsPole(model.node(variable), scouted.centre());
          Integer moments = plan.weakParts().get(variable);
          return scouted.withGrid(
              moments == null
                  ? breaks.cut(variable, scouted.grid())
                  : OpenRefit.around(scouted.centre(), scouted.spread(), moments));
        });
    return placements;
  }

  /** Throws if a parameter is invalid for typical values of its parents. */
  void checkParameters() {
    Scouts.check(model, layout);
  }

  /** Returns whether every value that any variable can take is a node. */
  boolean areExact(Map<Variable, Placement> placements) {
    return subjects.entrySet().stream()
        .allMatch(
            entry -> {
              Grid grid = requireNonNull(placements.get(entry.getKey())).grid();
              return grid.isExact()
                  && new Ends(grid.lower(), grid.upper()).equals(entry.getValue().ends());
            });
  }

  /** Triples every range, and if asked halves every panel, in search of any mass at all. */
  Map<Variable, Placement> reachingOut(Map<Variable, Placement> placements, boolean halve) {
    Map<Variable, Placement> wider = new LinkedHashMap<>(placements);
    subjects.forEach(
        (variable, subject) -> {
          Placement placement = requireNonNull(placements.get(variable));
          Grid grid = placement.grid();
          List<Panel> panels = new ArrayList<>();
          for (Panel panel : grid.panels()) {
            double middle = 0.5 * (panel.lower() + panel.upper());
            panels.addAll(
                halve && !panel.isExact() ? panel.cutAt(panel.size(), middle) : List.of(panel));
          }
          subject
              .ends()
              .sides()
              .forEach(
                  side -> side.append(panels, grid.upper() - grid.lower(), layout.tailOrder()));
          wider.put(variable, placement.withGrid(breaks.cut(variable, grid.withPanels(panels))));
        });
    return wider;
  }

  Map<Variable, Refit> refits(Outcome outcome, Goal goal) {
    Map<Variable, Refit> refits = new LinkedHashMap<>();
    subjects.forEach(
        (variable, subject) ->
            refits.put(
                variable,
                Refit.of(
                    subject,
                    Reading.of(variable, outcome, influences.get(variable)),
                    layout,
                    goal)));
    return refits;
  }

  /** Returns the largest error, of one kind, that any grid seems to add. */
  double largest(ToDoubleFunction<Refit> error, Outcome outcome, Goal goal) {
    return refits(outcome, goal).values().stream().mapToDouble(error).reduce(0, Math::max);
  }

  /** Returns the grids with what a pass finds wanting mended, unless that is nothing. */
  Optional<Map<Variable, Placement>> mended(Outcome outcome, Goal goal) {
    Map<Variable, Refit> refits = refits(outcome, goal);
    lastRecentred.clear();
    boolean resolved =
        outcome.isPositive()
            && refits.values().stream().allMatch(refit -> refit.apparentError() < ROUGHLY_RESOLVED);
    double negligible = resolved ? 0.01 * goal.tails() : SURELY_EMPTY;
    Map<Variable, Grid> proposals = new LinkedHashMap<>();
    boolean needed = false;
    for (Map.Entry<Variable, Refit> entry : refits.entrySet()) {
      Grid old = outcome.belief(entry.getKey()).grid();
      Grid next = smallest(entry.getKey(), entry.getValue(), negligible);
      proposals.put(entry.getKey(), next);
      needed =
          needed
              || next.size() < (1 - WORTHWHILE_SAVING) * old.size()
              || !entry.getValue().mended(0).equals(old);
    }
    return needed ? ifChanged(outcome, proposals) : Optional.empty();
  }

  /** Returns whether the last proposal recentred any grids, and forbids recentring those again. */
  boolean forbidLastRecentrings() {
    lastRecentred.forEach(variable -> recentrings.setCount(variable, MOST_RECENTRINGS));
    return !lastRecentred.isEmpty();
  }

  private Grid smallest(Variable variable, Refit refit, double negligible) {
    Grid mended = refit.mended(negligible);
    Optional<Grid> recentred =
        refit.recentred().filter(grid -> grid.size() < (1 - WORTHWHILE_SAVING) * mended.size());
    if (recentred.isEmpty() || recentrings.count(variable) >= MOST_RECENTRINGS) {
      return mended;
    }
    recentrings.add(variable);
    lastRecentred.add(variable);
    return recentred.get();
  }

  /**
   * Returns denser grids where the shares of {@link Entanglement} are largest, if any is too large.
   */
  Optional<Map<Variable, Placement>> sharpened(
      Outcome outcome, Map<Variable, double[]> shares, double allowed) {
    double worst = shares.values().stream().mapToDouble(Vectors::sum).reduce(0, Math::max);
    Map<Variable, Grid> proposals = new LinkedHashMap<>();
    shares.forEach(
        (variable, byPanel) -> {
          Grid grid = outcome.belief(variable).grid();
          if (Vectors.sum(byPanel) > Math.max(allowed, 0.2 * worst)
              && grid.size() < PanelRefit.MOST_NODES) {
            proposals.put(variable, PanelRefinement.denser(grid, byPanel));
            recentrings.setCount(variable, MOST_RECENTRINGS);
          }
        });
    return ifChanged(outcome, proposals);
  }

  /** Returns, for each of so many groups of variables, the grids with those finer and wider. */
  List<Map<Variable, Placement>> enriched(Outcome outcome, Goal goal, int groups) {
    List<Map<Variable, Grid>> proposals =
        Stream.<Map<Variable, Grid>>generate(HashMap::new).limit(groups).toList();
    int position = 0;
    for (Map.Entry<Variable, Refit> entry : refits(outcome, goal).entrySet()) {
      proposals.get(position++ % groups).put(entry.getKey(), entry.getValue().enriched());
    }
    return proposals.stream().map(group -> with(outcome, group)).toList();
  }

  private Optional<Map<Variable, Placement>> ifChanged(
      Outcome outcome, Map<Variable, Grid> proposals) {
    Map<Variable, Placement> next = with(outcome, proposals);
    return proposals.keySet().stream()
            .allMatch(v -> requireNonNull(next.get(v)).grid().equals(outcome.belief(v).grid()))
        ? Optional.empty()
        : Optional.of(next);
  }

  private Map<Variable, Placement> with(Outcome outcome, Map<Variable, Grid> proposals) {
    Map<Variable, Placement> placements = new LinkedHashMap<>(outcome.placements());
    proposals.forEach(
        (variable, grid) -> {
          Belief belief = outcome.belief(variable);
          Grid cut = grid.equals(belief.grid()) ? belief.grid() : breaks.cut(variable, grid);
          placements.put(
              variable,
              new Placement(cut, belief.centre(), Math.min(belief.scale(), 10 * belief.bulk())));
        });
    return placements;
  }
}

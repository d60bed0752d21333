package dev.lff.inference.internal.refine;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Interval;
import dev.lff.core.Variable;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.model.Doubt;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Factored;
import dev.lff.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds out how much an answer rests on parts of a user's LFF that were not resolved. */
final class Doubts {
  /** Evidence is looked for this many times its domain's width beyond a density's cut. */
  private static final double BEYOND = 100;

  private Doubts() {}

  /** Returns a pass on the same grids, with each such LFF moved by its errors. */
  static Outcome pass(Plan plan, List<Variable> targets, Outcome outcome, Precision precision) {
    if (plan.model().doubts().isEmpty()) {
      return outcome;
    }
    Plan doubted =
        new Plan(
            plan.model().doubted(), plan.weakParts(), plan.tree(), plan.treeWork(), plan.cost());
    return new Passes(doubted, targets).run(outcome.placements(), precision);
  }

  /** Returns the error that the LFFs leave in an answer. */
  static double error(Plan plan, List<Variable> targets, Outcome outcome, Precision precision) {
    try {
      Outcome moved = pass(plan, targets, outcome, precision);
      return moved.isZero() ? 1 : Estimate.comparing(outcome, List.of(moved), targets).error();
    } catch (Breakdown breakdown) {
      return 1;
    }
  }

  static Obstacle obstacle(Model model) {
    return new Obstacle(
        "the answer rests on where the density of "
            + owners(model.doubts())
            + " is negative or was not resolved",
        "give all the evidence to the first network, or make the density more accurate");
  }

  private static String owners(List<Doubt> doubts) {
    return doubts.stream()
        .map(doubt -> doubt.conditional().child().toString())
        .distinct()
        .collect(Collectors.joining(" or "));
  }

  private static Interval domain(Factored factored) {
    return factored.density().axis(factored.child()).basis().domain();
  }

  /** Returns a variable's bounds, less those that are only the cuts of its own density. */
  static Interval trueBounds(Model model, Variable variable, Interval support) {
    return model.doubts().stream()
        .filter(doubt -> doubt.conditional().child().equals(variable))
        .findFirst()
        .map(
            doubt ->
                new Interval(
                    support.lower() > domain(doubt.conditional()).lower()
                        ? support.lower()
                        : doubt.bounds().lower(),
                    support.upper() < domain(doubt.conditional()).upper()
                        ? support.upper()
                        : doubt.bounds().upper()))
        .orElse(support);
  }

  /**
   * Takes a query whose evidence has no probability.
   *
   * @throws IllegalArgumentException if it may have some beyond the cut of a density
   */
  static void checkImpossible(Query query, Model model, double mostWork) {
    List<Doubt> cut =
        model.doubts().stream()
            .filter(doubt -> !doubt.bounds().equals(domain(doubt.conditional())))
            .toList();
    if (cut.isEmpty()) {
      return;
    }
    Map<Variable, Conditional> wider = new HashMap<>();
    for (Doubt doubt : cut) {
      Interval domain = domain(doubt.conditional());
      double more = BEYOND * (domain.upper() - domain.lower());
      wider.put(
          doubt.conditional().child(),
          Conditionals.uniform(
              Math.max(doubt.bounds().lower(), domain.lower() - more),
              Math.min(doubt.bounds().upper(), domain.upper() + more)));
    }
    Network.Builder network = Network.builder();
    query
        .network()
        .variables()
        .forEach(v -> network.add(v, wider.getOrDefault(v, query.network().conditional(v))));
    checkArgument(
        !Solver.mayBePossible(
            new Query(
                network.build(), query.evidence(), List.of(), query.settings(), new TreeCache()),
            mostWork),
        "the evidence lies beyond where the density of %s was resolved; give all the evidence to the first network",
        owners(cut));
  }
}

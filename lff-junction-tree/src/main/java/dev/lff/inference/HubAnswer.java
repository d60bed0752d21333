package dev.lff.inference;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.compile.Latent;
import dev.lff.inference.internal.hub.Draws;
import dev.lff.inference.internal.hub.HeldShapes;
import dev.lff.inference.internal.hub.HubSolution;
import dev.lff.inference.internal.hub.Shapes;
import dev.lff.inference.internal.marginal.Mixed;
import dev.lff.inference.internal.marginal.MixedMarginal;
import dev.lff.inference.internal.refine.Obstacle;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.refine.Warnings;
import dev.lff.inference.internal.sample.AncestorSampler;
import dev.lff.network.ArrayElement;
import dev.lff.network.Conditional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An answer from an integral over a hub, with all other variables integrated given it. */
final class HubAnswer implements Answer {
  /** Quantiles are reported as doubtful from this many tolerances on, as those of panels are. */
  private static final double ROUGH_QUANTILES = 60;

  /** The probability beyond each end of the range that diagnostics give. */
  private static final double TAIL = 1e-6;

  private final HubQuery query;
  private final HubSolution solution;
  private final Optional<String> rareFault;
  private final Supplier<Map<Integer, Supplier<Mixed>>> shapes;

  /** Stands in for the shapes if the query holds its tails, and has converged. */
  private final Optional<Supplier<HeldShapes>> held;

  /**
   * Takes a warning of a parameter that is invalid for rare values of its parents, if there is one.
   */
  HubAnswer(HubQuery query, HubSolution solution, Optional<String> rareFault, Deadline deadline) {
    this.query = query;
    this.solution = solution;
    this.rareFault = rareFault;
    shapes = Suppliers.memoize(() -> Shapes.of(solution));
    Settings settings = query.query().settings();
    held =
        settings.holdsTails() && solution.error() <= settings.tolerance()
            ? Optional.of(
                Suppliers.memoize(
                    () ->
                        new HeldShapes(
                            solution,
                            settings.levels(),
                            target ->
                                query.query().network().conditional(target)
                                    instanceof Conditional.Deterministic,
                            deadline)))
            : Optional.empty();
  }

  HubSolution solution() {
    return solution;
  }

  @Override
  public double logEvidence() {
    return solution.logEvidence();
  }

  @Override
  public double error() {
    return solution.error();
  }

  @Override
  public double tailError() {
    return Tails.largestError(query.query(), this);
  }

  @Override
  public double tailError(Discrete target, int state) {
    return held.map(tails -> tails.get().error(slots(target)[state])).orElse(POSITIVE_INFINITY);
  }

  @Override
  public double tailError(Continuous target, double level) {
    return held.map(tails -> tails.get().error(slot(target), level)).orElse(POSITIVE_INFINITY);
  }

  int slot(Continuous target) {
    return slots(target)[0];
  }

  private int[] slots(Variable target) {
    return requireNonNull(solution.plan().slots().get(target));
  }

  Mixed shape(Continuous target) {
    return held.map(tails -> tails.get().shape(slot(target)))
        .orElseGet(() -> requireNonNull(shapes.get().get(slot(target))).get());
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double tolerance = query.tolerance();
    if (error() > tolerance) {
      warnings.add(notConverged());
    }
    List<Continuous> numbers =
        ImmutableList.copyOf(Iterables.filter(solution.plan().slots().keySet(), Continuous.class));
    for (Continuous target : numbers) {
      Warnings.ofMoments(target, solution.finiteMoments(slot(target))).ifPresent(warnings::add);
    }
    if (error() <= tolerance && held.isEmpty()) {
      numbers.stream()
          .max(Comparator.comparingDouble(target -> shape(target).quantileError()))
          .filter(target -> shape(target).quantileError() > ROUGH_QUANTILES * tolerance)
          .ifPresent(
              target -> warnings.add(Warnings.ofQuantiles(target, shape(target).quantileError())));
    }
    rareFault.ifPresent(warnings::add);
    if (rareFault.isEmpty() && solution.undefinedShare() > tolerance) {
      warnings.add(
          "a parameter is invalid, or a formula undefined, for some values near the posterior. They count as impossible.");
    }
    return warnings;
  }

  private String notConverged() {
    Optional<Variable> culprit =
        solution.plan().slots().entrySet().stream()
            .filter(entry -> Ints.contains(entry.getValue(), solution.worstSlot()))
            .map(Map.Entry::getKey)
            .findFirst();
    Obstacle obstacle =
        switch (solution.obstacle().orElse(HubSolution.Obstacle.ROUGHNESS)) {
          case TIME -> Obstacle.TIME;
          case MODES ->
              new Obstacle(
                  "the posterior has too many modes",
                  "tell its labels apart, as by an order on their means");
          case ROUGHNESS ->
              solution.plan().isExact()
                  ? Obstacle.ROUNDING
                  : new Obstacle(
                      "more points still change the answer",
                      "give a narrower prior to what the data leave open",
                      Obstacle.RAISE_TOLERANCE);
        };
    return Warnings.notConverged(query.query(), error(), obstacle, culprit);
  }

  @Override
  public double[] probabilities(Discrete target) {
    double[] raw =
        Arrays.stream(slots(target))
            .mapToDouble(
                slot ->
                    held.map(tails -> tails.get().probability(slot))
                        .orElseGet(() -> solution.mean(slot)))
            .map(p -> Math.max(0, p))
            .toArray();
    return Vectors.scaled(1 / Vectors.sum(raw), raw);
  }

  @Override
  public Marginal marginal(Continuous target) {
    return new MixedMarginal(
        () -> shape(target),
        solution.mean(slot(target)),
        solution.sd(slot(target)),
        solution.plan().readouts().get(slot(target)).range());
  }

  @Override
  public Lff joint(List<Variable> targets) {
    return new HubJoints(query, this).joint(targets);
  }

  @Override
  public double[] covariances(List<Continuous> targets) {
    return new HubJoints(query, this).covariances(targets);
  }

  @Override
  public MostProbable mostProbable(List<Discrete> targets) {
    return new HubJoints(query, this).mostProbable(targets);
  }

  @Override
  public Diagnostics diagnostics() {
    List<Diagnostics.Resolution> ranges = new ArrayList<>();
    for (Continuous target : Iterables.filter(solution.plan().slots().keySet(), Continuous.class)) {
      if (ArrayElement.of(target).isEmpty()) {
        Mixed shape = shape(target);
        ranges.add(
            new Diagnostics.Resolution(
                target.name(), shape.quantile(TAIL), shape.quantile(1 - TAIL), 0, 0, error()));
      }
    }
    return new Diagnostics(ranges, List.of());
  }

  @Override
  public List<Part> parts() {
    List<Variable> hub = solution.plan().hub().stream().map(Latent::variable).toList();
    return Stream.concat(
            solution.efforts().stream()
                .filter(unused -> !hub.isEmpty())
                .map(effort -> new Part(Part.Form.LOW_RANK, hub, effort.rank(), effort.points())),
            solution.plan().blocks().stream()
                .map(
                    block ->
                        new Part(
                            Part.Form.valueOf(block.kind().name()),
                            block.variables(),
                            block.rank(),
                            0)))
        .toList();
  }

  @Override
  public AncestorSampler sampler() {
    return AncestorSampler.ofTargets(
        query.query(), new Draws(solution, query.query().targets())::next);
  }
}

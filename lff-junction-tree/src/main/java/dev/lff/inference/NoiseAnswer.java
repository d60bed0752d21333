package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.marginal.DeferredMarginal;
import dev.lff.inference.internal.refine.Obstacle;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.refine.Warnings;
import dev.lff.inference.internal.sample.AncestorSampler;
import dev.lff.inference.internal.summary.NoiseSolution;
import dev.lff.inference.internal.summary.Quantiles;
import dev.lff.inference.internal.summary.Summary;
import dev.lff.network.Conditional;
import dev.lff.network.Finding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * An answer from integrals over the network's noises. If another engine's answer agrees with those,
 * it is kept for its densities and its further digits, and only its tails are mended.
 */
final class NoiseAnswer implements Answer {
  /** The probability beyond each end of the range that diagnostics give. */
  private static final double TAIL = 1e-6;

  private final Query query;
  private final NoiseSolution solution;
  private final Optional<Answer> agreeing;
  private final List<String> faults;
  private final Supplier<Map<Continuous, Quantiles>> quantiles;

  /** Takes the warnings of rare invalid parameters, which an agreeing answer has among its own. */
  NoiseAnswer(
      Query query,
      NoiseSolution solution,
      Optional<Answer> agreeing,
      List<String> faults,
      Deadline deadline) {
    this.query = query;
    this.solution = solution;
    this.agreeing = agreeing;
    this.faults = faults;
    Function<Continuous, Optional<Marginal>> known =
        target -> agreeing.map(other -> other.marginal(target));
    quantiles =
        query.settings().holdsTails()
            ? Suppliers.ofInstance(solution.quantiles(known, deadline))
            : Suppliers.memoize(
                () -> solution.quantiles(known, Deadline.after(query.settings().timeLimit())));
  }

  /** Returns by how much an answer misses a solution, beyond that one's own errors. */
  static double miss(Query query, Answer answer, NoiseSolution solution) {
    double miss =
        query.evidence().findings().isEmpty()
            ? 0
            : Math.abs(answer.logEvidence() - solution.logEvidence()) - solution.logError();
    for (Variable target : query.targets()) {
      Summary summary = solution.summary(target);
      miss = Math.max(miss, summary.missOf(figures(answer, target)));
    }
    return Double.isNaN(miss) ? POSITIVE_INFINITY : miss;
  }

  private static double[] figures(Answer answer, Variable target) {
    if (target instanceof Discrete discrete) {
      return answer.probabilities(discrete);
    }
    Marginal marginal = answer.marginal((Continuous) target);
    return new double[] {marginal.mean(), marginal.standardDeviation()};
  }

  @Override
  public double logEvidence() {
    return agreeing.map(Answer::logEvidence).orElse(solution.logEvidence());
  }

  @Override
  public double error() {
    return agreeing
        .map(
            other ->
                Math.max(
                    other.error(),
                    Math.min(query.settings().tolerance(), miss(query, other, solution))))
        .orElseGet(solution::error);
  }

  @Override
  public double tailError() {
    return Tails.largestError(query, this);
  }

  @Override
  public double tailError(Discrete target, int state) {
    Summary own = solution.summary(target);
    double p = probabilities(target)[state];
    double error =
        (Math.abs(p - own.figures()[state]) + own.errors()[state])
            / Math.max(Settings.LEAST_HELD, p);
    return agreeing
        .filter(other -> !isMended(target, other))
        .map(other -> Math.min(error, other.tailError(target, state)))
        .orElse(error);
  }

  @Override
  public double tailError(Continuous target, double level) {
    double measured =
        requireNonNull(quantiles.get().get(target)).errors().getOrDefault(level, POSITIVE_INFINITY);
    return measured < POSITIVE_INFINITY
        ? measured
        : agreeing.map(other -> other.tailError(target, level)).orElse(1.0);
  }

  @Override
  public List<String> warnings() {
    if (agreeing.isPresent()) {
      return agreeing.get().warnings();
    }
    List<String> warnings = new ArrayList<>();
    if (error() > query.settings().tolerance()) {
      Optional<Variable> culprit =
          query.targets().stream()
              .filter(target -> solution.summary(target).error() == error())
              .findFirst();
      warnings.add(
          Warnings.notConverged(
              query,
              error(),
              error() < 1 ? Obstacle.TIME : new Obstacle("more points still change the answer"),
              culprit));
    }
    for (Continuous target : Iterables.filter(query.targets(), Continuous.class)) {
      Warnings.ofMoments(target, solution.summary(target).moments()).ifPresent(warnings::add);
    }
    warnings.addAll(faults);
    return warnings;
  }

  @Override
  public double[] probabilities(Discrete target) {
    double[] own = solution.summary(target).figures();
    return agreeing
        .filter(other -> !isMended(target, other))
        .map(other -> other.probabilities(target))
        .orElseGet(() -> Vectors.scaled(1 / Vectors.sum(own), own));
  }

  /**
   * Two answers may agree to the tolerance, and still differ in all digits of a small probability.
   */
  private boolean isMended(Discrete target, Answer other) {
    Summary own = solution.summary(target);
    double[] theirs = other.probabilities(target);
    return own.error() <= query.settings().tolerance()
        && IntStream.range(0, theirs.length)
            .anyMatch(
                k ->
                    (own.figures()[k] > 0 || solution.points() == 0)
                        && (solution.points() == 0
                            || other.tailError(target, k) > 0.1 * Settings.TAIL_TOLERANCE)
                        && Math.abs(theirs[k] - own.figures()[k])
                            > own.errors()[k] + 0.1 * Settings.TAIL_TOLERANCE * own.figures()[k]);
  }

  @Override
  public Marginal marginal(Continuous target) {
    if (agreeing.isPresent() && !query.settings().holdsTails() && !solution.mayHaveAtoms(target)) {
      return agreeing.get().marginal(target);
    }
    double[] moments =
        agreeing.map(other -> figures(other, target)).orElse(solution.summary(target).figures());
    return new DeferredMarginal(
        moments[0], moments[1], solution.range(target), () -> shape(target));
  }

  private Marginal shape(Continuous target) {
    return requireNonNull(quantiles.get().get(target)).marginal();
  }

  @Override
  public Lff joint(List<Variable> targets) {
    if (agreeing.isPresent()) {
      return agreeing.get().joint(targets);
    }
    List<Discrete> discrete = ImmutableList.copyOf(Iterables.filter(targets, Discrete.class));
    if (discrete.size() == targets.size()) {
      return Lff.ofTable(Lists.transform(discrete, Axis::of), solution.jointStates(discrete));
    }
    Answer other = Engines.withoutSecondOpinion(query);
    checkArgument(
        miss(query, other, solution) <= Math.sqrt(query.settings().tolerance()),
        "the joint density of %s is too narrow or too rough for an LFF; draw from it with sample",
        targets);
    return other.joint(targets);
  }

  @Override
  public double[] covariances(List<Continuous> targets) {
    return agreeing
        .map(other -> other.covariances(targets))
        .orElseGet(() -> solution.covariances(targets));
  }

  @Override
  public MostProbable mostProbable(List<Discrete> targets) {
    if (agreeing.isPresent()) {
      return agreeing.get().mostProbable(targets);
    }
    double[] joint = solution.jointStates(targets);
    int rest = Doubles.indexOf(joint, Doubles.max(joint));
    Map<Discrete, String> states = new HashMap<>();
    for (Discrete target : Lists.reverse(targets)) {
      states.put(target, target.states().get(rest % target.size()));
      rest /= target.size();
    }
    return new MostProbable(
        Maps.toMap(targets, target -> requireNonNull(states.get(target))),
        Math.min(1, Doubles.max(joint)));
  }

  @Override
  public Diagnostics diagnostics() {
    if (agreeing.isPresent()) {
      return agreeing.get().diagnostics();
    }
    List<Diagnostics.Resolution> ranges = new ArrayList<>();
    for (Continuous target : Iterables.filter(query.targets(), Continuous.class)) {
      Marginal marginal = marginal(target);
      ranges.add(
          new Diagnostics.Resolution(
              target.name(),
              marginal.quantile(TAIL),
              marginal.quantile(1 - TAIL),
              0,
              0,
              solution.summary(target).error()));
    }
    return new Diagnostics(ranges, List.of());
  }

  @Override
  public List<Part> parts() {
    List<Variable> variables =
        query.relevantVariables().stream()
            .filter(v -> !(query.evidence().findings().get(v) instanceof Finding.Value))
            .toList();
    return agreeing
        .map(Answer::parts)
        .orElseGet(() -> List.of(new Part(Part.Form.NOISES, variables, 1, solution.points())));
  }

  @Override
  public AncestorSampler sampler() {
    // No draw from panels would meet the exact value of a formula.
    boolean hasEquation =
        query.evidence().findings().entrySet().stream()
            .anyMatch(
                entry ->
                    entry.getKey() instanceof Continuous
                        && entry.getValue() instanceof Finding.Value
                        && query.network().conditional(entry.getKey())
                            instanceof Conditional.Deterministic);
    return agreeing
        .filter(unused -> !hasEquation)
        .map(Answer::sampler)
        .orElseGet(() -> AncestorSampler.ofTargets(query, solution::draw));
  }
}

package dev.lff.inference;

import static java.util.Objects.requireNonNull;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.inference.internal.marginal.Pinned;
import dev.lff.inference.internal.marginal.Pinned.Pin;
import dev.lff.inference.internal.marginal.QuantileSearch;
import dev.lff.inference.internal.marginal.QuantileSearch.Measurement;
import dev.lff.inference.internal.refine.Obstacle;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.refine.Warnings;
import dev.lff.inference.internal.sample.AncestorSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An answer in which the tails that its engine could not vouch for have had queries of their own.
 */
final class SettledAnswer implements Answer {
  private static final List<Double> BULK = List.of(0.5, 0.05, 0.95);

  private final Query query;
  private final Answer first;
  private final Map<Tails.Tail, Double> errors = new HashMap<>();
  private final Map<Discrete, double[]> probabilities = new HashMap<>();
  private final Map<Continuous, Marginal> marginals = new HashMap<>();

  /** The largest change of a probability beyond the error of its own query, and whose that was. */
  private double contradiction;

  private Optional<Variable> contradicted = Optional.empty();

  /** Returns the first answer itself if that holds its tails, or has not even converged. */
  static Answer of(Query query, Answer first, Deadline deadline, Function<Query, Answer> engine) {
    return !query.settings().holdsTails()
            || !(first.error() <= query.settings().tolerance())
            || first.tailError() <= Settings.TAIL_TOLERANCE
        ? first
        : new SettledAnswer(query, first, new TailQueries(query, first, deadline, engine));
  }

  private SettledAnswer(Query query, Answer first, TailQueries queries) {
    this.query = query;
    this.first = first;
    Tails.of(query).forEach(tail -> errors.put(tail, tail.error(first)));
    for (Variable target : query.targets()) {
      if (target instanceof Discrete discrete) {
        settle(discrete, queries);
      } else {
        settle((Continuous) target, queries);
      }
    }
  }

  private void settle(Discrete target, TailQueries queries) {
    double[] old = first.probabilities(target);
    Map<Integer, Double> found = new HashMap<>();
    for (int state = 0; state < old.length; state++) {
      Optional<Measurement> measured =
          tailError(target, state) <= Settings.TAIL_TOLERANCE
              ? Optional.empty()
              : queries.ofState(target, state);
      if (measured.isPresent()) {
        double p = measured.get().probability();
        found.put(state, p);
        errors.put(new Tails.State(target, state), measured.get().error());
        double change = Math.abs(p - old[state]) - p * measured.get().error();
        contradicted = change > contradiction ? Optional.of(target) : contradicted;
        contradiction = Math.max(contradiction, change);
      }
    }
    double settled = found.values().stream().mapToDouble(p -> p).sum();
    double rest =
        IntStream.range(0, old.length)
            .filter(s -> !found.containsKey(s))
            .mapToDouble(s -> old[s])
            .sum();
    double[] all = new double[old.length];
    Arrays.setAll(
        all, s -> found.getOrDefault(s, rest > 0 ? old[s] * Math.max(0, 1 - settled) / rest : 0));
    probabilities.put(target, found.isEmpty() ? old : Vectors.scaled(1 / Vectors.sum(all), all));
  }

  private void settle(Continuous target, TailQueries queries) {
    Marginal rough = first.marginal(target);
    List<Pin> pins = new ArrayList<>();
    Map<Double, Pin> settled = new HashMap<>();
    for (double level : query.settings().levels()) {
      if (!(tailError(target, level) <= Settings.TAIL_TOLERANCE)) {
        QuantileSearch.of(rough, level, x -> queries.beyond(target, x, level >= 0.5))
            .ifPresent(
                result -> {
                  pins.addAll(result.pins());
                  settled.put(level, result.pins().get(0));
                  errors.put(new Tails.Level(target, level), result.error());
                });
      }
    }
    if (pins.isEmpty()) {
      return;
    }
    // What was right has to stay where it is.
    Stream.concat(
            query.settings().levels().stream().filter(level -> !settled.containsKey(level)),
            BULK.stream()
                .filter(
                    level -> settled.keySet().stream().allMatch(other -> areApart(level, other))))
        .map(rough::quantile)
        .forEach(
            x -> {
              pins.add(pin(rough, x));
              if (rough.onPanels().support().hasAtom(x)) {
                pins.add(pin(rough, Math.nextDown(x)));
              }
            });
    Marginal pinned = new Pinned(rough, pins, rough.mean(), rough.standardDeviation());
    marginals.put(target, pinned);
    // A pin that contradicts another, or says that nothing lies beyond, has not been followed.
    for (double level : query.settings().levels()) {
      Pin pin = settled.getOrDefault(level, pin(rough, rough.quantile(level)));
      double wanted = level < 0.5 ? pin.atMost() : pin.above();
      double given = level < 0.5 ? pinned.cdf(pin.x()) : pinned.survival(pin.x());
      errors.merge(
          new Tails.Level(target, level),
          Math.abs(given - wanted)
              / Math.max(wanted, Settings.LEAST_HELD / Settings.TAIL_TOLERANCE),
          Double::sum);
    }
  }

  private static Pin pin(Marginal marginal, double x) {
    return new Pin(x, marginal.cdf(x), marginal.survival(x));
  }

  private static boolean areApart(double level, double other) {
    return Math.abs(StandardNormal.quantile(level) - StandardNormal.quantile(other)) > 0.5;
  }

  @Override
  public double error() {
    return Math.max(first.error(), contradiction);
  }

  @Override
  public double tailError() {
    return errors.values().stream().reduce(0.0, Math::max);
  }

  @Override
  public double tailError(Discrete target, int state) {
    return requireNonNull(errors.get(new Tails.State(target, state)));
  }

  @Override
  public double tailError(Continuous target, double level) {
    return requireNonNull(errors.get(new Tails.Level(target, level)));
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(first.warnings());
    if (error() > query.settings().tolerance()) {
      Obstacle obstacle =
          new Obstacle(
              "a state is not as probable when it is observed as when it is not",
              "lower the tolerance");
      warnings.add(0, Warnings.notConverged(error(), obstacle, contradicted));
    }
    return warnings;
  }

  @Override
  public double[] probabilities(Discrete target) {
    return requireNonNull(probabilities.get(target));
  }

  @Override
  public Marginal marginal(Continuous target) {
    return marginals.containsKey(target) ? marginals.get(target) : first.marginal(target);
  }

  @Override
  public double logEvidence() {
    return first.logEvidence();
  }

  @Override
  public Lff joint(List<Variable> targets) {
    return first.joint(targets);
  }

  @Override
  public double[] covariances(List<Continuous> targets) {
    return first.covariances(targets);
  }

  @Override
  public MostProbable mostProbable(List<Discrete> targets) {
    return first.mostProbable(targets);
  }

  @Override
  public Diagnostics diagnostics() {
    return first.diagnostics();
  }

  @Override
  public List<Part> parts() {
    return first.parts();
  }

  @Override
  public AncestorSampler sampler() {
    return first.sampler();
  }
}

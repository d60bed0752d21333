package dev.lff.inference.internal.summary;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.integral.Cloud;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.inference.internal.marginal.Pinned;
import dev.lff.inference.internal.noise.Structure;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the distribution of each numeric target. It starts from a known one, or else from weighted
 * points, and is bent through tail probabilities that are integrals of their own.
 */
final class QuantileFit {
  private static final int POINTS = 1 << 16;

  /**
   * About the nanoseconds for the search of rare parts, for the points, and for each measurement at
   * points.
   */
  private static final double SEARCH = 1e8;

  private static final double CLOUD = 4e8;
  private static final double MEASUREMENT = 4e9;

  /** Where quadrature is quick, quantiles are found to this share of their tolerance. */
  private static final double FINE = 0.3;

  /** With more targets than this, only tails that are held are measured. */
  private static final int FEW = 8;

  private static final double STRADDLE = 0.04;
  private static final int QUICK_ROUNDS = 24;
  private static final int SLOW_ROUNDS = 8;

  /** A known distribution whose tail is off by more than this share is dropped. */
  private static final double FAR_OFF = 0.2;

  /** Points surely reach a tail with this probability. */
  private static final double SAFE = 0.005;

  /** Where a pass takes fewer nanoseconds than this, the whole distribution is measured. */
  private static final double CHEAP = 2e5;

  private static final double[] LADDER =
      IntStream.rangeClosed(-12, 12)
          .mapToDouble(k -> StandardNormal.cdf(1.5 * Math.sinh(k / 6.0)))
          .toArray();

  private final Query query;
  private final Routes routes;
  private final NoiseSolution solution;
  private final Deadline deadline;

  /** What is known of one target. */
  private final class Fit {
    final Continuous target;
    final Marginal start;
    final boolean isKnown;
    final Map<Double, Bracket> brackets = Maps.toMap(query.settings().levels(), Bracket::new);
    final Map<Probe, double[]> measured = new LinkedHashMap<>();

    Fit(Continuous target, Marginal start, boolean isKnown) {
      this.target = target;
      this.start = start;
      this.isKnown = isKnown;
    }

    /** A known distribution that was right at once is more accurate than these pins. */
    Marginal marginal() {
      boolean wasRight =
          isKnown
              && measured.size() <= (isQuick(List.of(target)) ? 1 : 2) * brackets.size()
              && brackets.values().stream().allMatch(b -> b.error() <= goal(List.of(target)))
              && measured.entrySet().stream()
                  .allMatch(
                      entry -> passesThrough(entry.getKey().pins(entry.getValue(), false).get(0)));
      List<Pinned.Pin> pins = new ArrayList<>();
      measured.forEach(
          (probe, means) -> {
            Bracket bracket = brackets.get(probe.level());
            boolean isQuantile =
                bracket != null
                    && bracket.best() == probe.x()
                    && bracket.error() <= Settings.TAIL_TOLERANCE;
            pins.addAll(isQuantile ? 0 : pins.size(), probe.pins(means, isQuantile));
          });
      return pins.isEmpty() || wasRight
          ? start
          : new Pinned(start, pins, start.mean(), start.standardDeviation());
    }

    void add(Probe probe, Estimate estimate) {
      measured.put(probe, estimate.means());
      Optional.ofNullable(brackets.get(probe.level()))
          .ifPresent(bracket -> bracket.add(probe, estimate.means(), estimate.errors()));
    }

    boolean passesThrough(Pinned.Pin pin) {
      double allowed = Settings.TAIL_TOLERANCE * (isQuick(List.of(target)) ? 0.5 * FINE : 0.8);

      return !(miss(pin) > allowed)
          && !(Math.abs(start.meanAbove(pin.x()) - pin.meanAbove())
              > allowed * (pin.meanAbove() - pin.x()))
          && !(Math.abs(start.meanBelow(pin.x()) - pin.meanBelow())
              > allowed * (pin.x() - pin.meanBelow()));
    }

    boolean isFarOff() {
      return measured.entrySet().stream()
          .anyMatch(entry -> miss(entry.getKey().pins(entry.getValue(), false).get(0)) > FAR_OFF);
    }

    /**
     * Points measure several values as quickly as one, so they take one on each side of a guess.
     */
    Stream<Probe> probes(double goal, boolean straddles) {
      Marginal now = marginal();
      Summary summary = solution.summary(target);
      List<Probe> probes = new ArrayList<>();
      brackets.forEach(
          (level, bracket) -> {
            double step = STRADDLE * Math.min(level, 1 - level);
            if (bracket.error() > goal) {
              double[] guesses =
                  (straddles ? DoubleStream.of(level - step, level + step) : DoubleStream.of(level))
                      .map(now::quantile)
                      .toArray();
              bracket
                  .next(
                      guesses,
                      start.quantile(Math.max(SAFE, Math.min(1 - SAFE, level))),
                      summary.scale())
                  .forEach(x -> probes.add(new Probe(target, level, x, summary)));
            }
          });
      return probes.stream();
    }

    /** Returns the relative error of the starting distribution's smaller tail at a pin. */
    double miss(Pinned.Pin pin) {
      double own = pin.atMost() < 0.5 ? start.cdf(pin.x()) : start.survival(pin.x());
      double known = Math.min(pin.atMost(), pin.above());
      return Math.abs(own - known) / Math.max(Settings.LEAST_HELD, known);
    }
  }

  private final Map<Continuous, Fit> fits = new HashMap<>();

  QuantileFit(Query query, Routes routes, NoiseSolution solution, Deadline deadline) {
    this.query = query;
    this.routes = routes;
    this.solution = solution;
    this.deadline = deadline;
  }

  Map<Continuous, Quantiles> all(Function<Continuous, Optional<Marginal>> known) {
    List<Continuous> targets =
        Streams.stream(Iterables.filter(query.targets(), Continuous.class))
            .filter(
                target ->
                    query.settings().holdsTails()
                        || known.apply(target).isEmpty()
                        || solution.mayHaveAtoms(target))
            .toList();
    targets.forEach(
        target ->
            known
                .apply(target)
                .ifPresent(marginal -> fits.put(target, new Fit(target, marginal, true))));
    // A known distribution that misses a point mass is past bending.
    for (List<Continuous> group :
        routes.groups(targets.stream().filter(fits::containsKey).toList(), Routes.QUICK)) {
      measure(group, probes(group));
    }
    fits.values().removeIf(Fit::isFarOff);
    startFromPoints(
        List.copyOf(targets.stream().filter(target -> !fits.containsKey(target)).toList()));
    List<List<Continuous>> groups = routes.groups(targets, Routes.QUICK);
    groups.stream()
        .filter(group -> query.settings().holdsTails() || (targets.size() <= FEW && isQuick(group)))
        .forEach(this::hold);
    groups.stream()
        .filter(group -> targets.size() <= FEW && cost(group) < CHEAP && !fit(group.get(0)).isKnown)
        .forEach(this::measureLadder);
    return Maps.toMap(
        targets,
        target ->
            new Quantiles(
                fit(target).marginal(),
                Maps.transformValues(fit(target).brackets, Bracket::error)));
  }

  private void startFromPoints(List<Variable> unknown) {
    if (!unknown.isEmpty()) {
      Cloud cloud = solution.cloud(unknown, routes.sampling.affordable(POINTS, CLOUD), SEARCH, 0);
      Marginal[] shapes = new Marginal[unknown.size()];
      Parallel.forEach(
          shapes.length,
          100.0 * cloud.size() * shapes.length,
          k ->
              shapes[k] =
                  PointShapes.of(
                      (Continuous) unknown.get(k),
                      cloud,
                      k,
                      routes,
                      solution.summary(unknown.get(k))));
      for (int k = 0; k < shapes.length; k++) {
        fits.put(
            (Continuous) unknown.get(k), new Fit((Continuous) unknown.get(k), shapes[k], false));
      }
    }
  }

  private Fit fit(Continuous target) {
    return requireNonNull(fits.get(target));
  }

  private double cost(List<Continuous> group) {
    return routes.cost(List.copyOf(group));
  }

  private boolean isQuick(List<Continuous> group) {
    return cost(group) <= Routes.QUICK;
  }

  private double goal(List<Continuous> group) {
    return Settings.TAIL_TOLERANCE * (cost(group) <= 10 * CHEAP ? FINE : 1);
  }

  /** Measures the tails beyond ever better quantiles. */
  private void hold(List<Continuous> group) {
    for (int round = 0; round < (isQuick(group) ? QUICK_ROUNDS : SLOW_ROUNDS); round++) {
      List<Probe> probes = probes(group);
      if (probes.isEmpty() || !measure(group, probes)) {
        return;
      }
    }
  }

  private List<Probe> probes(List<Continuous> group) {
    return group.stream()
        .flatMap(target -> fit(target).probes(goal(group), !isQuick(group)))
        .toList();
  }

  private void measureLadder(List<Continuous> group) {
    Continuous target = group.get(0);
    Marginal now = fit(target).marginal();
    measure(
        group,
        Arrays.stream(LADDER)
            .filter(level -> !query.settings().levels().contains(level))
            .mapToObj(
                level -> new Probe(target, level, now.quantile(level), solution.summary(target)))
            .filter(probe -> Math.abs(probe.x()) < 1e300)
            .toList());
  }

  /** Returns whether every probe has an estimate. */
  private boolean measure(List<Continuous> group, List<Probe> probes) {
    List<Optional<Estimate>> found =
        routes.ofEach(
            List.copyOf(group),
            Lists.transform(
                probes,
                probe ->
                    start ->
                        probe.figures(
                            start,
                            routes.range(probe.target()),
                            routes.anyValue(probe.target(), Structure::mayHaveAtoms))),
            MEASUREMENT,
            deadline);
    for (int k = 0; k < probes.size(); k++) {
      Optional<Estimate> estimate = found.get(k);
      if (estimate.isEmpty()) {
        return false;
      }
      fit(probes.get(k).target()).add(probes.get(k), estimate.get());
    }
    return true;
  }
}

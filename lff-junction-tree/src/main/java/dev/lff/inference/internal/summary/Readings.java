package dev.lff.inference.internal.summary;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.integral.Cloud;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.integral.Request;
import dev.lff.inference.internal.noise.Structure;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How each target of a query is read, which improves as more is known. It serves one thread. */
final class Readings {
  private static final int PILOT_POINTS = 1 << 11;

  private static final int MOST_CENTRINGS = 3;

  /** The share of a state's allowed error that is aimed at. */
  private static final double AIM = 0.7;

  /**
   * All but 0.2% of a normal variable span 3 times its bulk, and of a Student one with 2 degrees
   * 17.
   */
  private static final double HEAVY = 7;

  private final Query query;
  private final Routes routes;
  private final List<Reading> readings = new ArrayList<>();

  Readings(Query query, Routes routes, Deadline deadline) {
    this.query = query;
    this.routes = routes;
    List<Continuous> numbers =
        ImmutableList.copyOf(Iterables.filter(query.targets(), Continuous.class));
    Cloud pilot = routes.sampling.cloud(List.copyOf(numbers), PILOT_POINTS, 0, 0);
    double tolerance = query.settings().tolerance();
    for (Variable target : query.targets()) {
      boolean isHeld = query.settings().holdsTails() || routes.suitsQuadrature(List.of(target));
      readings.add(
          target instanceof Discrete discrete
              ? new StateReading(
                  discrete, tolerance, isHeld ? AIM * Settings.TAIL_TOLERANCE : POSITIVE_INFINITY)
              : MomentReading.of((Continuous) target, tolerance, pilot, numbers.indexOf(target)));
    }
    dropMissingMoments(
        numbers.stream()
            .filter(
                v ->
                    routes.cost(List.of(v)) <= Routes.QUICK
                        || looksHeavy(pilot, numbers.indexOf(v)))
            .toList(),
        deadline);
  }

  /**
   * Where a ladder is costly, a tail must show among the points. One that hides keeps them from
   * converging.
   */
  private static boolean looksHeavy(Cloud pilot, int column) {
    double[] q = pilot.quantiles(column, 1e-3, 0.16, 0.84, 1 - 1e-3);
    return !(q[3] - q[0] < HEAVY * (q[2] - q[1]));
  }

  private void dropMissingMoments(List<Continuous> candidates, Deadline deadline) {
    List<Continuous> doubtful =
        candidates.stream()
            .filter(v -> routes.anyValue(v, Structure::mayBeHeavyTailed))
            .filter(v -> !Double.isFinite(routes.range(v).upper() - routes.range(v).lower()))
            .toList();
    for (List<Continuous> group : routes.groups(doubtful, Routes.QUICK)) {
      List<MomentReading> own =
          group.stream().map(target -> (MomentReading) reading(target)).toList();
      int[] moments = PowerTails.moments(own, routes, deadline);
      IntStream.range(0, moments.length).forEach(k -> replace(own.get(k).withMoments(moments[k])));
    }
  }

  private Reading reading(Variable target) {
    return readings.get(query.targets().indexOf(target));
  }

  private void replace(Reading reading) {
    readings.set(query.targets().indexOf(reading.target()), reading);
  }

  Request request(List<Variable> targets) {
    List<Figure> figures = new ArrayList<>();
    targets.forEach(target -> figures.addAll(reading(target).figures(figures.size())));
    return new Request(targets, figures, query.settings().tolerance());
  }

  /** Integrates some targets, and again about better centres if the first were far off. */
  Optional<Estimate> centred(List<Variable> targets, Function<Request, Optional<Estimate>> route) {
    for (int attempt = 1; ; attempt++) {
      Optional<Estimate> estimate = route.apply(request(targets));
      List<Reading> better =
          estimate
              .map(found -> each(targets, (r, start) -> r.after(found, start)))
              .orElse(List.of());
      if (readings.containsAll(better) || attempt == MOST_CENTRINGS) {
        return estimate;
      }
      better.forEach(this::replace);
    }
  }

  private <T> List<T> each(List<Variable> targets, BiFunction<Reading, Integer, T> function) {
    List<T> results = new ArrayList<>();
    int start = 0;
    for (Variable target : targets) {
      results.add(function.apply(reading(target), start));
      start += reading(target).figures(start).size();
    }
    return results;
  }

  Map<Variable, Summary> summaries(List<Variable> targets, Estimate estimate) {
    return ImmutableMap.copyOf(
        each(
            targets,
            (reading, start) -> Map.entry(reading.target(), reading.summary(estimate, start))));
  }
}

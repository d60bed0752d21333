package dev.lff.inference.internal.summary;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Request;
import dev.lff.inference.internal.integral.Sampling;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.NoiseCompiler;
import dev.lff.inference.internal.noise.Structure;
import dev.lff.inference.internal.refine.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;

/**
 * Answers a query as an integral over its noises. A target that depends on few of them, with the
 * evidence, is integrated alone by quadrature and checked at Sobol points. The others share points.
 * It serves one thread.
 */
public final class NoiseSolver {
  private static final int MOST_VARIABLES = 400;
  private static final int MOST_NOISES = 100;

  /** With more noises, the few points of a check do not find the posterior of a model with data. */
  private static final int MOST_WITH_DATA = 10;

  /** With more rows, finding that posterior takes longer than the hub does. */
  private static final int MOST_VARIABLES_WITH_DATA = 40;

  /** About the nanoseconds for the points that check quadrature. */
  private static final double CHECKING = 1e7;

  /** A costly check is to this tolerance at most. */
  private static final double CHECKED = 1e-4;

  /** The like for the first points on a smooth network, and on a rough one. */
  private static final double SMOOTH = 3e7;

  private static final double ROUGH = 1e9;

  /** On a rough network, points go on at once if their error is within so many tolerances. */
  private static final double WITHIN_REACH = 16;

  private static final int FEW = 16;

  /** Points whose log evidence is less certain than this say nothing of their own errors. */
  private static final double VAGUE = 0.2;

  private final Query query;
  private final Routes routes;
  private final Readings readings;

  /** Whether other engines are likely to miss something, so that a costly check is worthwhile. */
  private final boolean isTreacherous;

  /** The groups that quadrature has had at the query's own tolerance. */
  private final Set<List<Variable>> tried = new HashSet<>();

  /** What quadrature has settled, which more work would not change. */
  private final Map<Variable, Summary> nested = new LinkedHashMap<>();

  private Optional<Estimate> nestedEvidence = Optional.empty();

  private NoiseSolver(Query query, Forms forms, boolean hasData, Deadline deadline) {
    this.query = query;
    routes = new Routes(forms, query.targets());
    readings = new Readings(query, routes, deadline);
    isTreacherous = !hasData && (isRough() || routes.anyFormula(Structure::mayBeHeavyTailed));
    solveByQuadrature(false, deadline);
    checkQuadrature(deadline);
  }

  /**
   * Returns nothing if a query is too large for this, cannot be written so, or time is up.
   *
   * @param hasData whether a hub suits the query, so that this is likely to be needed only as a
   *     check
   */
  public static Optional<NoiseSolver> of(Query query, boolean hasData, Deadline deadline) {
    List<Variable> relevant = query.relevantVariables();
    if (relevant.size() > (hasData ? MOST_VARIABLES_WITH_DATA : MOST_VARIABLES)) {
      return Optional.empty();
    }
    try {
      return deadline
          .plusSeconds(Math.min(1, 0.2 * deadline.secondsLeft()))
          .attempt(
              () ->
                  weighty(query, relevant, hasData ? MOST_WITH_DATA : MOST_NOISES, deadline)
                      .map(forms -> new NoiseSolver(query, forms, hasData, deadline)))
          .flatMap(solver -> solver);
    } catch (Unsuitable unsuitable) {
      return Optional.empty();
    }
  }

  /** A probability outweighs any density, so only the branches with the fewest densities count. */
  private static Optional<Forms> weighty(
      Query query, List<Variable> relevant, int mostNoises, Deadline deadline) {
    List<Branch> all =
        NoiseCompiler.compile(query.network(), query.evidence(), relevant, query.targets());
    if (all.stream()
        .anyMatch(branch -> branch.noises(branch.values().values()).length > mostNoises)) {
      return Optional.empty();
    }
    List<Forms> byDensities = Forms.of(all, query.settings().tolerance());
    Request evidence = new Request(List.of(), List.of(), VAGUE);
    return byDensities.stream()
        .filter(
            forms ->
                forms.equals(Iterables.getLast(byDensities))
                    || new Routes(forms, List.of())
                        .best(evidence, CHECKING, deadline)
                        .filter(e -> e.logError() < 1)
                        .isPresent())
        .findFirst()
        .filter(forms -> byDensities.size() == 1 || deadline.secondsLeft() > 0);
  }

  /** Unless it is to be thorough, it does only what is quick or what a check needs. */
  private void solveByQuadrature(boolean isThorough, Deadline deadline) {
    List<List<Variable>> groups = new ArrayList<>(routes.forQuadrature(query.targets()));
    if (groups.isEmpty() || routes.cost(List.of()) < 0.1 * Routes.QUICK) {
      groups.add(0, List.of());
    }
    boolean isChecked =
        isTreacherous
            && groups.stream().mapToDouble(routes::cost).sum() <= (isRough() ? ROUGH : 5 * SMOOTH);
    for (List<Variable> group : groups) {
      boolean isNeeded = isThorough || routes.cost(group) <= Routes.QUICK;
      if (tried.contains(group) || !(isNeeded || isChecked)) {
        continue;
      }
      double slack = isNeeded ? 1 : Math.max(1, CHECKED / query.settings().tolerance());
      if (slack == 1) {
        tried.add(group);
      }
      Optional<Estimate> found =
          readings.centred(group, request -> routes.byQuadrature(request.times(slack), deadline));
      found.ifPresent(estimate -> keep(group, estimate));
      if (nestedEvidence.isEmpty() && !group.isEmpty()) {
        return;
      }
    }
  }

  /**
   * Every group has the same evidence, so one that finds less of it than another has missed some.
   */
  private void keep(List<Variable> group, Estimate estimate) {
    Estimate known = nestedEvidence.orElse(estimate);
    double surplus = estimate.logEvidence() - known.logEvidence();
    boolean agree =
        routes.mayBeUndefined()
            || Math.abs(surplus)
                <= estimate.logError() + known.logError() + 0.5 * query.settings().tolerance();
    if (!agree && surplus < 0) {
      return;
    }
    if (!agree) {
      nested.clear();
    }
    nested.putAll(readings.summaries(group, estimate));
    nestedEvidence =
        Optional.of(agree && known.logError() < estimate.logError() ? known : estimate);
    routes.know(nestedEvidence.get());
  }

  /**
   * Either route errs by missing some mass. So points contradict quadrature only if they find more
   * of something that is never negative, and its answer then counts as no better than the
   * difference.
   */
  private void checkQuadrature(Deadline deadline) {
    List<Variable> targets = List.copyOf(nested.keySet());
    Optional<Estimate> sampled =
        nestedEvidence
            .flatMap(unused -> routes.bySampling(readings.request(targets), CHECKING, deadline))
            .filter(estimate -> estimate.logError() < VAGUE);
    if (sampled.isEmpty()) {
      return;
    }
    double surplus = sampled.get().logEvidence() - nestedEvidence.orElseThrow().logEvidence();
    if (surplus - 3 * sampled.get().logError() > query.settings().tolerance()) {
      nestedEvidence = Optional.empty();
      nested.clear();
      return;
    }
    List<Summary> checks = List.copyOf(readings.summaries(targets, sampled.get()).values());
    for (int k = 0; k < checks.size(); k++) {
      Summary own = requireNonNull(nested.get(targets.get(k)));
      double[] errors = own.errors().clone();
      for (int j = targets.get(k) instanceof Discrete ? 0 : 1; j < errors.length; j++) {
        double found =
            (checks.get(k).figures()[j] - 3 * checks.get(k).errors()[j])
                * Math.exp(Math.min(0, surplus));
        errors[j] = found - own.figures()[j] > errors[j] ? found - own.figures()[j] : errors[j];
      }
      nested.put(targets.get(k), new Summary(own.figures(), errors, own.scale()));
    }
  }

  /** Returns whether the evidence or a target has a jump or a kink. */
  public boolean isRough() {
    return routes.anyFormula(Structure::isRough);
  }

  /** Returns whether there are too many noises, jumps and kinks for panels to be quick. */
  public boolean isWideAndRough() {
    return isTreacherous && isRough() && routes.noises() > FEW;
  }

  /** Returns a solution that takes little work, unless this engine is the likeliest to succeed. */
  public Optional<NoiseSolution> opinion(Deadline deadline) {
    return isLikeliest()
        ? solve(ROUGH, isWideAndRough() ? WITHIN_REACH : 2, deadline.share(0.9))
        : solve(isTreacherous ? 3 * SMOOTH : SMOOTH, 0, deadline.share(0.2));
  }

  private boolean isLikeliest() {
    return isTreacherous && isRough() && query.settings().tolerance() >= CHECKED;
  }

  /**
   * Returns a solution with more work than an opinion has had, or much more if that would converge.
   */
  public Optional<NoiseSolution> ifWithinReach(Deadline deadline) {
    if (isLikeliest()) {
      return Optional.empty();
    }
    solveByQuadrature(true, deadline);
    return solve(ROUGH, WITHIN_REACH / 2, deadline);
  }

  /** Returns the best solution that the time allows. */
  public Optional<NoiseSolution> thoroughly(Deadline deadline) {
    try {
      solveByQuadrature(true, deadline.share(0.7));
      return solve(POSITIVE_INFINITY, 0, deadline);
    } catch (Unsuitable unsuitable) {
      return Optional.empty();
    }
  }

  /**
   * Returns a solution for which points take about some nanoseconds at most, or nothing if they
   * leave the evidence itself in doubt.
   *
   * @param reach the tolerances within which points go on whatever the work
   */
  private Optional<NoiseSolution> solve(double work, double reach, Deadline deadline) {
    double tolerance = query.settings().tolerance();
    Map<Variable, Summary> summaries = new HashMap<>(nested);
    List<Variable> open =
        query.targets().stream()
            .filter(v -> !nested.containsKey(v) || nested.get(v).error() > tolerance)
            .toList();
    Optional<Estimate> evidence = nestedEvidence;
    long[] points = {0};
    if (!open.isEmpty() || evidence.filter(e -> e.logError() <= tolerance).isEmpty()) {
      DoubleConsumer progress =
          misfit ->
              query
                  .settings()
                  .progress()
                  .accept(Math.max(0, Math.min(1, 1 + Math.log(misfit) / Math.log(tolerance))));
      Optional<Estimate> sampled =
          readings
              .centred(
                  open,
                  request -> {
                    Optional<Sampling.Result> result =
                        routes.sampling.integrate(request, work, reach, deadline, progress);
                    result.ifPresent(found -> points[0] = found.points());
                    return result.map(Sampling.Result::estimate);
                  })
              .filter(estimate -> estimate.logError() < VAGUE && routes.isPlausible(estimate));
      sampled.ifPresent(
          estimate ->
              readings
                  .summaries(open, estimate)
                  .forEach(
                      (target, summary) ->
                          summaries.merge(
                              target, summary, (a, b) -> a.error() <= b.error() ? a : b)));
      evidence =
          Streams.concat(evidence.stream(), sampled.stream())
              .min(Comparator.comparingDouble(Estimate::logError));
    }
    return evidence
        .filter(
            estimate -> estimate.logError() < VAGUE && summaries.size() == query.targets().size())
        .map(estimate -> new NoiseSolution(query, routes, estimate, summaries, points[0]));
  }
}

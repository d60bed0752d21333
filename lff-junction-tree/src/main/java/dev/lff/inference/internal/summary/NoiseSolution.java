package dev.lff.inference.internal.summary;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.integral.Cloud;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.integral.Request;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Rays;
import dev.lff.inference.internal.noise.Structure;
import dev.lff.inference.internal.refine.Query;
import dev.lff.network.Conditional;
import dev.lff.network.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a {@link NoiseSolver} has found, and the further questions that its routes can answer. */
public final class NoiseSolution {
  /** About the nanoseconds that points may take for a further question. */
  private static final double FURTHER = 4e9;

  /** A further figure has no error estimate of its own, so a larger error than this is refused. */
  private static final double ROUGHEST = 1e-3;

  private static final int MOST_JOINT_STATES = 4096;
  private static final int POINTS_PER_DRAW = 12;

  /** About the nanoseconds for which each batch of draws searches for rare parts. */
  private static final double SEARCH = 1e7;

  private final Query query;

  /** A circuit serves one thread at a time, so this is their lock. */
  private final Routes routes;

  private final Estimate evidence;
  private final Map<Variable, Summary> summaries;
  private final long points;

  NoiseSolution(
      Query query,
      Routes routes,
      Estimate evidence,
      Map<Variable, Summary> summaries,
      long points) {
    this.query = query;
    this.routes = routes;
    this.evidence = evidence;
    this.summaries = Map.copyOf(summaries);
    this.points = points;
  }

  public double logEvidence() {
    return evidence.logEvidence();
  }

  public double logError() {
    // Without evidence the weights add up to 1, or to less if some values are undefined.
    return query.evidence().findings().isEmpty()
        ? Math.max(0, evidence.logEvidence() - evidence.logError())
        : evidence.logError();
  }

  public Summary summary(Variable target) {
    return requireNonNull(summaries.get(target));
  }

  /** Returns the largest error of any figure, which is no less than rounding makes it. */
  public double error() {
    return summaries.values().stream()
        .mapToDouble(Summary::error)
        .reduce(Math.max(1e-12, logError()), Math::max);
  }

  /**
   * Returns whether a target may have point masses beside a density, which panels can blur, and is
   * quick to check.
   */
  public boolean mayHaveAtoms(Continuous target) {
    synchronized (routes) {
      return routes.anyValue(target, Structure::mayHaveAtoms)
          && routes.cost(List.of(target)) <= Routes.QUICK
          && routes.anyValue(target, value -> !Structure.isDiscrete(value));
    }
  }

  public Range range(Continuous target) {
    return routes.range(target);
  }

  /** Returns the number of Sobol points, which is 0 if quadrature sufficed. */
  public long points() {
    return points;
  }

  /** Returns the posterior of each numeric target, with its quantiles measured if they are held. */
  public Map<Continuous, Quantiles> quantiles(
      Function<Continuous, Optional<Marginal>> known, Deadline deadline) {
    synchronized (routes) {
      return new QuantileFit(query, routes, this, deadline).all(known);
    }
  }

  /** Returns the matrix, row by row. An entry that does not exist is NaN. */
  public double[] covariances(List<Continuous> targets) {
    int size = targets.size();
    double[] matrix = new double[size * size];
    List<Figure> figures = new ArrayList<>();
    List<int[]> pairs = new ArrayList<>();
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        Continuous x = targets.get(a);
        Continuous y = targets.get(b);
        matrix[a * size + b] = summary(x).figures()[1] * summary(y).figures()[1];
        matrix[b * size + a] = matrix[a * size + b];
        if (a != b && matrix[a * size + b] > 0) {
          pairs.add(new int[] {a, b});
          figures.add(
              new Figure(
                  branch ->
                      branch.circuit().times(standardised(branch, x), standardised(branch, y)),
                  means -> 2 * query.settings().tolerance()));
        }
      }
    }
    double[] correlations = further(List.copyOf(targets), figures);
    for (int k = 0; k < pairs.size(); k++) {
      matrix[pairs.get(k)[0] * size + pairs.get(k)[1]] *= correlations[k];
      matrix[pairs.get(k)[1] * size + pairs.get(k)[0]] *= correlations[k];
    }
    return matrix;
  }

  private Formula standardised(Branch branch, Continuous target) {
    double[] moments = summary(target).figures();
    return new MomentReading(target, 1, moments[0], moments[1], 2).offset(branch);
  }

  /**
   * Returns the probability of each joint state, with the last variable's changing fastest.
   *
   * @throws IllegalArgumentException if they are too many
   */
  public double[] jointStates(List<Discrete> targets) {
    double count = targets.stream().mapToDouble(Discrete::size).reduce(1, (a, b) -> a * b);
    checkArgument(
        count <= MOST_JOINT_STATES,
        "%s have more than %s joint states; ask for fewer targets",
        targets,
        MOST_JOINT_STATES);
    Function<Branch, Formula> position =
        branch -> {
          Formula sum = branch.circuit().constant(0);
          for (Discrete target : targets) {
            sum =
                branch.circuit().sum().plus(target.size(), sum).plus(branch.value(target)).build();
          }
          return sum;
        };
    return further(
        List.copyOf(targets),
        IntStream.range(0, (int) count)
            .mapToObj(
                k ->
                    new Figure(
                        branch ->
                            branch
                                .circuit()
                                .apply(
                                    Operator.EQUAL,
                                    position.apply(branch),
                                    branch.circuit().constant(k)),
                        means -> query.settings().tolerance()))
            .toList());
  }

  private double[] further(List<Variable> variables, List<Figure> figures) {
    Request request = new Request(variables, figures, query.settings().tolerance());
    synchronized (routes) {
      return routes
          .best(request, FURTHER, Deadline.after(query.settings().timeLimit()))
          .filter(
              estimate ->
                  request.misfit(estimate) * request.tolerance()
                      <= Doubles.max(ROUGHEST, request.tolerance(), 2 * error()))
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "the joint figures of "
                          + variables
                          + " cannot be found to three digits; draw them with sample"))
          .means();
    }
  }

  /** Returns rows with a value for each target, resampled from fresh points. */
  public List<double[]> draw(int count, RandomGenerator random) {
    return cloud(
            query.targets(),
            POINTS_PER_DRAW * Math.max(count, 256),
            SEARCH,
            random.nextInt(1 << 30))
        .resample(count, random);
  }

  /** A ray meets an observed value only nearly, and parts of a formula may share that value. */
  Cloud cloud(List<Variable> variables, int points, double search, long seed) {
    double[] observed =
        query.evidence().findings().entrySet().stream()
            .filter(
                entry ->
                    query.network().conditional(entry.getKey())
                        instanceof Conditional.Deterministic)
            .flatMapToDouble(
                entry ->
                    entry.getValue() instanceof Finding.Value seen
                        ? DoubleStream.of(seen.value())
                        : DoubleStream.empty())
            .toArray();
    synchronized (routes) {
      return routes
          .sampling
          .cloud(variables, points, search, seed)
          .roundedTo(routes.noises() >= Rays.FEWEST ? observed : new double[0]);
    }
  }
}

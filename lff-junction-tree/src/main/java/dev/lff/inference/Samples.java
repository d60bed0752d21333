package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.sample.Sampler;
import dev.lff.network.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Independent draws of all variables of a network. Immutable. */
public final class Samples {
  /** A share that is this many standard errors from the posterior's is reported. */
  private static final double SUSPICIOUS = 4.5;

  private static final int ROWS_PER_TASK = 64;
  private static final int TASKS_PER_REPORT = 32;

  private final List<Variable> variables;
  private final Map<Variable, Integer> positions = new HashMap<>();
  private final double[][] rows;

  /** The observed values in their places, and the places of the others, which alone are stored. */
  private final double[] observed;

  private final int[] free;
  private final List<String> warnings = new ArrayList<>();

  Samples(
      Query query,
      Posterior posterior,
      Sampler sampler,
      int count,
      long seed,
      DoubleConsumer progress) {
    variables = query.network().variables();
    variables.forEach(variable -> positions.put(variable, positions.size()));
    rows = new double[count][];
    Map<Variable, Finding> findings = query.evidence().findings();
    observed =
        variables.stream()
            .mapToDouble(
                v -> findings.get(v) instanceof Finding.Value seen ? seen.value() : Double.NaN)
            .toArray();
    free = IntStream.range(0, observed.length).filter(i -> Double.isNaN(observed[i])).toArray();
    SplittableRandom seeds = new SplittableRandom(seed);
    for (int first = 0; first < count; first += ROWS_PER_TASK * TASKS_PER_REPORT) {
      int from = first;
      long[] own = seeds.longs(TASKS_PER_REPORT).toArray();
      Parallel.forEach(
          own.length,
          1e3 * count * variables.size(),
          task -> fill(from + task * ROWS_PER_TASK, sampler, new SplittableRandom(own[task])));
      progress.accept(Math.min(1, (first + (double) ROWS_PER_TASK * TASKS_PER_REPORT) / count));
    }
    if (!posterior.converged()) {
      warnings.addAll(posterior.warnings());
    }
    posterior.variables().stream()
        .filter(variable -> deviates(variable, posterior))
        .findFirst()
        .ifPresent(
            variable ->
                warnings.add(
                    "the draws of "
                        + variable
                        + " do not match its posterior; rely on a query instead."));
  }

  private void fill(int from, Sampler sampler, RandomGenerator random) {
    Iterator<double[]> drawn =
        sampler.draw(Math.max(0, Math.min(rows.length - from, ROWS_PER_TASK)), random);
    for (int row = from; drawn.hasNext(); row++) {
      double[] whole = drawn.next();
      rows[row] = Arrays.stream(free).mapToDouble(place -> whole[place]).toArray();
    }
  }

  /**
   * Compares the share of the draws at or below some quantiles, or each state, with the
   * posterior's.
   */
  private boolean deviates(Variable variable, Posterior posterior) {
    double[] values = values(variable);
    if (variable instanceof Discrete discrete) {
      double[] probabilities = posterior.marginal(discrete).probabilities();
      return IntStream.range(0, probabilities.length)
          .anyMatch(state -> deviates(values, x -> x == state, probabilities[state]));
    }
    ContinuousMarginal marginal = posterior.marginal((Continuous) variable);
    return DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95)
        .map(marginal::quantile)
        .anyMatch(
            level ->
                deviates(values, x -> x <= level + 1e-12 * Math.abs(level), marginal.cdf(level)));
  }

  private static boolean deviates(double[] values, DoublePredicate event, double probability) {
    double miss = Arrays.stream(values).filter(event).count() - probability * values.length;
    return Math.abs(miss)
        > SUSPICIOUS * Math.sqrt(1 + probability * (1 - probability) * values.length)
            + 2e-3 * values.length;
  }

  /** Returns the number of draws. */
  public int size() {
    return rows.length;
  }

  /** Returns a variable's value in each draw. A state is given by its position. */
  public double[] values(Variable variable) {
    Integer position = positions.get(variable);
    checkArgument(position != null, "the network has no variable %s", variable);
    int column = Arrays.binarySearch(free, position);
    double fixed = observed[position];
    return Arrays.stream(rows).mapToDouble(row -> column < 0 ? fixed : row[column]).toArray();
  }

  /** Returns one draw, with the variables in their declared order. */
  public double[] row(int draw) {
    double[] row = observed.clone();
    IntStream.range(0, free.length).forEach(k -> row[free[k]] = rows[draw][k]);
    return row;
  }

  /**
   * Returns why the draws may not follow the posterior, as sentences to show. Usually there is
   * nothing.
   */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.sample.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
    sampler.fill(
        Arrays.asList(rows)
            .subList(Math.min(rows.length, from), Math.min(rows.length, from + ROWS_PER_TASK)),
        random);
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
    int column = position;
    return Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
  }

  /** Returns one draw, with the variables in their declared order. */
  public double[] row(int draw) {
    return rows[draw].clone();
  }

  /**
   * Returns why the draws may not follow the posterior, as sentences to show. Usually there is
   * nothing.
   */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

package dev.lff.regression.greedy;

import dev.lff.core.Lff;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The outer loop: adds terms, refitting all weights, until they become linearly dependent or stop
 * lowering the cost. An instance holds prepared rows, and may run any number of fits at once.
 */
final class GreedyFit {
  /** Empirical: the logarithm of the paper's ε, the least {@code det(ΨΨᵀ/n)}. */
  private static final double MIN_LOG_DETERMINANT = StrictMath.log(1e-25);

  /** Empirical: this many new terms in a row, each in its own order, may fail to lower the cost. */
  private static final int MAX_FAILURES = 3;

  private final List<Input> inputs;
  private final double[] labels;

  /** Prepares to fit the target on all the other columns. */
  GreedyFit(Dataset data, String target) {
    labels = data.values(target);
    inputs =
        data.variables().stream()
            .filter(variable -> !variable.name().equals(target))
            .map(variable -> Input.of(variable, data.values(variable.name())))
            .toList();
  }

  /** Returns the fitted function. */
  Lff run(GreedySettings settings) {
    double[] smoothness = inputs.stream().mapToDouble(in -> onUnitInterval(settings, in)).toArray();
    Random seeds = new Random(settings.orderSeed());
    LeastSquares fit = new LeastSquares(labels);
    List<double[][]> terms = new ArrayList<>();
    double cost = Double.POSITIVE_INFINITY;
    int failures = 0;
    while (terms.size() < settings.maxTerms()
        && fit.logDeterminant() > MIN_LOG_DETERMINANT
        && failures < MAX_FAILURES) {
      TermSearch search = new TermSearch(inputs, smoothness, terms, fit);
      // A generator for each term keeps its order the same however long earlier terms took.
      search.run(new Random(seeds.nextLong()));
      Optional<LeastSquares> refit = fit.with(search.values());
      if (refit.isEmpty()) {
        break;
      }
      terms.add(search.factors());
      double newCost =
          refit.get().meanSquaredError()
              + Coupling.penalty(terms, refit.get().weights(), smoothness);
      if (newCost < cost) {
        fit = refit.get();
        cost = newCost;
        failures = 0;
      } else {
        // Least squares ignores the penalty, and can inflate a term that is wild between the rows.
        terms.remove(terms.size() - 1);
        failures++;
      }
    }
    return Lff.of(
        inputs.stream().map(Input::axis).toList(),
        fit.weights(),
        IntStream.range(0, inputs.size()).mapToObj(input -> factors(terms, input)).toList());
  }

  /** The chain rule, from a derivative by the standardised input to one by its position. */
  private static double onUnitInterval(GreedySettings settings, Input input) {
    return settings.smoothness(input.axis().variable().name()) * input.variance();
  }

  private static double[] factors(List<double[][]> terms, int input) {
    return terms.stream().flatMapToDouble(term -> Arrays.stream(term[input])).toArray();
  }
}

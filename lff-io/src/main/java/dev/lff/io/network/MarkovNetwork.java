package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.core.Discrete;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.tree.Elimination.Step;
import dev.lff.network.Conditionals;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a product of factors into a Bayesian network of the same variables and distribution, by
 * variable elimination in logarithms. The product of a variable's factors, divided by its sum over
 * that variable, is its table given its neighbours; the sum goes on as a new factor.
 */
final class MarkovNetwork {
  /** The logarithms of a function, in which the last variable varies fastest. */
  record Factor(List<Discrete> scope, ImmutableDoubleArray logs) {
    // A variable with one state does not change the layout, and would only add edges.
    Factor {
      scope = scope.stream().filter(variable -> variable.size() > 1).toList();
    }
  }

  private final Map<Discrete, Integer> turns = new HashMap<>();
  private final ListMultimap<Discrete, Factor> buckets = ArrayListMultimap.create();

  private MarkovNetwork(List<Step<Discrete>> steps) {
    steps.forEach(step -> turns.put(step.vertex(), turns.size()));
  }

  /**
   * Returns the network, with the variables in the order given.
   *
   * @throws IllegalArgumentException if it is too wide, the product is zero everywhere, or a
   *     probability is too small for a double
   */
  static Network toBayesian(List<Discrete> variables, List<Factor> factors) {
    List<Step<Discrete>> steps =
        MarkovOrder.of(variables, factors.stream().map(Factor::scope).toList());
    MarkovNetwork markov = new MarkovNetwork(steps);
    factors.forEach(markov::add);
    Map<Discrete, ProbabilityTable> tables = new HashMap<>();
    steps.forEach(step -> tables.put(step.vertex(), markov.eliminate(step)));
    Network.Builder builder = Network.builder();
    variables.forEach(variable -> builder.add(variable, requireNonNull(tables.get(variable))));
    return builder.build();
  }

  private void add(Factor factor) {
    checkArgument(
        factor.logs().stream().anyMatch(log -> log > NEGATIVE_INFINITY),
        "the product of the functions is zero everywhere, so it is no distribution");
    factor.scope().stream()
        .min(Comparator.comparingInt(variable -> requireNonNull(turns.get(variable))))
        .ifPresent(first -> buckets.put(first, factor));
  }

  private ProbabilityTable eliminate(Step<Discrete> step) {
    Discrete child = step.vertex();
    List<Discrete> scope =
        ImmutableList.<Discrete>builder().addAll(step.neighbours()).add(child).build();
    double[] cells = new double[Math.toIntExact(FlatTable.combinations(scope))];
    for (Factor factor : buckets.removeAll(child)) {
      Parallel.checkInterrupt();
      multiply(cells, scope, factor);
    }
    int rows = cells.length / child.size();
    ImmutableDoubleArray.Builder sums = ImmutableDoubleArray.builder(rows);
    for (int row = 0; row < rows; row++) {
      sums.add(normalise(cells, row * child.size(), child));
    }
    add(new Factor(step.neighbours(), sums.build()));
    return Conditionals.table(step.neighbours(), cells);
  }

  // Dividing each factor by its maximum keeps the logarithms small, and so keeps their digits.
  private static void multiply(double[] cells, List<Discrete> scope, Factor factor) {
    int[] sizes = scope.stream().mapToInt(Discrete::size).toArray();
    int[] strides = new int[sizes.length];
    int stride = factor.logs().length();
    for (Discrete variable : factor.scope()) {
      stride /= variable.size();
      strides[scope.indexOf(variable)] = stride;
    }
    double largest = factor.logs().stream().max().orElseThrow();
    int[] states = new int[sizes.length];
    int index = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] += factor.logs().get(index) - largest;
      for (int i = sizes.length - 1; i >= 0; i--) {
        index += strides[i];
        if (++states[i] < sizes[i]) {
          break;
        }
        index -= strides[i] * sizes[i];
        states[i] = 0;
      }
    }
  }

  /** Turns a row of logarithms into probabilities, and returns the logarithm of its sum. */
  private static double normalise(double[] cells, int first, Discrete child) {
    int end = first + child.size();
    double largest = NEGATIVE_INFINITY;
    for (int i = first; i < end; i++) {
      largest = Math.max(largest, cells[i]);
    }
    if (largest == NEGATIVE_INFINITY) {
      // The parents are never in these states, so any row will do.
      Arrays.fill(cells, first, end, 1.0 / child.size());
      return largest;
    }
    double sum = 0;
    for (int i = first; i < end; i++) {
      sum += Math.exp(cells[i] - largest);
    }
    for (int i = first; i < end; i++) {
      double probability = Math.exp(cells[i] - largest) / sum;
      if (probability < Double.MIN_NORMAL && cells[i] > NEGATIVE_INFINITY) {
        // As zero, it would make evidence impossible that is only unlikely.
        throw new IllegalArgumentException(
            "as a Bayesian network, variable %s has a probability near 1e%s, too small for a table"
                .formatted(child, Math.round((cells[i] - largest) / Math.log(10))));
      }
      cells[i] = probability;
    }
    return largest + Math.log(sum);
  }
}

package dev.lff.planning;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A product of functions of a few state variables. With none it is the constant 1.
 *
 * @param factors at most one for each variable, in the variables' order
 */
record Term(List<Factor> factors) {
  static final Term ONE = new Term(List.of());

  /** A function, by its position among the {@link Factors} of a variable. */
  record Factor(int variable, int function) {}

  boolean has(int variable) {
    return factors.stream().anyMatch(factor -> factor.variable() == variable);
  }

  Factor last() {
    return factors.get(factors.size() - 1);
  }

  Term times(Factor more) {
    return new Term(
        Stream.concat(factors.stream(), Stream.of(more))
            .sorted(Comparator.comparingInt(Factor::variable))
            .toList());
  }

  Term without(Factor dropped) {
    return new Term(factors.stream().filter(factor -> !factor.equals(dropped)).toList());
  }

  /**
   * Writes the product at each state, given the factors' values by variable, function and state.
   */
  void evaluate(double[][][] values, double[] products) {
    if (factors.isEmpty()) {
      Arrays.fill(products, 1);
      return;
    }
    System.arraycopy(column(values, 0), 0, products, 0, products.length);
    for (int f = 1; f < factors.size(); f++) {
      Vectors.multiply(column(values, f), products);
    }
  }

  double[] column(double[][][] values, int position) {
    Factor factor = factors.get(position);
    return values[factor.variable()][factor.function()];
  }

  /** Returns the row-major matrix of the terms' values, a row for each term. */
  static double[] matrix(List<Term> terms, double[][][] values, int states) {
    double[] matrix = new double[terms.size() * states];
    double[] row = new double[states];
    for (int t = 0; t < terms.size(); t++) {
      terms.get(t).evaluate(values, row);
      System.arraycopy(row, 0, matrix, t * states, states);
    }
    return matrix;
  }
}

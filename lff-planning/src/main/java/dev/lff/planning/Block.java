package dev.lff.planning;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Some states with the values of every factor at them, now and in expectation one step later. */
final class Block {
  private final int size;
  private final Outlook outlook;

  /** By variable, function and state. */
  private final double[][][] values;

  Block(Dynamics dynamics, List<Factors> dictionary, double[][] states) {
    size = states.length;
    outlook = new Outlook(dynamics, dictionary, states);
    values = new double[dictionary.size()][][];
    Arrays.setAll(
        values,
        k -> dictionary.get(k).at(Arrays.stream(states).mapToDouble(state -> state[k]).toArray()));
  }

  int size() {
    return size;
  }

  Outlook outlook() {
    return outlook;
  }

  /** Returns the row-major matrix of the terms' values, a row for each term. */
  double[] matrix(List<Term> terms) {
    return Term.matrix(terms, values, size);
  }

  double[] evaluate(ValueFunction function) {
    double[] sum = new double[size];
    double[] products = new double[size];
    for (int t = 0; t < function.terms().size(); t++) {
      function.terms().get(t).evaluate(values, products);
      Vectors.axpy(function.weight(t), products, sum);
    }
    return sum;
  }

  /** Returns each term's sum of products with a number for each state. */
  double[] project(List<Term> terms, double[] numbers) {
    double[] products = new double[size];
    double[] sums = new double[terms.size()];
    for (int t = 0; t < sums.length; t++) {
      terms.get(t).evaluate(values, products);
      sums[t] = Vectors.dot(products, numbers);
    }
    return sums;
  }
}

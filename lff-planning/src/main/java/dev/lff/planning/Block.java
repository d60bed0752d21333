package dev.lff.planning;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Some states with the values of every factor at them, now and in expectation one step later. */
final class Block {
  private final double[][] states;
  private final List<Factors> dictionary;
  private final Outlook outlook;

  /** By variable, function and state. */
  private final double[][][] values;

  Block(Dynamics dynamics, List<Factors> dictionary, double[][] states) {
    this.states = states;
    this.dictionary = dictionary;
    outlook = new Outlook(dynamics, dictionary, states);
    values = new double[dictionary.size()][][];
    Arrays.setAll(values, k -> dictionary.get(k).at(column(k)));
  }

  /** Keeps what another block of the same states has worked out. */
  Block(Block known, List<Factors> dictionary) {
    this.dictionary = dictionary;
    states = known.states;
    outlook = new Outlook(known.outlook, dictionary, states);
    values = new double[dictionary.size()][][];
    for (int k = 0; k < values.length; k++) {
      Factors factors = dictionary.get(k);
      values[k] =
          factors.extendsOn(known.dictionary.get(k))
              ? factors.completed(known.values[k])
              : factors.at(column(k));
    }
  }

  private double[] column(int variable) {
    return Arrays.stream(states).mapToDouble(state -> state[variable]).toArray();
  }

  double[] values(int variable, int function) {
    return values[variable][function];
  }

  int size() {
    return states.length;
  }

  Outlook outlook() {
    return outlook;
  }

  /** Returns the row-major matrix of the terms' values, a row for each term. */
  double[] matrix(List<Term> terms) {
    return Term.matrix(terms, values, size());
  }

  double[] evaluate(ValueFunction function) {
    double[] sum = new double[size()];
    double[] products = new double[size()];
    for (int t = 0; t < function.terms().size(); t++) {
      function.terms().get(t).evaluate(values, products);
      Vectors.axpy(function.weight(t), products, sum);
    }
    return sum;
  }

  /** Returns each term's sum of products with a number for each state. */
  double[] project(List<Term> terms, double[] numbers) {
    double[] products = new double[size()];
    double[] sums = new double[terms.size()];
    for (int t = 0; t < sums.length; t++) {
      terms.get(t).evaluate(values, products);
      sums[t] = Vectors.dot(products, numbers);
    }
    return sums;
  }
}

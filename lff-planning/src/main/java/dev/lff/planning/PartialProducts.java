package dev.lff.planning;

import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The products of a term's first and last factors at some states. With them, changing one factor of
 * a long term takes two multiplications. It holds the scratch space of one thread.
 */
final class PartialProducts {
  /** A term with no more factors than this is multiplied out afresh. */
  private static final int SHORT = 4;

  private final double[][][] usual;
  private final int size;
  private final List<double[]> before = new ArrayList<>();
  private final List<double[]> after = new ArrayList<>();
  private final double[] product;
  private Term term = Term.ONE;

  /** Takes the factors' usual values, by variable, function and state. */
  PartialProducts(double[][][] usual, int size) {
    this.usual = usual;
    this.size = size;
    product = new double[size];
  }

  /** Moves on to a term, and returns its usual values until the next call. */
  double[] start(Term next) {
    term = next;
    int length = term.factors().size();
    if (length <= SHORT) {
      term.evaluate(usual, product);
      return product;
    }
    while (before.size() <= length) {
      before.add(Vectors.ones(size));
      after.add(Vectors.ones(size));
    }
    for (int f = 0; f < length; f++) {
      multiply(before.get(f), term.column(usual, f), before.get(f + 1));
      multiply(after.get(f), term.column(usual, length - 1 - f), after.get(f + 1));
    }
    return before.get(length);
  }

  /** Writes the term's values in a table that has the usual arrays for all but a few variables. */
  void vary(double[][][] changed, double[] values) {
    int length = term.factors().size();
    if (length <= SHORT) {
      term.evaluate(changed, values);
      return;
    }
    int from = 0;
    int to = length;
    while (from < to && term.column(changed, from) == term.column(usual, from)) {
      from++;
    }
    while (from < to && term.column(changed, to - 1) == term.column(usual, to - 1)) {
      to--;
    }
    multiply(before.get(from), after.get(length - to), values);
    for (int f = from; f < to; f++) {
      Vectors.multiply(term.column(changed, f), values);
    }
  }

  private static void multiply(double[] x, double[] y, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = x[i] * y[i];
    }
  }
}

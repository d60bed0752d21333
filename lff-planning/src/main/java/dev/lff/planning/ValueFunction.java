package dev.lff.planning;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.core.CosineBasis;
import dev.lff.core.KroneckerBasis;
import dev.lff.core.LegendreBasis;
import dev.lff.core.Lff;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An LFF of the state in sparse form: a term names only the variables along which it varies, and
 * terms share their factors.
 */
final class ValueFunction {
  private final List<Factors> dictionary;
  private final List<Term> terms;
  private final double[] weights;

  /** Takes the factors of each state variable, and keeps the weights. */
  ValueFunction(List<Factors> dictionary, List<Term> terms, double[] weights) {
    this.dictionary = dictionary;
    this.terms = terms;
    this.weights = weights;
  }

  static ValueFunction of(Lff function, Dynamics dynamics) {
    List<Factors> dictionary = new ArrayList<>(Lists.transform(dynamics.spans(), Span::none));
    double[] weights = function.weights();
    Term[] terms = new Term[weights.length];
    Arrays.fill(terms, Term.ONE);
    for (Axis axis : function.axes()) {
      int k = dynamics.position(axis.variable());
      double[] coefficients = function.coefficients(axis.variable());
      Map<ImmutableDoubleArray, Integer> distinct = new LinkedHashMap<>();
      for (int t = 0; t < terms.length; t++) {
        double[] row = Arrays.copyOfRange(coefficients, t * axis.size(), (t + 1) * axis.size());
        if (!isOne(axis.basis(), row)) {
          int position =
              distinct.computeIfAbsent(ImmutableDoubleArray.copyOf(row), unused -> distinct.size());
          terms[t] = terms[t].times(new Term.Factor(k, position));
        }
      }
      double[][] rows =
          distinct.keySet().stream().map(ImmutableDoubleArray::toArray).toArray(double[][]::new);
      dictionary.set(k, new Factors(dynamics.spans().get(k), axis, rows));
    }
    return new ValueFunction(dictionary, List.of(terms), weights);
  }

  /** Other bases need not span a constant, and lose only speed if theirs goes unnoticed. */
  private static boolean isOne(Basis basis, double[] row) {
    return (basis instanceof KroneckerBasis
            || basis instanceof LegendreBasis
            || basis instanceof CosineBasis)
        && Arrays.equals(row, basis.one());
  }

  List<Factors> dictionary() {
    return dictionary;
  }

  List<Term> terms() {
    return terms;
  }

  double weight(int term) {
    return weights[term];
  }

  /** Returns this with a step added to its weights. */
  ValueFunction plus(double scale, double[] step) {
    double[] moved = weights.clone();
    Vectors.axpy(scale, step, moved);
    return new ValueFunction(dictionary, terms, moved);
  }

  /** Returns the same function with more terms, whose weights are 0. */
  ValueFunction with(List<Term> more) {
    List<Term> all = ImmutableList.copyOf(Iterables.concat(terms, more));
    return new ValueFunction(dictionary, all, Arrays.copyOf(weights, all.size()));
  }

  /** Returns the same function in a dictionary that begins with the same factors. */
  ValueFunction in(List<Factors> larger) {
    return new ValueFunction(larger, terms, weights);
  }

  /** Returns the LFF in which terms that differ only in their last factor are added up to one. */
  Lff toLff() {
    Map<Term, List<Integer>> groups = new LinkedHashMap<>();
    for (int t = 0; t < terms.size(); t++) {
      groups.computeIfAbsent(groupOf(terms.get(t)), unused -> new ArrayList<>()).add(t);
    }
    List<List<Integer>> members = List.copyOf(groups.values());
    double[] merged =
        members.stream()
            .mapToDouble(group -> group.size() == 1 ? weights[group.get(0)] : 1)
            .toArray();
    List<double[]> coefficients =
        dictionary.stream()
            .map(factors -> Matrices.repeatRow(factors.axis().basis().one(), members.size()))
            .toList();
    for (int g = 0; g < members.size(); g++) {
      List<Integer> group = members.get(g);
      List<Term.Factor> factors = terms.get(group.get(0)).factors();
      for (Term.Factor factor : factors) {
        boolean varies = group.size() > 1 && factor.equals(Iterables.getLast(factors));
        double[] row = varies ? sumOfLastFactors(group) : coefficients(factor);
        System.arraycopy(row, 0, coefficients.get(factor.variable()), g * row.length, row.length);
      }
    }
    return Lff.of(Lists.transform(dictionary, Factors::axis), merged, coefficients);
  }

  private static Term groupOf(Term term) {
    if (term.factors().isEmpty()) {
      return term;
    }
    Term.Factor last = Iterables.getLast(term.factors());
    return term.without(last).times(new Term.Factor(last.variable(), 0));
  }

  private double[] sumOfLastFactors(List<Integer> group) {
    double[] sum = new double[lastFactor(group.get(0)).length];
    group.forEach(t -> Vectors.axpy(weights[t], lastFactor(t), sum));
    return sum;
  }

  private double[] lastFactor(int term) {
    return coefficients(Iterables.getLast(terms.get(term).factors()));
  }

  private double[] coefficients(Term.Factor factor) {
    return dictionary.get(factor.variable()).coefficients(factor.function());
  }
}

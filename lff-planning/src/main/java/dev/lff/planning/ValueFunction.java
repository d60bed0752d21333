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
import java.util.function.UnaryOperator;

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

  boolean hasBlend(Term term) {
    return term.factors().stream()
        .anyMatch(factor -> factor.function() >= dictionary.get(factor.variable()).waves());
  }

  /** Returns the norm of the weights of the terms that use a variable's waves from one on. */
  double normBeyond(int variable, int first) {
    double squares = 0;
    for (int t = 0; t < weights.length; t++) {
      for (Term.Factor factor : terms.get(t).factors()) {
        if (factor.variable() == variable
            && factor.function() >= first
            && factor.function() < dictionary.get(variable).waves()) {
          squares += weights[t] * weights[t];
        }
      }
    }
    return Math.sqrt(squares);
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

  /**
   * Returns the same function with a further term, of weight 0, that has a blend of each variable.
   */
  ValueFunction withBlends(List<double[]> blends) {
    List<Factors> larger = new ArrayList<>(dictionary);
    List<Term.Factor> factors = new ArrayList<>();
    for (int k = 0; k < blends.size(); k++) {
      if (blends.get(k).length > 1) {
        factors.add(new Term.Factor(k, larger.get(k).size()));
        larger.set(k, larger.get(k).with(blends.get(k)));
      }
    }
    return new ValueFunction(larger, terms, weights).with(List.of(new Term(factors)));
  }

  /** Returns the same function with more waves of one variable, after which its blends come. */
  ValueFunction finer(int variable, Factors waves) {
    Factors old = dictionary.get(variable);
    List<Factors> larger = new ArrayList<>(dictionary);
    larger.set(variable, waves.withBlendsOf(old));
    UnaryOperator<Term.Factor> move =
        factor ->
            factor.variable() == variable && factor.function() >= old.waves()
                ? new Term.Factor(variable, factor.function() + waves.waves() - old.waves())
                : factor;
    return new ValueFunction(
        larger,
        terms.stream().map(term -> new Term(term.factors().stream().map(move).toList())).toList(),
        weights);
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
        boolean varies = group.size() > 1 && factor.equals(terms.get(group.get(0)).last());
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
    Term.Factor last = term.last();
    return term.without(last).times(new Term.Factor(last.variable(), 0));
  }

  private double[] sumOfLastFactors(List<Integer> group) {
    double[] sum = new double[lastFactor(group.get(0)).length];
    group.forEach(t -> Vectors.axpy(weights[t], lastFactor(t), sum));
    return sum;
  }

  private double[] lastFactor(int term) {
    return coefficients(terms.get(term).last());
  }

  private double[] coefficients(Term.Factor factor) {
    return dictionary.get(factor.variable()).coefficients(factor.function());
  }
}

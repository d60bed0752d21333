package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.circuit.Sum;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One of the integrals over the noises that add up to a query's.
 *
 * @param logWeight the log likelihood of the evidence. It is minus infinity, or undefined, where
 *     that is impossible.
 * @param guards for each variable with a value, what is 0 where it is defined
 * @param equations formulas that the evidence says are 0, and that are still to be solved
 * @param densities how many findings have a density and no probability. A branch counts only if
 *     none with fewer has any weight.
 */
public record Branch(
    Circuit circuit,
    Formula logWeight,
    Map<Variable, Formula> values,
    Map<Variable, Formula> guards,
    List<Formula> equations,
    int densities) {

  public Formula value(Variable variable) {
    return requireNonNull(values.get(variable));
  }

  /** Returns the noises that integrals of some formulas depend on, in rising order. */
  public int[] noises(Collection<Formula> formulas) {
    return Stream.of(List.of(logWeight), equations, formulas)
        .flatMap(Collection::stream)
        .flatMapToInt(formula -> Arrays.stream(formula.inputs()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Returns all that an integral of this may read. */
  public List<Formula> formulas() {
    return ImmutableList.<Formula>builder()
        .add(logWeight)
        .addAll(values.values())
        .addAll(guards.values())
        .addAll(equations)
        .build();
  }

  /** Returns this with the values of only some variables. */
  public Branch only(List<Variable> variables) {
    return new Branch(
        circuit,
        logWeight,
        Maps.toMap(variables, this::value),
        Maps.toMap(variables, v -> requireNonNull(guards.get(v))),
        equations,
        densities);
  }

  /** Returns this without one term of its log weight. */
  public Branch without(Formula term) {
    return times(circuit.times(-logWeight.coefficient(logWeight.terms().indexOf(term)), term));
  }

  /** Returns this with no weight where any of some variables is undefined. */
  public Branch defining(Collection<Variable> variables) {
    Sum all = circuit.sum();
    variables.forEach(variable -> all.plusTermsOf(1, requireNonNull(guards.get(variable))));
    return times(all.build());
  }

  /** Returns this with a further factor, which is given as its logarithm. */
  public Branch times(Formula log) {
    return withLogWeight(circuit.sum().plusTermsOf(1, logWeight).plusTermsOf(1, log).build());
  }

  public Branch withLogWeight(Formula other) {
    return new Branch(circuit, other, values, guards, equations, densities);
  }

  /** Returns the part of this where a comparison holds. */
  public Branch where(Formula a, Operator comparison, Formula b) {
    if (comparison == Operator.EQUAL && a.isComparison() && (b.isConstant(0) || b.isConstant(1))) {
      Operator own = (Operator) requireNonNull(a.function());
      return where(a.operand(0), b.isConstant(1) ? own : opposite(own), a.operand(1));
    }
    return times(circuit.log(circuit.apply(comparison, a, b)));
  }

  private static Operator opposite(Operator comparison) {
    return switch (comparison) {
      case LESS -> Operator.GREATER_OR_EQUAL;
      case LESS_OR_EQUAL -> Operator.GREATER;
      case GREATER -> Operator.LESS_OR_EQUAL;
      case GREATER_OR_EQUAL -> Operator.LESS;
      case EQUAL -> Operator.NOT_EQUAL;
      default -> Operator.EQUAL;
    };
  }

  public Branch withEquations(List<Formula> others) {
    return new Branch(circuit, logWeight, values, guards, List.copyOf(others), densities);
  }

  Branch withDensity() {
    return new Branch(circuit, logWeight, values, guards, equations, densities + 1);
  }

  public Branch substituted(Substitution substitution) {
    return new Branch(
        circuit,
        substitution.apply(logWeight),
        ImmutableMap.copyOf(Maps.transformValues(values, substitution::apply)),
        ImmutableMap.copyOf(Maps.transformValues(guards, substitution::apply)),
        substitution.apply(equations),
        densities);
  }

  /** Returns false if the weight is plainly 0. */
  public boolean isPossible() {
    return !logWeight.isConstant() || logWeight.constant() > NEGATIVE_INFINITY;
  }
}

package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.network.Family;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Writes the probability that a truncation keeps as a formula. */
final class Truncation {
  /**
   * The logarithm of that probability for a standard normal. Equal functions make equal formulas.
   */
  private record Normal() implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] bounds) {
      return StandardNormal.logProbability(bounds[0], bounds[1]);
    }
  }

  /** The logarithm of that probability by quadrature, from the parameters and then the bounds. */
  private record Quadrature(Family family) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] arguments) {
      try {
        LawType type = LawType.of(family);
        return type.of(Arrays.copyOf(arguments, arguments.length - 2)).logNormaliser()
            - type.truncated().of(arguments).logNormaliser();
      } catch (IllegalArgumentException invalid) {
        return Double.NaN;
      }
    }
  }

  /** The logarithm of 1 - exp(-x). */
  private record LogComplement() implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      return Math.log(-Math.expm1(-x[0]));
    }
  }

  /** The families whose probability of an interval needs no quadrature. */
  static final ImmutableSet<Family> CLOSED_FORM =
      Sets.immutableEnumSet(
          Family.NORMAL, Family.LOGNORMAL, Family.EXPONENTIAL, Family.WEIBULL, Family.LOGISTIC);

  private final Circuit circuit;

  Truncation(Circuit circuit) {
    this.circuit = circuit;
  }

  Formula logMass(LawFormula.Member member) {
    List<Formula> p = member.parameters();
    return switch (member.family()) {
      case NORMAL -> normal(p, member.lower(), member.upper());
      case LOGNORMAL ->
          normal(p, circuit.log(notNegative(member.lower())), circuit.log(member.upper()));
      case EXPONENTIAL -> byHazard(member, y -> circuit.times(p.get(0), notNegative(y)));
      case WEIBULL ->
          byHazard(
              member,
              y ->
                  notNegative(y).isConstant(0)
                      ? circuit.constant(0)
                      : circuit.exp(
                          circuit.times(
                              p.get(0),
                              circuit.minus(circuit.log(notNegative(y)), circuit.log(p.get(1))))));
      case LOGISTIC -> byHazard(member, y -> circuit.softplus(score(y, p)));
      default ->
          circuit.call(
              new Quadrature(member.family()),
              ImmutableList.<Formula>builder()
                  .addAll(p)
                  .add(member.lower(), member.upper())
                  .build());
    };
  }

  /** Takes the cumulative hazard, which is minus the logarithm of the probability above a point. */
  private Formula byHazard(LawFormula.Member member, UnaryOperator<Formula> hazard) {
    Formula below =
        member.lower().isConstant(NEGATIVE_INFINITY)
            ? circuit.constant(0)
            : hazard.apply(member.lower());
    Sum log = circuit.sum().minus(below);
    if (!member.upper().isConstant(POSITIVE_INFINITY)) {
      log.plus(
          circuit.call(
              new LogComplement(), List.of(circuit.minus(hazard.apply(member.upper()), below))));
    }
    return log.build();
  }

  private Formula notNegative(Formula y) {
    return circuit.max(y, circuit.constant(0));
  }

  private Formula normal(List<Formula> p, Formula lower, Formula upper) {
    return circuit.call(new Normal(), List.of(score(lower, p), score(upper, p)));
  }

  private Formula score(Formula bound, List<Formula> p) {
    return bound.isConstant() && Double.isInfinite(bound.constant())
        ? bound
        : circuit.divide(circuit.minus(bound, p.get(0)), p.get(1));
  }
}

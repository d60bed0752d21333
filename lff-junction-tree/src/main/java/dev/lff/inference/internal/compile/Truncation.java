package dev.lff.inference.internal.compile;

import com.google.common.collect.ImmutableList;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.network.Family;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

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

  private final Circuit circuit;

  Truncation(Circuit circuit) {
    this.circuit = circuit;
  }

  Formula logMass(LawFormula.Member member) {
    List<Formula> p = member.parameters();
    return switch (member.family()) {
      case NORMAL -> normal(p, member.lower(), member.upper());
      case LOGNORMAL ->
          normal(
              p,
              circuit.log(circuit.max(member.lower(), circuit.constant(0))),
              circuit.log(member.upper()));
      default ->
          circuit.call(
              new Quadrature(member.family()),
              ImmutableList.<Formula>builder()
                  .addAll(p)
                  .add(member.lower(), member.upper())
                  .build());
    };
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

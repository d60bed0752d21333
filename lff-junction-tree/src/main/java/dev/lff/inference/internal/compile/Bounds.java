package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.network.Custom;
import dev.lff.network.Family;
import java.util.List;

/** Where a law has its values, and of which kind they are. */
record Bounds(Formula lower, Formula upper, boolean isWhole) {
  boolean hasLower() {
    return !lower.isConstant(NEGATIVE_INFINITY);
  }

  boolean hasUpper() {
    return !upper.isConstant(POSITIVE_INFINITY);
  }

  Bounds within(Circuit circuit, Formula from, Formula to) {
    return new Bounds(circuit.max(lower, from), circuit.min(upper, to), isWhole);
  }

  /** Returns the bounds of anything but a point mass. */
  static Bounds of(Circuit circuit, Variable variable, LawFormula law) {
    if (law instanceof LawFormula.Member member) {
      return of(circuit, member.family(), member.parameters())
          .within(circuit, member.lower(), member.upper());
    }
    if (law instanceof LawFormula.Coded coded) {
      Custom custom = coded.custom();
      return new Bounds(
          circuit.constant(custom.lower()), circuit.constant(custom.upper()), custom.isCount());
    }
    if (law instanceof LawFormula.Choice choice) {
      List<Bounds> all =
          choice.options().stream().map(option -> of(circuit, variable, option)).toList();
      if (all.stream().allMatch(bounds -> bounds.isWhole == all.get(0).isWhole)) {
        return all.stream()
            .reduce(
                (a, b) ->
                    new Bounds(
                        circuit.min(a.lower, b.lower), circuit.max(a.upper, b.upper), a.isWhole))
            .orElseThrow();
      }
    }
    throw new Unsuitable(variable + " has both a density and point masses");
  }

  static Bounds of(Circuit circuit, Family family, List<Formula> p) {
    Formula zero = circuit.constant(0);
    Formula infinity = circuit.constant(POSITIVE_INFINITY);
    return switch (family) {
      case NORMAL, STUDENT_T, CAUCHY, DOUBLE_EXPONENTIAL, LOGISTIC ->
          new Bounds(circuit.constant(NEGATIVE_INFINITY), infinity, false);
      case LOGNORMAL, GAMMA, EXPONENTIAL, WEIBULL -> new Bounds(zero, infinity, false);
      case UNIFORM, TRIANGULAR -> new Bounds(p.get(0), p.get(p.size() - 1), false);
      case BETA -> new Bounds(zero, circuit.constant(1), false);
      case POISSON -> new Bounds(zero, infinity, true);
      case BINOMIAL -> new Bounds(zero, p.get(0), true);
      case BERNOULLI -> new Bounds(zero, circuit.constant(1), true);
      case CATEGORICAL, CATEGORICAL_LOGIT -> new Bounds(zero, circuit.constant(p.size() - 1), true);
    };
  }
}

package dev.lff.inference.internal.noise;

import com.google.common.collect.Lists;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.score.Transport;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tells from a formula's operations whether it rises or falls with some noises. */
final class Monotony {
  private Monotony() {}

  /**
   * How a formula changes as the noises move.
   *
   * @param sign 1 if it never falls, -1 if it never rises, 0 if it stays, and otherwise NaN
   * @param isStrict whether it never stays
   */
  record Trend(double sign, boolean isStrict) {
    static final Trend CONSTANT = new Trend(0, false);
    static final Trend UNKNOWN = new Trend(Double.NaN, false);

    Trend times(double factor) {
      return sign == 0 ? this : new Trend(sign * factor, isStrict);
    }

    Trend plus(Trend other) {
      boolean agree = sign == other.sign || sign == 0 || other.sign == 0;
      return new Trend(
          agree ? Math.signum(sign + other.sign) : Double.NaN, isStrict || other.isStrict);
    }

    boolean isMonotone() {
      return Math.abs(sign) == 1;
    }
  }

  /** Takes the speed at which each noise moves. */
  static Trend along(Formula formula, IntToDoubleFunction speeds) {
    Map<Formula, Trend> trends = new HashMap<>();
    for (Formula part :
        Formula.reachable(
            List.of(formula), f -> f.dependsOn(noise -> speeds.applyAsDouble(noise) != 0))) {
      List<Trend> operands =
          Lists.transform(part.operands(), f -> trends.getOrDefault(f, Trend.CONSTANT));
      trends.put(
          part,
          part.op() == Op.INPUT
              ? new Trend(Math.signum(speeds.applyAsDouble(part.number())), true)
              : of(part, operands));
    }
    return trends.getOrDefault(formula, Trend.CONSTANT);
  }

  private static Trend of(Formula part, List<Trend> operands) {
    Trend first = operands.get(0);
    if (Structure.isExtremum(part)) {
      return new Trend(
          first.plus(operands.get(1)).sign, first.isStrict && operands.get(1).isStrict);
    }
    return switch (part.op()) {
      case SUM ->
          IntStream.range(0, operands.size())
              .mapToObj(i -> operands.get(i).times(Math.signum(part.coefficient(i))))
              .reduce(Trend::plus)
              .orElseThrow();
      case EXP, INV_LOGIT, SOFTPLUS -> first;
      case LOG, SQRT, SQUARE -> first.times(positive(part.operand(0)));
      case RECIPROCAL -> first.times(-positive(part.operand(0)));
      case PRODUCT -> factor(first, part.operand(1)).plus(factor(operands.get(1), part.operand(0)));
      default ->
          part.function() instanceof Transport
                  && operands.stream().skip(1).allMatch(trend -> trend.sign == 0)
              ? first
              : Trend.UNKNOWN;
    };
  }

  private static Trend factor(Trend own, Formula other) {
    boolean mayVanish = Structure.mayHaveAtoms(other);
    return new Trend(own.times(positive(other)).sign, own.isStrict && !mayVanish);
  }

  private static double positive(Formula formula) {
    return formula.range().isNonNegative() ? 1 : Double.NaN;
  }
}

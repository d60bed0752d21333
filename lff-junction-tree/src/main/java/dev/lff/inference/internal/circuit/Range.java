package dev.lff.inference.internal.circuit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import dev.lff.core.Operator;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The inclusive bounds of a formula, by interval arithmetic (Moore 1966). */
public record Range(double lower, double upper) {
  public static final Range ALL = new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY);
  static final Range UNIT = new Range(0, 1);

  /** An undefined bound is no bound. */
  public Range {
    lower = Double.isNaN(lower) ? NEGATIVE_INFINITY : lower + 0.0;
    upper = Double.isNaN(upper) ? POSITIVE_INFINITY : upper + 0.0;
  }

  public boolean isNonNegative() {
    return lower >= 0;
  }

  public Range hull(Range other) {
    return new Range(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  static Range of(Circuit.Key key) {
    Formula[] operands = key.operands;
    Range a = operands.length == 0 ? ALL : operands[0].range();
    return switch (key.op) {
      case CONSTANT -> new Range(key.constant, key.constant);
      case SUM -> sum(key);
      case PRODUCT -> a.times(operands[1].range());
      case RECIPROCAL -> a.lower >= 0 ? new Range(1 / a.upper, 1 / a.lower) : ALL;
      case SQUARE -> a.magnitudes().map(x -> x * x);
      case SQRT -> a.map(x -> Math.sqrt(Math.max(0, x)));
      case EXP -> a.map(Math::exp);
      case LOG -> a.map(x -> Math.log(Math.max(0, x)));
      case SOFTPLUS -> a.map(x -> Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))));
      case INV_LOGIT -> a.map(x -> Operator.INV_LOGIT.apply(x, 0));
      case SELECT ->
          Arrays.stream(operands).skip(1).map(Formula::range).reduce(Range::hull).orElseThrow();
      case OPERATOR ->
          a.apply((Operator) requireNonNull(key.function), operands[operands.length - 1].range());
      case CALL ->
          key.function instanceof Bounded bounded ? bounded.range(Arrays.asList(operands)) : ALL;
      case INPUT, LOG_GAMMA, LOG_SUM_EXP, GUARD -> ALL;
    };
  }

  private static Range sum(Circuit.Key key) {
    double lower = key.constant;
    double upper = key.constant;
    for (int i = 0; i < key.operands.length; i++) {
      double coefficient = key.coefficients[i];
      Range term = key.operands[i].range();
      lower += coefficient * (coefficient > 0 ? term.lower : term.upper);
      upper += coefficient * (coefficient > 0 ? term.upper : term.lower);
    }
    return new Range(lower, upper);
  }

  private Range times(Range other) {
    double[] corners = {
      times(lower, other.lower),
      times(lower, other.upper),
      times(upper, other.lower),
      times(upper, other.upper)
    };
    return new Range(Doubles.min(corners), Doubles.max(corners));
  }

  // An infinite bound is never reached, so 0 times it is 0.
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private Range apply(Operator operator, Range b) {
    return switch (operator) {
      case MIN, MAX, TANH ->
          new Range(operator.apply(lower, b.lower), operator.apply(upper, b.upper));
      case ABS -> magnitudes();
      case SIN, COS -> new Range(-1, 1);
      case POWER -> lower >= 0 ? new Range(0, POSITIVE_INFINITY) : ALL;
      default -> UNIT;
    };
  }

  private Range magnitudes() {
    return new Range(Math.max(0, Math.max(lower, -upper)), Math.max(-lower, upper));
  }

  private Range map(DoubleUnaryOperator rising) {
    return new Range(rising.applyAsDouble(lower), rising.applyAsDouble(upper));
  }
}

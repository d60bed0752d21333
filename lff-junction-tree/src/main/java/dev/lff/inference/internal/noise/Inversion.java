package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.law.Special;
import dev.lff.inference.internal.score.Transport;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Solves {@code formula = 0} for a noise that enters it once, by undoing one operation at a time.
 */
public final class Inversion {
  private final Circuit circuit;
  private final int noise;

  /** Whether the solution bounds an inequality. It is then infinite where there is no root. */
  private final boolean bounds;

  private final Map<Formula, Formula> parts = new HashMap<>();
  private final Sum logSlope;
  private Formula side;
  private double direction = 1;

  private Inversion(Circuit circuit, int noise, boolean bounds) {
    this.circuit = circuit;
    this.noise = noise;
    this.bounds = bounds;
    logSlope = circuit.sum();
    side = circuit.constant(0);
  }

  /**
   * The root of an equation.
   *
   * @param parts the value there of the noise, and of each formula on the way to it
   * @param logDensity that of the formula at 0, given the other noises
   */
  record Root(Map<Formula, Formula> parts, Formula logDensity) {}

  /** The noise's value above which, or below which, a formula is positive. */
  public record Bound(Formula value, boolean isLower) {}

  static Optional<Root> root(Circuit circuit, Formula formula, int noise) {
    Inversion inversion = new Inversion(circuit, noise, false);
    return inversion.undoAll(formula)
        ? Optional.of(
            new Root(
                inversion.parts,
                inversion.logSlope.plus(inversion.logNormal(inversion.side)).build()))
        : Optional.empty();
  }

  public static Optional<Bound> bound(Circuit circuit, Formula formula, int noise) {
    Inversion inversion = new Inversion(circuit, noise, true);
    return inversion.undoAll(formula) && inversion.direction != 0
        ? Optional.of(new Bound(inversion.side, inversion.direction > 0))
        : Optional.empty();
  }

  private boolean undoAll(Formula formula) {
    for (Formula part = formula; ; ) {
      parts.put(part, side);
      if (part.op() == Op.INPUT) {
        return true;
      }
      List<Formula> varying = part.operands().stream().filter(f -> f.dependsOn(noise)).toList();
      if (varying.size() != 1 || !undo(part, part.operands().indexOf(varying.get(0)))) {
        return false;
      }
      part = varying.get(0);
    }
  }

  private boolean undo(Formula part, int position) {
    Formula operand = part.operand(position);
    switch (part.op()) {
      case SUM -> {
        double multiple = part.coefficient(position);
        Formula rest = circuit.sum().plusTermsOf(1, part).plus(-multiple, operand).build();
        side = circuit.times(1 / multiple, circuit.minus(side, rest));
        logSlope.plus(-Math.log(Math.abs(multiple)));
        direction *= Math.signum(multiple);
      }
      case PRODUCT -> {
        Formula factor = part.operand(1 - position);
        side = circuit.divide(side, factor);
        logSlope.minus(logSize(factor));
        direction *= factor.range().isNonNegative() && !Structure.mayHaveAtoms(factor) ? 1 : 0;
      }
      case RECIPROCAL -> {
        side = circuit.reciprocal(operand.range().isNonNegative() ? positive(side) : side);
        logSlope.plus(2, logSize(side));
        direction *= operand.range().isNonNegative() ? -1 : 0;
      }
      case EXP -> {
        side = circuit.log(positive(side));
        logSlope.minus(side);
      }
      case LOG -> {
        logSlope.plus(side);
        side = circuit.exp(side);
      }
      case SQRT -> {
        Formula root = positive(side);
        logSlope.plus(Math.log(2)).plus(circuit.log(root));
        side = circuit.square(root);
      }
      case SQUARE -> {
        side = circuit.sqrt(positive(side));
        logSlope.plus(-Math.log(2)).minus(circuit.log(side));
        return operand.range().isNonNegative();
      }
      case INV_LOGIT -> {
        Formula below = circuit.log(positive(side));
        Formula above = circuit.log(positive(circuit.minus(circuit.constant(1), side)));
        side = circuit.minus(below, above);
        logSlope.minus(below).minus(above);
      }
      default -> {
        return position == 0 && part.function() instanceof Transport map && undo(map, part);
      }
    }
    return true;
  }

  private boolean undo(Transport map, Formula part) {
    List<Formula> parameters = part.operands().subList(1, part.operands().size());
    List<Formula> arguments = NoiseValues.prepended(side, parameters);
    if (map instanceof Transport.Quantile quantile) {
      logSlope.plus(circuit.call(new Transport.LogDensity(quantile.law()), arguments));
    } else {
      logSlope.plus(logNormal(side)).minus(circuit.call(new Transport.LogMass(), parameters));
      require(side, parameters.get(0));
      require(parameters.get(1), side);
    }
    side = circuit.call(map.inverse(), arguments);
    // This cancels against the noise's own density, so no score is worked out in vain.
    logSlope.minus(logNormal(side));
    return true;
  }

  private Formula positive(Formula formula) {
    require(formula, circuit.constant(0));
    return bounds ? circuit.max(formula, circuit.constant(0)) : formula;
  }

  private void require(Formula larger, Formula smaller) {
    if (larger.range().lower() <= smaller.range().upper()
        && !larger.isConstant(POSITIVE_INFINITY)
        && !smaller.isConstant(NEGATIVE_INFINITY)) {
      logSlope.plus(circuit.log(circuit.apply(Operator.GREATER, larger, smaller)));
    }
  }

  private Formula logSize(Formula x) {
    return circuit.log(x.range().isNonNegative() ? x : circuit.apply(Operator.ABS, x));
  }

  private Formula logNormal(Formula z) {
    return circuit.sum().plus(-Special.LOG_ROOT_TWO_PI).plus(-0.5, circuit.square(z)).build();
  }
}

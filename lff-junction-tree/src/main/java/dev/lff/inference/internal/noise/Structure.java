package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.score.StandardLaw;
import dev.lff.inference.internal.score.Step;
import dev.lff.inference.internal.score.Transport;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells how a formula depends on the noises. */
public final class Structure {
  private Structure() {}

  public static boolean isStep(Formula formula) {
    return formula.function() instanceof Step;
  }

  public static boolean isExtremum(Formula formula) {
    return formula.function() == Operator.MIN || formula.function() == Operator.MAX;
  }

  /** Returns the parts through which a formula varies continuously, with operands first. */
  static List<Formula> continuousParts(Formula formula) {
    return Formula.reachable(List.of(formula), f -> !isStep(f) && !f.isComparison());
  }

  /** Returns the noises with which a formula varies continuously. */
  public static int[] continuousNoises(Formula formula) {
    return continuousParts(formula).stream()
        .filter(part -> part.op() == Op.INPUT)
        .mapToInt(Formula::number)
        .toArray();
  }

  /** Returns those, and the noises of the steps whose values enter other than by a comparison. */
  public static int[] directNoises(Formula formula) {
    Stream<Formula> steps =
        Stream.concat(
                Stream.of(formula),
                continuousParts(formula).stream().flatMap(part -> part.operands().stream()))
            .filter(Structure::isStep);
    return IntStream.concat(
            Arrays.stream(continuousNoises(formula)),
            steps.mapToInt(step -> step.operand(0).number()))
        .toArray();
  }

  /** Returns whether all values of a formula are point masses. */
  public static boolean isDiscrete(Formula formula) {
    return continuousNoises(formula).length == 0;
  }

  /** Returns the steps within some formulas, with parents first. */
  public static List<Formula> steps(Collection<Formula> formulas) {
    return Formula.reachable(formulas, f -> true).stream().filter(Structure::isStep).toList();
  }

  /** Returns whether a formula may divide by a number that passes through 0. */
  public static boolean mayHavePole(Formula formula) {
    return continuousParts(formula).stream()
        .anyMatch(
            part ->
                (part.op() == Op.RECIPROCAL
                        || (part.function() == Operator.POWER
                            && !part.operand(1).range().isNonNegative()))
                    && part.operand(0).range().lower() <= 0
                    && part.operand(0).range().upper() >= 0);
  }

  /** Returns false if a formula is sure to have all moments. */
  public static boolean mayBeHeavyTailed(Formula formula) {
    return Formula.reachable(List.of(formula), f -> !f.isComparison()).stream()
            .anyMatch(
                part ->
                    isQuantile(part, StandardLaw.STUDENT)
                        || (part.function() == Operator.POWER && !part.operand(1).isConstant())
                        || (part.op() == Op.EXP && !hasLightExponential(part.operand(0))))
        || mayHavePole(formula);
  }

  private static boolean hasLightExponential(Formula exponent) {
    List<Formula> terms = exponent.terms();
    return IntStream.range(0, terms.size())
        .allMatch(
            i ->
                terms.get(i).op() == Op.INPUT
                    || (exponent.coefficient(i) > 0
                        ? isQuantile(terms.get(i), StandardLaw.LOG_GAMMA)
                            || isQuantile(terms.get(i), StandardLaw.LOG_EXPONENTIAL)
                            || terms.get(i).range().upper() < POSITIVE_INFINITY
                        : terms.get(i).range().lower() > NEGATIVE_INFINITY));
  }

  private static boolean isQuantile(Formula formula, StandardLaw law) {
    return formula.function() instanceof Transport.Quantile quantile && quantile.law() == law;
  }

  /** Returns whether a formula has a jump or a kink at which a noise is not simply a step's. */
  public static boolean isRough(Formula formula) {
    return Formula.reachable(List.of(formula), f -> true).stream()
        .anyMatch(
            part ->
                isExtremum(part)
                    || part.function() == Operator.ABS
                    || (part.isComparison()
                        && !part.operands().stream().allMatch(Structure::isOfStates)));
  }

  private static boolean isOfStates(Formula formula) {
    return isDiscrete(formula)
        && steps(List.of(formula)).stream().allMatch(step -> step.function() == Step.STATES);
  }

  /** Returns whether a formula is sure to be the position of one of so many states. */
  static boolean isPosition(Formula formula, int states) {
    return formula.range().lower() >= 0
        && formula.range().upper() <= states - 1
        && isWhole(formula);
  }

  private static boolean isWhole(Formula formula) {
    return continuousParts(formula).stream()
        .allMatch(
            part ->
                switch (part.op()) {
                  case CONSTANT, SUM ->
                      part.constant() == Math.rint(part.constant())
                          && IntStream.range(0, part.terms().size())
                              .allMatch(i -> part.coefficient(i) == Math.rint(part.coefficient(i)));
                  case PRODUCT, SQUARE, SELECT -> true;
                  default -> isExtremum(part);
                });
  }

  /** Returns false if a formula is sure to have no point mass. */
  public static boolean mayHaveAtoms(Formula formula) {
    return isDiscrete(formula) || isRough(formula) || !steps(List.of(formula)).isEmpty();
  }

  /**
   * Returns whether a formula has an exponential that may rise as fast as a normal density falls.
   */
  public static boolean mayOutgrowPrior(Formula formula) {
    return continuousParts(formula).stream()
        .filter(part -> part.range().upper() == POSITIVE_INFINITY)
        .anyMatch(
            part ->
                part.function() == Operator.POWER
                    || (part.op() == Op.EXP
                        && (!hasLightExponential(part.operand(0))
                            || IntStream.range(0, part.operand(0).terms().size())
                                    .mapToDouble(i -> Math.abs(part.operand(0).coefficient(i)))
                                    .sum()
                                > 2)));
  }
}

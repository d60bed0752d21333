package dev.lff.inference.internal.integral;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.noise.Margins;
import dev.lff.inference.internal.score.OfScores;
import dev.lff.inference.internal.score.Transport;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A formula whose course along a noise shows where an integrand has a feature that a rule's nodes
 * could miss. Each operation that can make one has such a formula as its argument.
 */
record Watch(Formula formula, Kind kind) {

  enum Kind {
    /** There is a jump where it changes sign. */
    JUMP,
    /** There is a kink where it changes sign. */
    KINK,
    /** There is a pole, or the end of a domain, where it reaches 0 or comes close. */
    POLE,
    /** There is a smooth step where it passes 0, which matters if it is steep. */
    RAMP,
    /** Other formulas may turn where it passes 0. */
    TURN,
    /** It is positive where several inequalities all hold. */
    OVERLAP,
    /** It is the logarithm of something that may have a narrow peak. */
    PEAK,
    /** It is an angle. */
    WAVE;

    /** Returns whether a figure may be quite different on the two sides of 0. */
    boolean hasSides() {
      return this == JUMP || this == KINK || this == RAMP || this == OVERLAP;
    }
  }

  /** Returns the watches within a log weight and some figures, with inner formulas first. */
  static List<Watch> of(Circuit circuit, Formula logWeight, List<Formula> figures) {
    Set<Watch> watches = new LinkedHashSet<>();
    for (Formula part :
        Formula.reachable(Lists.asList(logWeight, figures.toArray(Formula[]::new)), f -> true)) {
      of(circuit, part).ifPresent(watches::add);
      if (part.function() instanceof OfScores) {
        part.operands().stream()
            .filter(score -> score.op() != Op.SELECT)
            .forEach(score -> watches.add(new Watch(score, Kind.RAMP)));
      }
    }
    overlap(circuit, logWeight).ifPresent(margin -> watches.add(new Watch(margin, Kind.OVERLAP)));
    watches.add(new Watch(withoutConditions(circuit, logWeight), Kind.PEAK));
    return watches.stream().filter(Watch::canMatter).toList();
  }

  private static Optional<Watch> of(Circuit circuit, Formula part) {
    return switch (part.op()) {
      case PRODUCT -> Margins.ofTruth(circuit, part).map(margin -> new Watch(margin, Kind.OVERLAP));
      case RECIPROCAL, LOG, SQRT -> argument(part, Kind.POLE);
      case GUARD -> argument(part, Kind.JUMP);
      case SQUARE -> argument(part, Kind.TURN);
      case EXP -> argument(part, Kind.PEAK);
      case SOFTPLUS, INV_LOGIT -> argument(part, Kind.RAMP);
      case OPERATOR ->
          switch ((Operator) requireNonNull(part.function())) {
            case POWER -> argument(part, Kind.POLE);
            case ABS -> argument(part, Kind.KINK);
            case TANH -> argument(part, Kind.RAMP);
            case SIN, COS -> argument(part, Kind.WAVE);
            default ->
                Optional.of(
                    new Watch(
                        Margins.of(circuit, part.operand(0), part.operand(1)),
                        part.isComparison() ? Kind.JUMP : Kind.KINK));
          };
      default -> Optional.empty();
    };
  }

  private static Optional<Watch> argument(Formula part, Kind kind) {
    return Optional.of(new Watch(part.operand(0), kind));
  }

  /** Returns what is not negative where all conditions of the evidence hold, if it has any. */
  static Optional<Formula> overlap(Circuit circuit, Formula logWeight) {
    return logWeight.terms().stream()
        .flatMap(term -> condition(circuit, term).stream())
        .reduce(circuit::min);
  }

  private static Optional<Formula> condition(Circuit circuit, Formula term) {
    Optional<Formula> margin = Margins.ofCondition(circuit, term);
    if (margin.isPresent() || term.op() != Op.LOG || term.operand(0).function() != Operator.EQUAL) {
      return margin;
    }
    Formula miss = Margins.of(circuit, term.operand(0).operand(0), term.operand(0).operand(1));
    return Optional.of(circuit.times(-1, circuit.apply(Operator.ABS, miss)));
  }

  /** Returns a log weight without the terms that {@link #overlap} stands for. */
  static Formula withoutConditions(Circuit circuit, Formula logWeight) {
    Sum rest = circuit.sum();
    List<Formula> terms = logWeight.terms();
    for (int i = 0; i < terms.size(); i++) {
      boolean isCondition = condition(circuit, terms.get(i)).isPresent();
      rest.plus(isCondition ? 0 : logWeight.coefficient(i), terms.get(i));
    }
    return rest.build();
  }

  /** A plain function of one noise has no feature that its own family's rule does not expect. */
  private boolean canMatter() {
    boolean isPlain =
        formula.terms().stream()
            .allMatch(
                term ->
                    term.op() == Op.INPUT
                        || (term.function() instanceof Transport
                            && term.inputs().length == 1
                            && (term.operand(0).op() == Op.INPUT
                                || term.operand(0).function() instanceof Transport)));
    return switch (kind) {
      case PEAK -> !isPlain;
      case RAMP -> !(isPlain && formula.op() != Op.SUM);
      case POLE ->
          !formula.isConstant()
              && formula.op() != Op.EXP
              && formula.op() != Op.INV_LOGIT
              && !formula.isComparison();
      case WAVE -> !formula.isConstant();
      default ->
          formula.range().lower() <= 0 && formula.range().upper() >= 0 && !formula.isConstant();
    };
  }
}

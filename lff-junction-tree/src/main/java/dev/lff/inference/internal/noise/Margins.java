package dev.lff.inference.internal.noise;

import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.score.Step;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a comparison into one formula whose sign decides it, with as little rounding as may be. */
public final class Margins {
  private Margins() {}

  /** Returns a formula with the sign of a - b. */
  public static Formula of(Circuit circuit, Formula a, Formula b) {
    Formula difference = circuit.sum().plusTermsOf(1, a).plusTermsOf(-1, b).build();
    List<Formula> terms = difference.terms();
    if (terms.size() == 1 && (terms.get(0).op() == Op.EXP || terms.get(0).op() == Op.INV_LOGIT)) {
      // Such a value rounds to its bound long before its argument ends.
      double multiple = difference.coefficient(0);
      double level = -difference.constant() / multiple;
      boolean isExp = terms.get(0).op() == Op.EXP;
      if (level <= 0 || (!isExp && level >= 1)) {
        return circuit.constant(level <= 0 ? multiple : -multiple);
      }
      Formula bound = circuit.constant(Math.log(isExp ? level : level / (1 - level)));
      return circuit.times(Math.signum(multiple), of(circuit, terms.get(0).operand(0), bound));
    }
    if (terms.size() == 2
        && difference.constant() == 0
        && terms.stream().allMatch(term -> term.op() == Op.EXP)
        && difference.coefficient(0) * difference.coefficient(1) < 0) {
      Formula ratio =
          circuit
              .sum()
              .plus(Math.log(-difference.coefficient(0) / difference.coefficient(1)))
              .plus(terms.get(0).operand(0))
              .minus(terms.get(1).operand(0))
              .build();
      return circuit.times(Math.signum(difference.coefficient(0)), ratio);
    }
    // Two curves of one kind may both have rounded to their bound.
    boolean areAlike =
        terms.size() == 2
            && difference.constant() == 0
            && difference.coefficient(0) == -difference.coefficient(1)
            && (terms.stream().allMatch(term -> term.op() == Op.INV_LOGIT)
                || terms.stream().allMatch(term -> term.function() == Operator.TANH));
    return areAlike
        ? circuit.times(
            Math.signum(difference.coefficient(0)),
            of(circuit, terms.get(0).operand(0), terms.get(1).operand(0)))
        : difference;
  }

  /** Returns what is positive where an inequality, or a product of them, holds. */
  public static Optional<Formula> ofTruth(Circuit circuit, Formula truth) {
    if (truth.op() == Op.PRODUCT) {
      return ofTruth(circuit, truth.operand(0))
          .flatMap(a -> ofTruth(circuit, truth.operand(1)).map(b -> circuit.min(a, b)));
    }
    Object operator = truth.function();
    if (operator == Operator.GREATER || operator == Operator.GREATER_OR_EQUAL) {
      return Optional.of(of(circuit, truth.operand(0), truth.operand(1)));
    }
    if (operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL) {
      return Optional.of(of(circuit, truth.operand(1), truth.operand(0)));
    }
    boolean asksTruth = operator == Operator.EQUAL && truth.operand(1).isConstant(1);
    return asksTruth ? ofTruth(circuit, truth.operand(0)) : Optional.empty();
  }

  /** Returns what is positive where a term of a log weight is 0, if it is otherwise infinite. */
  public static Optional<Formula> ofCondition(Circuit circuit, Formula term) {
    return term.op() == Op.LOG ? ofTruth(circuit, term.operand(0)) : Optional.empty();
  }

  /** Returns, for each state of a step that has states, what is positive where it holds. */
  public static List<Formula> ofStates(Circuit circuit, Formula step) {
    int states = step.function() == Step.STATES ? step.operands().size() - 1 : 0;
    return IntStream.range(0, states)
        .mapToObj(k -> circuit.call(new Step.Margin(k), step.operands()))
        .toList();
  }
}

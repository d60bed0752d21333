package dev.lff.inference.internal.noise;

import com.google.common.collect.Lists;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.score.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Splits a branch until a formula has no extremum, comparison or choice left. Only those that
 * decide its value are split, so a fault tree has a case for each leaf and a schedule one for each
 * path.
 */
final class Cases {
  private static final int MOST = 1024;

  /** The normal score of the last value of a count that gets a case. */
  private static final double FARTHEST_COUNT = 12;

  /** A branch, and what the formula is there. */
  record Case(Branch branch, Formula formula) {}

  private Cases() {}

  static void checkCount(int cases) {
    if (cases > MOST) {
      throw new Unsuitable("the evidence falls into more than " + MOST + " cases");
    }
  }

  /**
   * Returns the cases that are not plainly impossible.
   *
   * @throws Unsuitable if they are too many
   */
  static List<Case> split(Branch branch, Formula formula) {
    List<Case> done = new ArrayList<>();
    Deque<Case> pending = new ArrayDeque<>(List.of(new Case(branch, formula)));
    while (!pending.isEmpty()) {
      Case next = pending.pop();
      List<Case> parts = Structure.isDiscrete(next.formula) ? List.of() : splitOnce(next);
      if (parts.isEmpty()) {
        done.add(next);
      }
      parts.stream().filter(part -> part.branch.isPossible()).forEach(pending::push);
      checkCount(done.size() + pending.size());
    }
    return done;
  }

  private static List<Case> splitOnce(Case whole) {
    Circuit circuit = whole.branch.circuit();
    Formula zero = circuit.constant(0);
    for (Formula part : Lists.reverse(Structure.continuousParts(whole.formula))) {
      if (Structure.isExtremum(part)) {
        boolean isMax = part.function() == Operator.MAX;
        Formula a = part.operand(0);
        Formula b = part.operand(1);
        return List.of(
            where(whole, part, a, isMax ? a : b, Operator.GREATER_OR_EQUAL, isMax ? b : a),
            where(whole, part, b, isMax ? b : a, Operator.GREATER, isMax ? a : b));
      }
      if (part.function() == Operator.ABS) {
        Formula a = part.operand(0);
        return List.of(
            where(whole, part, a, a, Operator.GREATER_OR_EQUAL, zero),
            where(whole, part, circuit.times(-1, a), a, Operator.LESS, zero));
      }
      if (part.op() == Op.SELECT) {
        return byValue(whole, part.operand(0), part.operands().size() - 1);
      }
      for (Formula operand : part.operands()) {
        if (operand.isComparison()) {
          return byValue(whole, operand, 2);
        }
        if (operand.function() == Step.STATES) {
          return byValue(whole, operand, operand.operands().size() - 1);
        }
        int counts = countsThatFollow(operand, whole.formula);
        if (counts > 0) {
          return byValue(whole, operand, counts);
        }
        if (part.op() == Op.PRODUCT && mayVanish(whole.branch, operand)) {
          return List.of(
              where(whole, operand, zero, operand, Operator.EQUAL, zero),
              new Case(whole.branch.where(operand, Operator.NOT_EQUAL, zero), whole.formula));
        }
      }
    }
    return List.of();
  }

  /**
   * A count jumps along the noises of its parameters. Returns its values if no other noise is left.
   */
  private static int countsThatFollow(Formula part, Formula formula) {
    if (!(part.function() instanceof Step step)
        || !Arrays.stream(Structure.continuousNoises(formula)).allMatch(part::dependsOn)) {
      return 0;
    }
    double[] largest =
        part.operands().stream().mapToDouble(operand -> operand.range().upper()).toArray();
    double most = Math.min(part.range().upper(), step.law(largest).nearScore(FARTHEST_COUNT));
    return most < MOST ? (int) most + 1 : 0;
  }

  /** A count that is 0 makes a point mass of its product. */
  private static boolean mayVanish(Branch branch, Formula factor) {
    Circuit circuit = branch.circuit();
    return factor.range().lower() <= 0
        && Structure.isDiscrete(factor)
        && !branch
            .logWeight()
            .terms()
            .contains(circuit.log(circuit.apply(Operator.NOT_EQUAL, factor, circuit.constant(0))));
  }

  private static List<Case> byValue(Case whole, Formula part, int values) {
    return IntStream.range(0, values)
        .mapToObj(whole.branch.circuit()::constant)
        .map(value -> where(whole, part, value, part, Operator.EQUAL, value))
        .toList();
  }

  private static Case where(
      Case whole, Formula part, Formula value, Formula a, Operator comparison, Formula b) {
    Substitution decided = new Substitution(whole.branch.circuit(), Map.of(part, value));
    return new Case(
        whole.branch.substituted(decided).where(a, comparison, b), decided.apply(whole.formula));
  }
}

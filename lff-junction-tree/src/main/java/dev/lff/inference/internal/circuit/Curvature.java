package dev.lff.inference.internal.circuit;

import dev.lff.core.Operator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Proves that formulas are concave, by the rules of Grant, Boyd and Ye (2006). */
public enum Curvature {
  AFFINE,
  CONVEX,
  CONCAVE,
  UNKNOWN;

  /** Returns whether a formula is sure to be concave in the chosen inputs together. */
  public static boolean isConcave(Formula formula, IntPredicate chosen) {
    return of(formula, chosen).plus(CONCAVE) == CONCAVE;
  }

  public static boolean isAffine(Formula formula, IntPredicate chosen) {
    return of(formula, chosen) == AFFINE;
  }

  private static Curvature of(Formula formula, IntPredicate chosen) {
    Map<Formula, Curvature> known = new HashMap<>();
    for (Formula part : Formula.reachable(List.of(formula), f -> f.dependsOn(chosen))) {
      known.put(part, ofPart(part, known));
    }
    return known.getOrDefault(formula, AFFINE);
  }

  private static Curvature ofPart(Formula part, Map<Formula, Curvature> known) {
    Formula[] operands = part.operands;
    Curvature first = operands.length == 0 ? AFFINE : known.getOrDefault(operands[0], AFFINE);
    return switch (part.op) {
      case INPUT -> AFFINE;
      case SUM -> {
        Curvature sum = AFFINE;
        for (int i = 0; i < operands.length; i++) {
          Curvature term = known.getOrDefault(operands[i], AFFINE);
          sum = sum.plus(part.coefficients[i] > 0 ? term : term.negated());
        }
        yield sum;
      }
      case PRODUCT -> {
        int varying = known.containsKey(operands[0]) ? 0 : 1;
        Formula multiple = operands[1 - varying];
        Curvature factor = known.getOrDefault(operands[varying], AFFINE);
        boolean keepsSign = factor == AFFINE || multiple.range().isNonNegative();
        yield keepsSign && !known.containsKey(multiple) ? factor : UNKNOWN;
      }
      case EXP, SOFTPLUS -> first.plus(CONVEX);
      case LOG, SQRT -> first.plus(CONCAVE);
      case SQUARE -> first == AFFINE ? CONVEX : UNKNOWN;
      case OPERATOR -> first == AFFINE && part.function == Operator.ABS ? CONVEX : UNKNOWN;
      default -> UNKNOWN;
    };
  }

  private Curvature plus(Curvature other) {
    return this == AFFINE ? other : other == AFFINE || other == this ? this : UNKNOWN;
  }

  private Curvature negated() {
    return this == CONVEX ? CONCAVE : this == CONCAVE ? CONVEX : this;
  }
}

package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.circuit.Formula;
import dev.lff.network.Custom;
import dev.lff.network.Family;
import java.util.List;

/** A conditional distribution whose parameters are formulas. */
public sealed interface LawFormula {
  /** A member of a family, cut to bounds that may be infinite. */
  record Member(Family family, List<Formula> parameters, Formula lower, Formula upper)
      implements LawFormula {
    boolean isTruncated() {
      return !lower.isConstant(NEGATIVE_INFINITY) || !upper.isConstant(POSITIVE_INFINITY);
    }
  }

  record Point(Formula value) implements LawFormula {}

  record Coded(Custom custom, List<Formula> parameters) implements LawFormula {}

  /** A mixture. Rows of different kinds make one whose weights are 0 or 1. */
  record Choice(List<Formula> weights, List<LawFormula> options) implements LawFormula {}
}

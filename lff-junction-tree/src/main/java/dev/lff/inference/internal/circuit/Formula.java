package dev.lff.inference.internal.circuit;

import dev.lff.core.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link Circuit}, which makes only one for each distinct formula. So formulas are
 * compared by identity. Immutable.
 */
public final class Formula {
  /** The order of making, in which operands come first. */
  public static final Comparator<Formula> OPERANDS_FIRST = Comparator.comparingInt(f -> f.id);

  final int id;
  final Op op;
  final Formula[] operands;

  /** For a sum, the multiple of each operand. */
  final double[] coefficients;

  /** The value of a constant, or the constant part of a sum. */
  final double constant;

  /** The {@link Operator} or the function of an array, for the two kinds that have one. */
  final @Nullable Object function;

  /** The numbers of the inputs that this depends on, in rising order. */
  final int[] inputs;

  private final Range range;
  private final boolean smooth;

  Formula(int id, Circuit.Key key, int[] inputs, Range range) {
    this.id = id;
    this.inputs = inputs;
    this.range = range;
    op = key.op;
    operands = key.operands;
    coefficients = key.coefficients;
    constant = key.constant;
    function = key.function;
    boolean all =
        op != Op.SELECT
            && op != Op.CALL
            && !(function instanceof Operator operator && hasCorner(operator));
    for (Formula operand : operands) {
      all &= operand.smooth;
    }
    smooth = all;
  }

  private static boolean hasCorner(Operator operator) {
    return operator.isComparison()
        || operator == Operator.MIN
        || operator == Operator.MAX
        || operator == Operator.ABS;
  }

  public Op op() {
    return op;
  }

  /** Returns the operator of an {@link Op#OPERATOR}, or the code of an {@link Op#CALL}. */
  public @Nullable Object function() {
    return function;
  }

  public Formula operand(int position) {
    return operands[position];
  }

  public List<Formula> operands() {
    return Collections.unmodifiableList(Arrays.asList(operands));
  }

  /** Returns the multiple of one of the {@link #terms}. */
  public double coefficient(int position) {
    return op == Op.SUM ? coefficients[position] : 1;
  }

  /** Returns the terms of a sum, without their multiples. Anything else that varies is one term. */
  public List<Formula> terms() {
    return op == Op.SUM || op == Op.CONSTANT ? operands() : List.of(this);
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean isConstant(double value) {
    return isConstant() && constant == value;
  }

  /** Returns the value of a constant, or the constant part of a sum. */
  public double constant() {
    return constant;
  }

  /** Returns an interval that holds every value that is defined. */
  public Range range() {
    return range;
  }

  /** Returns whether no comparison, extremum, selection or Java code enters. */
  public boolean isSmooth() {
    return smooth;
  }

  /** Returns whether this compares its two operands. */
  public boolean isComparison() {
    return function instanceof Operator operator && operator.isComparison();
  }

  /** Returns the number of an input. */
  public int number() {
    return inputs[0];
  }

  /** Returns the numbers of the inputs that this depends on, in rising order. Do not alter them. */
  public int[] inputs() {
    return inputs;
  }

  public boolean dependsOn(int input) {
    return Arrays.binarySearch(inputs, input) >= 0;
  }

  public boolean dependsOn(IntPredicate chosen) {
    for (int input : inputs) {
      if (chosen.test(input)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the formulas that pass a test and can be reached from the roots through others that do,
   * with operands first. A recursion over rows makes circuits deep, so nothing here recurses.
   */
  public static List<Formula> reachable(Collection<Formula> roots, Predicate<Formula> test) {
    Set<Formula> seen = new HashSet<>();
    List<Formula> found = new ArrayList<>();
    Deque<Formula> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Formula next = pending.pop();
      if (seen.add(next) && test.test(next)) {
        found.add(next);
        Collections.addAll(pending, next.operands);
      }
    }
    found.sort(OPERANDS_FIRST);
    return found;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  // Not the address, so that the order of a hash table is the same on every run.
  @Override
  public int hashCode() {
    return id;
  }
}

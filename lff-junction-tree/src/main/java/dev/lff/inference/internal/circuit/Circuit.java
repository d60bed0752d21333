package dev.lff.inference.internal.circuit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.lff.core.Operator;
import dev.lff.core.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes formulas. It works out constants, keeps one node for each distinct formula (hash consing),
 * and rewrites logarithms so that a log density never passes through a number that underflows. Not
 * safe to share between threads.
 */
public final class Circuit {
  private static final Formula[] NO_OPERANDS = {};
  private static final double[] NO_COEFFICIENTS = {};
  private static final int[] NO_INPUTS = {};
  private static final int STEPS_PER_CHECK = 1 << 12;

  /** What tells one formula from another. */
  static final class Key {
    final Op op;
    final Formula[] operands;
    final double[] coefficients;
    final double constant;
    final @Nullable Object function;

    Key(
        Op op,
        Formula[] operands,
        double[] coefficients,
        double constant,
        @Nullable Object function) {
      this.op = op;
      this.operands = operands;
      this.coefficients = coefficients;
      this.constant = constant + 0.0;
      this.function = function;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && op == that.op
          && Double.compare(constant, that.constant) == 0
          && Objects.equals(function, that.function)
          && Arrays.equals(operands, that.operands)
          && Arrays.equals(coefficients, that.coefficients);
    }

    @Override
    public int hashCode() {
      long hash = Double.doubleToLongBits(constant) + op.name().hashCode();
      for (int i = 0; i < operands.length; i++) {
        long multiple = op == Op.SUM ? Double.doubleToLongBits(coefficients[i]) : 0;
        hash = (hash ^ hash >>> 29) * 0x9E3779B97F4A7C15L + operands[i].id + multiple;
      }
      return Long.hashCode(hash);
    }
  }

  private final Map<Key, Formula> known = new HashMap<>();
  private final List<Formula> inputs = new ArrayList<>();

  private int size;
  private long steps;

  /** Returns a new input, which is numbered after the earlier ones. */
  public Formula newInput(Range range) {
    Key key = new Key(Op.INPUT, NO_OPERANDS, NO_COEFFICIENTS, 0, null);
    Formula input = new Formula(size++, key, new int[] {inputs.size()}, range);
    inputs.add(input);
    return input;
  }

  public Formula input(int number) {
    return inputs.get(number);
  }

  public Formula constant(double value) {
    return intern(new Key(Op.CONSTANT, NO_OPERANDS, NO_COEFFICIENTS, value, null));
  }

  public Sum sum() {
    return new Sum(this);
  }

  Formula sum(double constant, double[] coefficients, Formula[] operands) {
    return intern(new Key(Op.SUM, operands, coefficients, constant, null));
  }

  public Formula plus(Formula a, Formula b) {
    return sum().plus(a).plus(b).build();
  }

  public Formula minus(Formula a, Formula b) {
    return sum().plus(a).minus(b).build();
  }

  public Formula times(double multiple, Formula a) {
    return sum().plus(multiple, a).build();
  }

  public Formula times(Formula a, Formula b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? times(a.constant, b) : times(b.constant, a);
    }
    if (isMultiple(a)) {
      return times(a.coefficients[0], times(a.operands[0], b));
    }
    if (isMultiple(b)) {
      return times(b, a);
    }
    return a.id == b.id ? square(a) : a.id < b.id ? make(Op.PRODUCT, a, b) : make(Op.PRODUCT, b, a);
  }

  private static boolean isMultiple(Formula a) {
    return a.op == Op.SUM && a.operands.length == 1 && a.constant == 0;
  }

  public Formula divide(Formula a, Formula b) {
    return a.isConstant() && b.isConstant()
        ? constant(a.constant / b.constant)
        : times(a, reciprocal(b));
  }

  public Formula reciprocal(Formula a) {
    if (isMultiple(a)) {
      return times(1 / a.coefficients[0], reciprocal(a.operands[0]));
    }
    return a.op == Op.EXP ? exp(times(-1, a.operands[0])) : make(Op.RECIPROCAL, a);
  }

  public Formula square(Formula a) {
    if (isMultiple(a)) {
      return times(a.coefficients[0] * a.coefficients[0], square(a.operands[0]));
    }
    return a.op == Op.SQRT && a.operands[0].range().isNonNegative()
        ? a.operands[0]
        : make(Op.SQUARE, a);
  }

  public Formula sqrt(Formula a) {
    return a.op == Op.EXP ? exp(times(0.5, a.operands[0])) : make(Op.SQRT, a);
  }

  public Formula power(Formula base, Formula exponent) {
    if (exponent.isConstant(0) || exponent.isConstant(1)) {
      return exponent.isConstant(0) ? constant(1) : base;
    }
    if (exponent.isConstant(2)) {
      return square(base);
    }
    // 0 to the power of 0 is 1, which the logarithm would lose.
    boolean positive =
        base.range().isNonNegative() && (base.isSmooth() || base.range().lower() > 0);
    return positive && !base.isConstant(0) && !(base.isConstant() && exponent.isConstant())
        ? exp(times(exponent, log(base)))
        : apply(Operator.POWER, base, exponent);
  }

  public Formula exp(Formula a) {
    return make(Op.EXP, a);
  }

  public Formula log(Formula a) {
    if (isMultiple(a) && a.coefficients[0] > 0) {
      return sum().plus(Math.log(a.coefficients[0])).plus(log(a.operands[0])).build();
    }
    if (a.op == Op.SUM
        && a.operands.length == 1
        && a.operands[0].op == Op.INV_LOGIT
        && a.constant > 0
        && a.coefficients[0] == -a.constant) {
      return sum().plus(Math.log(a.constant)).minus(softplus(a.operands[0].operands[0])).build();
    }
    if (a.op == Op.PRODUCT && a.operands().stream().allMatch(Circuit::isPositiveFactor)) {
      return plus(log(a.operands[0]), log(a.operands[1]));
    }
    return switch (a.op) {
      case EXP -> a.operands[0];
      case SQRT -> times(0.5, log(a.operands[0]));
      case RECIPROCAL -> times(-1, log(a.operands[0]));
      case INV_LOGIT -> times(-1, softplus(times(-1, a.operands[0])));
      default -> make(Op.LOG, a);
    };
  }

  private static boolean isPositiveFactor(Formula a) {
    return a.range().isNonNegative() && a.op != Op.PRODUCT;
  }

  public Formula softplus(Formula a) {
    return make(Op.SOFTPLUS, a);
  }

  public Formula invLogit(Formula a) {
    return make(Op.INV_LOGIT, a);
  }

  public Formula logGamma(Formula a) {
    return make(Op.LOG_GAMMA, a);
  }

  public Formula logSumExp(List<Formula> logs) {
    Formula[] possible =
        logs.stream().filter(log -> !log.isConstant(NEGATIVE_INFINITY)).toArray(Formula[]::new);
    if (possible.length <= 1) {
      return possible.length == 0 ? constant(NEGATIVE_INFINITY) : possible[0];
    }
    return make(Op.LOG_SUM_EXP, possible);
  }

  /** Returns the option at a position, counted from 0. */
  public Formula select(Formula position, List<Formula> options) {
    if (position.isConstant()) {
      return options.get((int) position.constant);
    }
    return options.stream().allMatch(options.get(0)::equals)
        ? options.get(0)
        : make(
            Op.SELECT, Lists.asList(position, options.toArray(NO_OPERANDS)).toArray(NO_OPERANDS));
  }

  /** Returns 0 where a formula is not negative, and is undefined elsewhere. */
  public Formula guard(Formula a) {
    return a.range().isNonNegative() ? constant(0) : make(Op.GUARD, a);
  }

  /** Returns the larger of two formulas, which their ranges may already decide. */
  public Formula max(Formula a, Formula b) {
    return isAtLeast(a, b) ? a : isAtLeast(b, a) ? b : apply(Operator.MAX, a, b);
  }

  public Formula min(Formula a, Formula b) {
    return isAtLeast(a, b) ? b : isAtLeast(b, a) ? a : apply(Operator.MIN, a, b);
  }

  /** Returns 0 where a is at least b, and minus infinity elsewhere. */
  public Formula logAtLeast(Formula a, Formula b) {
    return isAtLeast(a, b) ? constant(0) : log(apply(Operator.GREATER_OR_EQUAL, a, b));
  }

  private static boolean isAtLeast(Formula a, Formula b) {
    return a.id == b.id || a.range().lower() >= b.range().upper();
  }

  /** Applies an operator that has no method of its own here. */
  public Formula apply(Operator operator, Formula... operands) {
    Formula a = operands[0];
    Formula b = operands[operands.length - 1];
    // Sums are rearranged, so rounding must not decide a tie.
    boolean tie =
        operator.isComparison()
            && a.isConstant()
            && b.isConstant()
            && Math.abs(a.constant - b.constant) <= 4 * Math.ulp(Math.min(a.constant, b.constant))
            && Double.isFinite(a.constant - b.constant);
    return tie ? constant(operator.apply(0, 0)) : make(Op.OPERATOR, operator, operands);
  }

  /** Applies Java code, which must be pure and must not keep its array. */
  public Formula call(ToDoubleFunction<double[]> function, List<Formula> operands) {
    return make(Op.CALL, function, operands.toArray(NO_OPERANDS));
  }

  /** Returns the same operation on other operands. */
  Formula withOperands(Formula formula, Formula[] x) {
    return switch (formula.op) {
      case CONSTANT, INPUT -> formula;
      case SUM -> {
        Sum sum = sum().plus(formula.constant);
        for (int i = 0; i < x.length; i++) {
          sum.plus(formula.coefficients[i], x[i]);
        }
        yield sum.build();
      }
      case PRODUCT -> times(x[0], x[1]);
      case RECIPROCAL -> reciprocal(x[0]);
      case SQUARE -> square(x[0]);
      case SQRT -> sqrt(x[0]);
      case LOG -> log(x[0]);
      case GUARD -> guard(x[0]);
      case LOG_SUM_EXP -> logSumExp(Arrays.asList(x));
      case SELECT -> select(x[0], Arrays.asList(x).subList(1, x.length));
      case OPERATOR -> apply((Operator) requireNonNull(formula.function), x);
      case EXP, SOFTPLUS, INV_LOGIT, LOG_GAMMA, CALL -> make(formula.op, formula.function, x);
    };
  }

  private Formula make(Op op, Formula... operands) {
    return make(op, null, operands);
  }

  private Formula make(Op op, @Nullable Object function, Formula[] operands) {
    for (Formula operand : operands) {
      if (!operand.isConstant()) {
        return intern(new Key(op, operands, NO_COEFFICIENTS, 0, function));
      }
    }
    double[][] values = new double[operands.length][];
    Arrays.setAll(values, i -> new double[] {operands[i].constant});
    double[] result = new double[1];
    Kernels.apply(op, function, values, result, 1);
    return constant(result[0]);
  }

  private Formula intern(Key key) {
    Formula formula = known.get(key);
    if (formula == null) {
      formula = new Formula(size++, key, inputsOf(key.operands), Range.of(key));
      known.put(key, formula);
    }
    steps += 1 + key.operands.length + formula.inputs.length;
    if (steps > STEPS_PER_CHECK) {
      steps = 0;
      Parallel.checkInterrupt();
    }
    return formula;
  }

  /** Returns the union of the operands' inputs, in the array of one of them if that holds it. */
  private static int[] inputsOf(Formula[] operands) {
    int[] longest = NO_INPUTS;
    int total = 0;
    for (Formula operand : operands) {
      longest = operand.inputs.length > longest.length ? operand.inputs : longest;
      total += operand.inputs.length;
    }
    if (total == longest.length) {
      return longest;
    }
    int[] all = new int[total];
    total = 0;
    for (Formula operand : operands) {
      System.arraycopy(operand.inputs, 0, all, total, operand.inputs.length);
      total += operand.inputs.length;
    }
    Arrays.sort(all);
    int count = 1;
    for (int input : all) {
      if (input != all[count - 1]) {
        all[count++] = input;
      }
    }
    return count == longest.length ? longest : Arrays.copyOf(all, count);
  }
}

package dev.lff.inference.hostile;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.deterministic;
import static java.lang.Math.abs;

import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Random compositions of every operator, each defined wherever its variables can be. */
record Formulas(Sketch sketch) {
  private static final List<Operator> ORDERS =
      List.of(Operator.LESS, Operator.LESS_OR_EQUAL, Operator.GREATER, Operator.GREATER_OR_EQUAL);

  /** Returns an expression of about this many operations, not counting changes of scale. */
  Expression any(int operations) {
    if (operations <= 0) {
      return variable();
    }
    if (sketch.chance(0.5)) {
      return unary(any(operations - 1));
    }
    int left = sketch.random.nextInt(operations);
    Expression a = any(left);
    return binary(a, other(a, operations - 1 - left));
  }

  /** Returns an expression whose bulk is near 0, and about 1 wide. */
  Expression standard(Expression e) {
    double spread = sketch.spread(e);
    double centre = Sketch.rounded(sketch.bulk(e)[Sketch.TYPICAL / 2], spread);
    Expression centred = abs(centre) <= 2 * spread ? e : minus(e, centre);
    return spread >= 0.4 && spread <= 2 ? centred : centred.dividedBy(spread);
  }

  /** Returns a positive expression of about 1. */
  Expression positive() {
    Expression z = standard(any(sketch.random.nextInt(2)));
    return switch (sketch.random.nextInt(4)) {
      case 0 -> Expression.abs(z).plus(sketch.size(0.05, 1));
      case 1 -> Expression.sqrt(z.pow(2).plus(sketch.size(0.01, 1)));
      case 2 -> Expression.exp(Expression.tanh(z).times(sketch.size(0.5, 3)));
      default -> Expression.invLogit(z).plus(sketch.size(0.05, 1));
    };
  }

  /** Returns a probability, which may be steep in its variables, or very near 0 or 1. */
  Expression probability() {
    Expression e = any(sketch.random.nextInt(2));
    return switch (sketch.random.nextInt(5)) {
      case 0 -> Expression.invLogit(standard(e).plus(sketch.oneOf(-40, -20, -8, 8, 20, 40)));
      case 1 -> Expression.invLogit(steep(e));
      case 2 -> peak(e).times(0.9).plus(sketch.size(1e-9, 0.05));
      case 3 -> event().times(0.9).plus(sketch.size(1e-9, 0.05));
      default -> Expression.invLogit(standard(e));
    };
  }

  /** Returns a comparison: with a threshold, between two expressions, or between related values. */
  Expression event() {
    Expression a = any(sketch.random.nextInt(2));
    return switch (sketch.random.nextInt(7)) {
      case 0, 1 -> rare(a);
      case 2 -> sketch.pick(ORDERS).of(a, constant(sketch.threshold(a, false)));
      case 3 -> {
        Expression b = beside(a, other(a, 0));
        yield sketch.pick(ORDERS).of(a, apart(a, b));
      }
      case 4 -> {
        Expression b = other(a, 0);
        Expression difference = a.minus(b);
        double margin = sketch.threshold(difference, true);
        yield (sketch.isHigh(difference, margin) ? Operator.GREATER : Operator.LESS)
            .of(a, minus(b, -margin));
      }
      default -> related(a);
    };
  }

  /** Returns an expression that is held at a constant on one side of a threshold. */
  Expression clipped(Expression e) {
    double bound = sketch.threshold(e, sketch.chance(0.4));
    return switch (sketch.random.nextInt(4)) {
      case 0 -> Expression.max(minus(e, bound), 0);
      case 1 -> Expression.min(e, bound);
      case 2 -> e.minus(Expression.min(e, bound));
      default -> Expression.min(Expression.max(minus(e, bound), 0), sketch.spread(e));
    };
  }

  private Expression variable() {
    List<Variable> numbers = sketch.numbers();
    if (numbers.isEmpty() || sketch.chance(0.08)) {
      return sketch.pick(sketch.known);
    }
    return sketch.chance(0.4) ? numbers.get(numbers.size() - 1) : sketch.pick(numbers);
  }

  /** Returns a second operand, which most often brings in another variable. */
  private Expression other(Expression first, int operations) {
    Expression second = any(operations);
    for (int i = 0; i < 3 && first.variables().containsAll(second.variables()); i++) {
      second = any(operations);
    }
    return second.equals(first) && sketch.chance(0.85) ? unary(second) : second;
  }

  private Expression unary(Expression e) {
    Expression z = standard(e);
    Expression size = sketch.positive.contains(e) ? e : Expression.abs(z);
    return switch (sketch.random.nextInt(16)) {
      case 0 -> Expression.exp(z.times(sketch.oneOf(-2.5, -1, 0.5, 1, 2.5)));
      case 1 ->
          Expression.exp(
              size.dividedBy(Sketch.rounded(sketch.spread(size) * sketch.size(0.002, 1))).negate());
      case 2 -> Expression.log(sketch.positive.contains(e) ? e : Expression.abs(offset(e)));
      case 3 -> Expression.sqrt(size);
      case 4 -> Expression.abs(offset(e));
      case 5 -> wave(z);
      case 6 -> Expression.tanh(sketch.chance(0.5) ? z : steep(e));
      case 7 -> Expression.invLogit(sketch.chance(0.5) ? z : steep(e));
      case 8 -> (sketch.chance(0.5) ? e : z).pow(sketch.oneOf(2, 2, 3, 4));
      case 9 -> peak(e);
      case 10 ->
          sketch.positive.contains(e)
              ? e.pow(sketch.oneOf(-1, -0.25, 0.3, 1.5))
              : constant(1).dividedBy(offset(e));
      case 11 -> clipped(e);
      case 12, 13 ->
          e.plus(
              rare(sketch.chance(0.6) ? e : variable())
                  .times(Sketch.rounded(sketch.spread(e) * sketch.size(1e2, 1e9))));
      case 14 -> e.times(sketch.size(1e-9, 1e9));
      default -> e.negate().plus(Sketch.rounded(sketch.spread(e) * sketch.size(1, 1e6)));
    };
  }

  private Expression binary(Expression a, Expression b) {
    return switch (sketch.random.nextInt(11)) {
      case 0, 1 -> a.plus(alike(a, b));
      case 2 -> a.minus(alike(a, b));
      case 3 -> a.times(b);
      case 4 -> standard(a).times(standard(b));
      case 5 ->
          a.dividedBy(
              sketch.positive.contains(b)
                  ? b
                  : sketch.chance(0.3) ? offset(b) : standard(b).pow(2).plus(sketch.size(1e-4, 1)));
      case 6 -> Expression.min(a, beside(a, b));
      case 7 -> Expression.max(a, beside(a, b));
      case 8 -> Expression.abs(standard(a)).plus(0.5).pow(Expression.tanh(standard(b)).times(2));
      case 9 -> a.times(sketch.pick(ORDERS).of(b, constant(sketch.threshold(b, false))));
      default -> a.plus(event().times(alike(a, b)));
    };
  }

  /** Compares the lesser or greater of two values with one of them. */
  private Expression related(Expression a) {
    List<Variable> extremes =
        sketch.numbers().stream()
            .filter(
                v ->
                    sketch.conditionals.get(v) instanceof Conditional.Deterministic point
                        && point.value() instanceof Expression.Operation operation
                        && (operation.operator() == Operator.MIN
                            || operation.operator() == Operator.MAX)
                        && sketch.known.containsAll(operation.variables()))
            .toList();
    Expression extreme;
    List<Expression> parts;
    if (extremes.isEmpty()) {
      parts = List.of(a, beside(a, other(a, 0)));
      extreme = new Expression.Operation(sketch.chance(0.5) ? Operator.MIN : Operator.MAX, parts);
    } else {
      Variable named = sketch.pick(extremes);
      extreme = named;
      parts =
          ((Conditional.Deterministic) sketch.conditionals.getOrDefault(named, deterministic(0)))
              .value()
              .operands();
    }
    apart(parts.get(0), parts.get(1));
    return (sketch.chance(0.4)
            ? sketch.pick(ORDERS)
            : sketch.chance(0.6) ? Operator.EQUAL : Operator.NOT_EQUAL)
        .of(extreme, parts.get(0));
  }

  /** Returns b, unless it comes so near a that rounding would decide a comparison. */
  private Expression apart(Expression a, Expression b) {
    double[] first = sketch.draws(a);
    double[] second = sketch.draws(b);
    if (!a.equals(b)
        && IntStream.range(0, Sketch.ROWS)
            .anyMatch(r -> abs(first[r] - second[r]) <= 1e-12 * abs(first[r]))) {
      throw new Sketch.DeadEnd();
    }
    return b;
  }

  private Expression rare(Expression e) {
    double bound = sketch.threshold(e, true);
    return sketch.isHigh(e, bound) ? e.above(bound) : e.below(bound);
  }

  private Expression wave(Expression z) {
    // No quadrature follows a wave out into a heavy tail.
    boolean light = Arrays.stream(sketch.draws(z)).allMatch(x -> abs(x) < 30);
    Expression angle = (light ? z : Expression.tanh(z)).times(sketch.size(0.5, 4));
    return sketch.chance(0.5) ? Expression.sin(angle) : Expression.cos(angle);
  }

  private Expression peak(Expression e) {
    Expression square = steep(e).pow(2);
    return sketch.chance(0.7)
        ? Expression.exp(square.negate())
        : constant(1).dividedBy(square.plus(1));
  }

  private Expression steep(Expression e) {
    return minus(e, sketch.threshold(e, sketch.chance(0.2)))
        .dividedBy(Sketch.rounded(sketch.spread(e) * sketch.size(1e-3, 0.3)));
  }

  /** Returns an expression that passes through 0 within the bulk, but has no mass there. */
  private Expression offset(Expression e) {
    return minus(e, sketch.threshold(e, false));
  }

  /** Returns b, in units that make it matter beside a. */
  private Expression alike(Expression a, Expression b) {
    double ratio = sketch.spread(a) / sketch.spread(b);
    return ratio > 0.03 && ratio < 30 ? b : b.times(Sketch.rounded(ratio));
  }

  /** Returns b, moved so that it is sometimes above a and sometimes below. */
  private Expression beside(Expression a, Expression b) {
    double[] differences = sketch.bulk(a.minus(b));
    if (a.equals(b) || (differences[0] < 0 && differences[Sketch.TYPICAL - 1] > 0)) {
      return b;
    }
    Expression scaled = alike(a, b);
    return minus(scaled, sketch.threshold(scaled.minus(a), false));
  }

  private static Expression minus(Expression e, double number) {
    return number < 0 ? e.plus(-number) : e.minus(number);
  }
}

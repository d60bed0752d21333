package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.law.Special;
import dev.lff.inference.internal.score.Interpolant;
import dev.lff.inference.internal.score.Scores;
import dev.lff.inference.internal.score.Step;
import dev.lff.inference.internal.score.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Chooses the instruction for a formula, in a form that loses few digits. */
final class Instructions {
  /** The scores of all probabilities that a double can hold. */
  private static final int FARTHEST = 40;

  private static final int CELLS_PER_UNIT = 12;

  /** A function of a noise alone: a call, and any operation on a multiple of it. */
  private record Fixed(
      ToDoubleFunction<double[]> function, List<Double> parameters, Op outer, double multiple) {}

  /** A query makes many tapes with the same few laws. */
  private static final LoadingCache<Fixed, Interpolant> TABLES =
      CacheBuilder.newBuilder().maximumSize(512).build(CacheLoader.from(Instructions::table));

  private final Circuit circuit;
  private final ToIntFunction<Formula> slots;

  Instructions(Circuit circuit, ToIntFunction<Formula> slots) {
    this.circuit = circuit;
    this.slots = slots;
  }

  Instruction of(Formula f) {
    return switch (f.op()) {
      case SUM -> sum(f);
      case LOG -> log(f);
      case SOFTPLUS -> Instruction.unary(Scores::softplus, slot(f.operand(0)));
      case LOG_GAMMA -> Instruction.unary(Special::logGamma, slot(f.operand(0)));
      case LOG_SUM_EXP ->
          Instruction.call(
              x -> Arrays.stream(x).reduce(NEGATIVE_INFINITY, Scores::logSum), operands(f));
      case OPERATOR -> operator((Operator) requireNonNull(f.function()), f);
      case CALL ->
          fixed(f)
              .map(fixed -> lookUp(fixed, f))
              .orElseGet(() -> Instruction.call(code(f), operands(f)));
      case EXP, INV_LOGIT -> ofQuantile(f).orElseGet(() -> plain(f));
      case PRODUCT, RECIPROCAL, SQUARE, SQRT, SELECT, GUARD -> plain(f);
      case CONSTANT, INPUT -> throw new AssertionError(f.op());
    };
  }

  private Instruction plain(Formula f) {
    return Instruction.of(Instruction.Code.valueOf(f.op().name()), operands(f));
  }

  /** The value of a positive or a bounded variable takes one look-up. */
  private Optional<Instruction> ofQuantile(Formula f) {
    Formula argument = f.operand(0);
    if (argument.terms().size() != 1 || argument.constant() != 0) {
      return Optional.empty();
    }
    Formula quantile = argument.terms().get(0);
    return fixed(quantile)
        .filter(unused -> quantile.function() instanceof Transport.Quantile)
        .map(
            inner ->
                lookUp(
                    new Fixed(inner.function, inner.parameters, f.op(), argument.coefficient(0)),
                    quantile));
  }

  private static Optional<Fixed> fixed(Formula call) {
    if (!(call.function() instanceof Transport || call.function() instanceof Step)) {
      return Optional.empty();
    }
    List<Formula> parameters = call.operands().subList(1, call.operands().size());
    return parameters.stream().allMatch(Formula::isConstant)
        ? Optional.of(
            new Fixed(code(call), parameters.stream().map(Formula::constant).toList(), Op.CALL, 1))
        : Optional.empty();
  }

  private Instruction lookUp(Fixed fixed, Formula call) {
    return Instruction.unary(TABLES.getUnchecked(fixed), slot(call.operand(0)));
  }

  private Instruction sum(Formula f) {
    double constant = f.constant();
    if (f.terms().size() == 1 && Math.abs(f.coefficient(0)) == Math.abs(constant)) {
      Formula term = f.operand(0);
      double sign = f.coefficient(0) / constant;
      if (term.op() == Op.INV_LOGIT && sign < 0) {
        return Instruction.unary(x -> constant / (1 + Math.exp(x)), slot(term.operand(0)));
      }
      if (term.op() == Op.EXP && sign < 0) {
        return Instruction.unary(x -> -constant * Math.expm1(x), slot(term.operand(0)));
      }
      if (term.function() == Operator.TANH) {
        return Instruction.unary(
            x -> 2 * constant / (1 + Math.exp(-2 * sign * x)), slot(term.operand(0)));
      }
      if (term.function() == Operator.COS && sign < 0) {
        return Instruction.unary(
            x -> 2 * constant * Math.pow(Math.sin(x / 2), 2), slot(term.operand(0)));
      }
    }
    double[] multiples = IntStream.range(0, f.terms().size()).mapToDouble(f::coefficient).toArray();
    return Instruction.sum(constant, multiples, operands(f));
  }

  private Instruction log(Formula f) {
    Formula a = f.operand(0);
    if (a.op() != Op.SUM || a.constant() != 1) {
      return Instruction.of(Instruction.Code.LOG, slot(a));
    }
    Formula rest = circuit.sum().plusTermsOf(1, a).plus(-1).build();
    if (a.terms().size() == 1 && a.operand(0).op() == Op.EXP && a.coefficient(0) > 0) {
      return Instruction.unary(Scores::softplus, slot(circuit.log(rest)));
    }
    return Instruction.call(
        x -> Math.abs(x[1]) < 0.5 ? Math.log1p(x[1]) : Math.log(x[0]),
        new int[] {slot(a), slot(rest)});
  }

  private Instruction operator(Operator operator, Formula f) {
    if (operator.isComparison()) {
      return Instruction.unary(
          margin -> operator.apply(margin, 0),
          slot(Margins.of(circuit, f.operand(0), f.operand(1))));
    }
    return switch (operator) {
      case MIN -> Instruction.of(Instruction.Code.MIN, operands(f));
      case MAX -> Instruction.of(Instruction.Code.MAX, operands(f));
      case POWER -> Instruction.call(x -> Math.pow(x[0], x[1]), operands(f));
      default -> Instruction.unary(x -> operator.apply(x, 0), slot(f.operand(0)));
    };
  }

  @SuppressWarnings("unchecked") // Circuit.call takes no other function.
  private static ToDoubleFunction<double[]> code(Formula call) {
    return (ToDoubleFunction<double[]>) requireNonNull(call.function());
  }

  private static Interpolant table(Fixed fixed) {
    DoubleUnaryOperator function;
    if (fixed.outer == Op.CALL) {
      function =
          z ->
              fixed.function.applyAsDouble(
                  Doubles.toArray(Lists.asList(z, fixed.parameters.toArray(Double[]::new))));
    } else {
      Interpolant inner =
          TABLES.getUnchecked(new Fixed(fixed.function, fixed.parameters, Op.CALL, 1));
      Operator outer = fixed.outer == Op.EXP ? Operator.EXP : Operator.INV_LOGIT;
      function = z -> outer.apply(fixed.multiple * inner.applyAsDouble(z), 0);
    }
    return new Interpolant(function, -FARTHEST, FARTHEST, 2 * FARTHEST * CELLS_PER_UNIT);
  }

  private int slot(Formula f) {
    return slots.applyAsInt(f);
  }

  private int[] operands(Formula f) {
    return f.operands().stream().mapToInt(slots).toArray();
  }
}

package dev.lff.inference.internal.noise;

import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.score.Interpolant;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** One operation of a {@link Tape}, which reads some slots and gives the value of another. */
final class Instruction {
  enum Code {
    SCALE,
    SUM,
    PRODUCT,
    RECIPROCAL,
    SQUARE,
    SQRT,
    EXP,
    LOG,
    INV_LOGIT,
    MIN,
    MAX,
    SELECT,
    GUARD,
    /** Apart from other functions, so that the compiler can inline it. */
    TABLE,
    /** Any function of one slot. */
    UNARY,
    CALL
  }

  private final Code code;
  final int[] in;
  private final int first;
  private final double[] multiples;
  private final double constant;
  private final DoubleUnaryOperator unary;
  private final ToDoubleFunction<double[]> call;

  private Instruction(
      Code code,
      int[] in,
      double[] multiples,
      double constant,
      DoubleUnaryOperator unary,
      ToDoubleFunction<double[]> call) {
    this.code = code;
    this.in = in;
    this.multiples = multiples;
    this.constant = constant;
    this.unary = unary;
    this.call = call;
    first = in[0];
  }

  static Instruction of(Code code, int... in) {
    return new Instruction(code, in, new double[0], 0, x -> x, x -> 0);
  }

  static Instruction sum(double constant, double[] multiples, int[] in) {
    boolean scales = in.length == 1 && constant == 0;
    return new Instruction(
        scales ? Code.SCALE : Code.SUM,
        in,
        multiples,
        scales ? multiples[0] : constant,
        x -> x,
        x -> 0);
  }

  static Instruction unary(DoubleUnaryOperator function, int in) {
    return new Instruction(
        function instanceof Interpolant ? Code.TABLE : Code.UNARY,
        new int[] {in},
        new double[0],
        0,
        function,
        x -> 0);
  }

  static Instruction call(ToDoubleFunction<double[]> function, int[] in) {
    return new Instruction(Code.CALL, in, new double[0], 0, x -> x, function);
  }

  /** Returns about how many nanoseconds it takes. */
  double cost() {
    return call instanceof Costly costly ? costly.cost() : code == Code.CALL ? 150 : 8;
  }

  double apply(double[] values) {
    double a = values[first];
    return switch (code) {
      case SCALE -> constant * a;
      case SUM -> sum(values);
      case PRODUCT -> product(a, values[in[1]]);
      case RECIPROCAL -> 1 / a;
      case SQUARE -> a * a;
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> a == 1 ? 0 : Math.log(a);
      case INV_LOGIT -> 1 / (1 + Math.exp(-a));
      case MIN -> Math.min(a, values[in[1]]);
      case MAX -> Math.max(a, values[in[1]]);
      case SELECT -> a >= 0 && a < in.length - 1 ? values[in[1 + (int) a]] : Double.NaN;
      case GUARD -> a >= 0 ? 0 : Double.NaN;
      case TABLE -> ((Interpolant) unary).applyAsDouble(a);
      case UNARY -> unary.applyAsDouble(a);
      case CALL -> call(values);
    };
  }

  private double sum(double[] values) {
    double sum = constant;
    double size = Math.abs(constant);
    for (int i = 0; i < in.length; i++) {
      double term = multiples[i] * values[in[i]];
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum) < Sum.TIE * size ? 0 : sum;
  }

  /** An infinite factor has overflowed, so 0 times it is 0. */
  private static double product(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) && !Double.isNaN(a) && !Double.isNaN(b) ? 0 : product;
  }

  private double call(double[] values) {
    double[] arguments = new double[in.length];
    for (int i = 0; i < in.length; i++) {
      arguments[i] = values[in[i]];
    }
    return call.applyAsDouble(arguments);
  }
}

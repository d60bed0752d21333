package dev.lff.inference.internal.circuit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import dev.lff.core.Operator;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.Special;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The loops of each operation over a batch. A result never shares its array with an operand. */
final class Kernels {
  /** Beyond this, differences of log gamma functions are rounding, and could pass for a peak. */
  private static final double LARGEST_GAMMA = 1e12;

  private static final int CALLS_BETWEEN_CHECKS = 8;

  private Kernels() {}

  /** Applies anything but a sum to the first {@code n} entries of the operands. */
  static void apply(Op op, @Nullable Object function, double[][] x, double[] out, int n) {
    switch (op) {
      case PRODUCT -> product(x[0], x[1], out, n);
      case SQUARE -> product(x[0], x[0], out, n);
      case RECIPROCAL -> reciprocal(x[0], out, n);
      case SQRT -> sqrt(x[0], out, n);
      case EXP -> Exponentials.exp(x[0], out, n);
      case LOG -> log(x[0], out, n);
      case SOFTPLUS -> softplus(x[0], out, n);
      case INV_LOGIT -> invLogit(x[0], out, n);
      case LOG_GAMMA -> logGamma(x[0], out, n);
      case LOG_SUM_EXP -> logSumExp(x, out, n);
      case SELECT -> select(x, out, n);
      case GUARD -> guard(x[0], out, n);
      case OPERATOR -> operator((Operator) requireNonNull(function), x[0], x[x.length - 1], out, n);
      case CALL -> call(requireNonNull(function), x, out, n);
      case CONSTANT, INPUT, SUM -> throw new AssertionError(op);
    }
  }

  /** Adds multiples of up to four operands to a constant, or else to what the result holds. */
  static void sum(double constant, boolean adds, double[] c, double[][] x, double[] out, int n) {
    if (!adds) {
      Arrays.fill(out, 0, n, constant);
    }
    if (x.length == 4) {
      Vectors.axpy4(c, 0, x[0], x[1], x[2], x[3], out, 0, n);
      return;
    }
    for (int k = 0; k < x.length; k++) {
      axpy(c[k], x[k], out, n);
    }
  }

  private static void axpy(double c, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += c * a[i];
    }
  }

  private static void product(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void reciprocal(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 1 / a[i];
    }
  }

  private static void sqrt(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void log(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.log(a[i]);
    }
  }

  private static void softplus(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
    Exponentials.logOnePlusExpOfMinus(out, n);
    for (int i = 0; i < n; i++) {
      out[i] += Math.max(a[i], 0);
    }
  }

  private static void invLogit(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = -a[i];
    }
    Exponentials.exp(out, out, n);
    for (int i = 0; i < n; i++) {
      out[i] = 1 / (1 + out[i]);
    }
  }

  private static void logGamma(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] < LARGEST_GAMMA ? Special.logGamma(a[i]) : Double.NaN;
    }
  }

  private static void logSumExp(double[][] x, double[] out, int n) {
    if (x.length == 2) {
      logAddExp(x[0], x[1], out, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      double largest = NEGATIVE_INFINITY;
      for (double[] operand : x) {
        largest = Math.max(largest, operand[i]);
      }
      double sum = 0;
      for (double[] operand : x) {
        sum += operand[i] - largest > -40 ? Math.exp(operand[i] - largest) : 0;
      }
      out[i] = largest + Math.log(sum);
    }
  }

  private static void logAddExp(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      // Two terms of minus infinity must not give NaN.
      out[i] = Math.abs(Math.max(a[i], -Double.MAX_VALUE) - b[i]);
    }
    Exponentials.logOnePlusExpOfMinus(out, n);
    for (int i = 0; i < n; i++) {
      out[i] += Math.max(a[i], b[i]);
    }
  }

  private static void select(double[][] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[1 + (int) x[0][i]][i];
    }
  }

  private static void guard(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] >= 0 ? 0 : Double.NaN;
    }
  }

  private static void operator(Operator operator, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = operator.apply(a[i], b[i]);
    }
  }

  @SuppressWarnings("unchecked") // Circuit.call takes no other function.
  private static void call(Object function, double[][] x, double[] out, int n) {
    double[] arguments = new double[x.length];
    for (int i = 0; i < n; i++) {
      // Nothing bounds the time that a call takes.
      if (i % CALLS_BETWEEN_CHECKS == 0) {
        Parallel.checkInterrupt();
      }
      for (int k = 0; k < x.length; k++) {
        arguments[k] = x[k][i];
      }
      out[i] = ((ToDoubleFunction<double[]>) function).applyAsDouble(arguments);
    }
  }
}

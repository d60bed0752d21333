package dev.lff.inference.internal.law;

import org.apache.commons.math3.special.Gamma;

/** Special functions, in the forms that densities need. */
public final class Special {
  public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** From this power on, a density is smooth enough at its bound to need no special rule. */
  private static final double SMOOTH_POWER = 6;

  private static final double[] LOG_FACTORIALS = logFactorials(1024);

  private Special() {}

  private static double[] logFactorials(int size) {
    double[] logs = new double[size];
    for (int n = 2; n < size; n++) {
      logs[n] = logs[n - 1] + Math.log(n);
    }
    return logs;
  }

  static double logFactorial(double n) {
    return logGamma(n + 1);
  }

  public static double logGamma(double x) {
    int whole = (int) x;
    return whole == x && whole >= 1 && whole <= LOG_FACTORIALS.length
        ? LOG_FACTORIALS[whole - 1]
        : Gamma.logGamma(x);
  }

  /** Returns {@code a * log(y)}, which is 0 when a is. */
  static double timesLog(double a, double y) {
    return a == 0 ? 0 : a * Math.log(y);
  }

  public static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(Math.log(size > 1e8 ? 2 * size : size + Math.sqrt(1 + x * x)), x);
  }

  /** Returns the power as {@link Law#lowerPower} wants it: 1 unless it needs the special rule. */
  static double singularPower(double power) {
    return power >= SMOOTH_POWER || power == Math.rint(power) ? 1 : power;
  }

  /** Returns what a factor {@code y^(power - 1)} adds to a score, with y relative to the centre. */
  static double powerScore(double power, double y) {
    return power == Math.rint(power) ? 0 : 2.5 / (1 + power / 4) * Math.log(y);
  }

  /** Returns the negligible part of such a factor's range, relative to the centre. */
  static double powerCore(double power) {
    return power < SMOOTH_POWER ? 0 : Math.exp(-1 - 33 / power);
  }
}

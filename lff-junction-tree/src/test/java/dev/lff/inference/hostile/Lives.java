package dev.lff.inference.hostile;

import static java.lang.Double.NaN;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.pow;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Independent Weibull lives, in a system that fails when k of them have ended. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Lives(double[] shapes, double[] scales, int k) {
  /** Returns the distribution of the system's life, which is of about the given size. */
  Distribution system(double unit) {
    DoubleUnaryOperator density = t -> t > 0 ? Arrays.stream(densities(t)).sum() : 0;
    return Distribution.of(
        -100,
        12,
        0,
        u -> unit * exp(u),
        u -> unit * exp(u) * density.applyAsDouble(unit * exp(u)),
        density);
  }

  /** Returns whether the first life ended before, with or after a system that failed at t. */
  Distribution orderOfFirst(double t) {
    double[] densities = densities(t);
    return Arrays.stream(densities).sum() > 0
        ? Distribution.states(densities)
        : Distribution.states(0, 1, 0);
  }

  /** Returns the first life given that order. Its cumulative hazard is a truncated exponential. */
  Distribution first(double t, int order) {
    double reached = pow(t / scales[0], shapes[0]);
    DoubleUnaryOperator life = hazard -> scales[0] * pow(hazard, 1 / shapes[0]);
    return switch (order) {
      case 0 ->
          Distribution.of(
              -60,
              60,
              0,
              u -> life.applyAsDouble(reached * Distribution.logistic(u)),
              u ->
                  exp(-reached * Distribution.logistic(u))
                      * reached
                      / -expm1(-reached)
                      / (2 + 2 * cosh(u)),
              x -> NaN);
      case 1 -> Distribution.point(t);
      default ->
          Distribution.of(
              -60, 7, 0, u -> life.applyAsDouble(reached + exp(u)), u -> exp(u - exp(u)), x -> NaN);
    };
  }

  /** Returns the density of a failure at t, split by the order of the first life. */
  private double[] densities(double t) {
    // By the number of the other lives that ended before t: with none ending at t, and with one.
    double[] none = new double[k + 1];
    double[] one = new double[k + 1];
    none[1] = 1;
    for (int i = shapes.length - 1; ; i--) {
      double hazard = pow(t / scales[i], shapes[i]);
      double alive = exp(-hazard);
      double ended = -expm1(-hazard);
      double ending = shapes[i] / t * hazard * alive;
      if (i == 0) {
        return new double[] {ended * one[k - 1], ending * none[k], alive * one[k]};
      }
      // Counts are stored one place up, so that the place before the first holds 0.
      for (int n = k; n > 0; n--) {
        one[n] = one[n] * alive + one[n - 1] * ended + none[n] * ending;
        none[n] = none[n] * alive + none[n - 1] * ended;
      }
    }
  }
}

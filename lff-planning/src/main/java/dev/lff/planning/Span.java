package dev.lff.planning;

import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.LegendreBasis;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Support;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values that a state variable can have after a step.
 *
 * @param isFinite whether they are only those a whole number of steps from the lower bound
 */
record Span(Variable variable, double lower, double upper, boolean isFinite) {
  /** Beyond this many functions a variable, quadrature costs more than they repay; empirical. */
  private static final int FINEST = 128;

  static Span of(Variable variable, Support support) {
    return new Span(
        variable,
        support.lower(),
        support.upper(),
        support.isWhole() || support.lower() == support.upper());
  }

  /** Returns the number of values, which may be infinite. */
  double count() {
    return isFinite ? upper - lower + 1 : Double.POSITIVE_INFINITY;
  }

  boolean contains(double value) {
    return value >= lower && value <= upper && (!isFinite || isOnLattice(value));
  }

  boolean isOnLattice(double value) {
    return value - lower == Math.rint(value - lower);
  }

  /** Returns the value that a share of the span, from 0 to 1, lies below. */
  double at(double share) {
    return Math.min(
        upper, lower + (isFinite ? Math.floor(share * count()) : share * (upper - lower)));
  }

  /** Returns the most functions that {@link #waves} gives, counting the constant. */
  int finest() {
    return (int) Math.min(count(), variable instanceof Discrete ? count() : FINEST);
  }

  /**
   * Returns the slowest orthonormal functions after the constant: polynomials on a continuum, and
   * cosines on a finite set. A larger size gives the same ones and more.
   */
  Factors waves(int size) {
    Basis basis =
        isFinite
            ? CosineBasis.of(lower - 0.5, upper + 0.5, size)
            : LegendreBasis.of(lower, upper, size);
    if (variable instanceof Discrete discrete) {
      double[][] atStates = new double[size][discrete.size()];
      basis.evaluateAll(IntStream.range(0, discrete.size()).asDoubleStream().toArray(), atStates);
      return new Factors(this, Axis.of(discrete), Arrays.copyOfRange(atStates, 1, size));
    }
    double[][] units = new double[size - 1][size];
    for (int j = 1; j < size; j++) {
      units[j - 1][j] = 1;
    }
    return new Factors(this, Axis.of(variable, basis), units);
  }

  /** Returns no function at all, for a variable that nothing depends on. */
  Factors none() {
    return waves(1);
  }
}

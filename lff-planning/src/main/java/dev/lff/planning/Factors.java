package dev.lff.planning;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Axis;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Some functions of one state variable. First come the waves, each a combination of the functions
 * of a basis. Then come the blends, each a combination of the constant 1 and the first waves, whose
 * expectations therefore need no integral of their own.
 */
final class Factors {
  private final Axis axis;
  private final double[][] waves;
  private final List<double[]> blends;
  private final Moments moments;

  /** Keeps the waves' coefficients, a row for each. */
  Factors(Span span, Axis axis, double[][] waves) {
    this.axis = axis;
    this.waves = waves;
    blends = List.of();
    moments = new Moments(span, axis.basis());
  }

  private Factors(Factors base, List<double[]> blends) {
    this.blends = blends;
    axis = base.axis;
    waves = base.waves;
    moments = base.moments;
  }

  Factors with(double[] blend) {
    return new Factors(this, ImmutableList.<double[]>builder().addAll(blends).add(blend).build());
  }

  Factors withBlendsOf(Factors other) {
    return new Factors(this, other.blends);
  }

  /** Tells whether these functions begin with all of the other's. */
  boolean extendsOn(Factors other) {
    return waves == other.waves
        && blends.size() >= other.blends.size()
        && blends.subList(0, other.blends.size()).equals(other.blends);
  }

  Axis axis() {
    return axis;
  }

  int waves() {
    return waves.length;
  }

  int size() {
    return waves.length + blends.size();
  }

  /** Returns a function's coefficients in the basis. */
  double[] coefficients(int function) {
    return function < waves.length ? waves[function] : blend(function, axis.basis().one(), waves);
  }

  /** Returns the values at some points, by function and point. */
  double[][] at(double[] points) {
    double[][] values = new double[axis.size()][points.length];
    axis.basis().evaluateAll(points, values);
    return combine(values);
  }

  /** Returns the expectations one step after some states, by function and state. */
  double[][] after(Transition transition, int form, double[][] states) {
    return size() == 0 ? new double[0][] : combine(transition.expectations(form, moments, states));
  }

  private double[][] combine(double[][] ofBasis) {
    double[][] combined = new double[waves.length][ofBasis[0].length];
    for (int wave = 0; wave < waves.length; wave++) {
      for (int j = 0; j < ofBasis.length; j++) {
        if (waves[wave][j] != 0) {
          Vectors.axpy(waves[wave][j], ofBasis[j], combined[wave]);
        }
      }
    }
    return completed(combined);
  }

  /** Returns a row of values or expectations for every function, given the waves' at least. */
  double[][] completed(double[][] first) {
    double[][] all = Arrays.copyOf(first, size());
    for (int function = first.length; function < all.length; function++) {
      all[function] = blend(function, Vectors.ones(first[0].length), first);
    }
    return all;
  }

  private double[] blend(int function, double[] ofOne, double[][] ofWaves) {
    double[] weights = blends.get(function - waves.length);
    double[] sum = Vectors.scaled(weights[0], ofOne);
    for (int j = 1; j < weights.length; j++) {
      Vectors.axpy(weights[j], ofWaves[j - 1], sum);
    }
    return sum;
  }
}

package dev.lff.core;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The working form of compression: terms in {@link Orthonormal} coordinates, whose factors have
 * norm 1 and whose weights are near 1 at most. The scale is held apart as a power of two, so no
 * square overflows or underflows.
 */
final class UnitTerms {
  /** Terms whose overlaps with all others are held at once. */
  private static final int BLOCK = 256;

  /** The least exponent at which the weights can carry the scale and keep their digits. */
  private static final int MIN_EXPONENT = -1000;

  final List<Axis> axes;
  final double[] weights;
  final List<double[]> factors;
  private final int exponent;

  private UnitTerms(List<Axis> axes, double[] weights, List<double[]> factors, int exponent) {
    this.axes = axes;
    this.weights = weights;
    this.factors = factors;
    this.exponent = exponent;
  }

  static UnitTerms of(Terms terms) {
    int count = terms.termCount();
    double[] weights = terms.weights.clone();
    int[] exponents = new int[count];
    Arrays.setAll(exponents, term -> takeExponent(weights, term));
    List<double[]> factors = new ArrayList<>();
    for (int k = 0; k < terms.axes().size(); k++) {
      Axis axis = terms.axes().get(k);
      double[] factor = Orthonormal.to(axis.basis(), terms.factors.get(k));
      for (int term = 0; term < count; term++) {
        exponents[term] += Vectors.takeExponent(factor, term * axis.size(), axis.size());
        weights[term] *= Vectors.normalize(factor, term * axis.size(), axis.size());
        exponents[term] += takeExponent(weights, term);
      }
      factors.add(factor);
    }
    int largest = Integer.MIN_VALUE / 2;
    for (int term = 0; term < count; term++) {
      largest = weights[term] == 0 ? largest : Math.max(largest, exponents[term]);
    }
    for (int term = 0; term < count; term++) {
      weights[term] = Math.scalb(weights[term], exponents[term] - largest);
    }
    int[] nonZero = IntStream.range(0, count).filter(term -> weights[term] != 0).toArray();
    return new UnitTerms(terms.axes(), weights, factors, largest).select(nonZero);
  }

  private static int takeExponent(double[] weights, int term) {
    return Vectors.takeExponent(weights, term, 1);
  }

  /** Returns other terms on the same axes and in the same scale. */
  UnitTerms with(double[] weights, List<double[]> factors) {
    return new UnitTerms(axes, weights, factors, exponent);
  }

  /** Returns some of the terms. */
  UnitTerms select(int[] terms) {
    List<double[]> selected = new ArrayList<>();
    for (int k = 0; k < axes.size(); k++) {
      selected.add(Matrices.selectRows(factors.get(k), size(k), terms));
    }
    return with(Matrices.selectRows(weights, 1, terms), selected);
  }

  /**
   * Puts the scale back into the weights. A product of many peaks has values near 1 and a norm too
   * small for a double, so such a scale is shared among the factors instead.
   */
  Terms toTerms() {
    int rest = exponent;
    List<double[]> coefficients = new ArrayList<>();
    for (int k = 0; k < axes.size(); k++) {
      int share = exponent < MIN_EXPONENT ? rest / (axes.size() - k) : 0;
      double[] factor = Orthonormal.from(axes.get(k).basis(), factors.get(k));
      coefficients.add(scalb(factor, share));
      rest -= share;
    }
    return new Terms(axes, scalb(weights, rest), coefficients);
  }

  private static double[] scalb(double[] values, int exponent) {
    return Arrays.stream(values).map(value -> Math.scalb(value, exponent)).toArray();
  }

  /** Converts a norm back to the function's own scale. */
  double unscale(double value) {
    return Math.scalb(value, exponent);
  }

  /** Returns the norm below which the sum of the terms cannot be told from their rounding. */
  double rounding() {
    return 4 * Math.ulp(1.0) * axes.size() * Math.sqrt(Vectors.dot(weights, weights));
  }

  int count() {
    return weights.length;
  }

  int size(int axis) {
    return axes.get(axis).size();
  }

  /** Returns the inner product of each factor along an axis with each of another function's. */
  double[] overlaps(UnitTerms other, int axis) {
    return Matrices.multiplyByTranspose(
        factors.get(axis), other.factors.get(axis), count(), size(axis), other.count());
  }

  /** Returns the inner product of each term with each of another function's, without weights. */
  double[] overlaps(UnitTerms other) {
    double[] product = Vectors.ones(count() * other.count());
    for (int k = 0; k < axes.size(); k++) {
      Vectors.multiply(overlaps(other, k), product);
    }
    return product;
  }

  /** Returns the inner products of the terms with their sum, in O(d m² M) time and O(m) space. */
  SelfOverlap selfOverlap() {
    double[] projections = new double[count()];
    double mass = 0;
    for (int from = 0; from < count(); from += BLOCK) {
      Parallel.checkInterrupt();
      int first = from;
      int[] terms = new int[Math.min(BLOCK, count() - from)];
      Arrays.setAll(terms, i -> first + i);
      double[] block = overlaps(select(terms));
      for (int i = 0; i < count(); i++) {
        projections[i] += Vectors.dot(block, i * terms.length, weights, from, terms.length);
        for (int j = 0; j < terms.length; j++) {
          mass += Math.abs(weights[i] * block[i * terms.length + j] * weights[from + j]);
        }
      }
    }
    return new SelfOverlap(this, projections, mass);
  }
}

package dev.lff.regression.greedy;

import dev.lff.core.internal.Vectors;
import dev.lff.regression.internal.FactorUpdate;
import java.util.List;

/**
 * The part of the smoothness penalty that a new term {@code g} shares with the model {@code f} so
 * far: {@code Σₗ σₗ² ⟨∂ₗg, ∂ₗf⟩}. It is linear in each factor of {@code g}; its gradient is the
 * paper's {@code Rσ²}. Inner products are cached, so a gradient costs O(m(d + M)) for m terms.
 */
final class Coupling {
  private final List<double[][]> terms;
  private final double[] weights;
  private final double[] smoothness;

  /** By term and input: the inner product of that term's factor with the new term's. */
  private final double[][] overlaps;

  /** The same for the factors' derivatives, times σ². */
  private final double[][] slopeOverlaps;

  /** Starts from the given factors of the new term. Terms are indexed by input and frequency. */
  Coupling(List<double[][]> terms, double[] weights, double[] smoothness, double[][] factors) {
    this.terms = terms;
    this.weights = weights;
    this.smoothness = smoothness;
    overlaps = new double[terms.size()][factors.length];
    slopeOverlaps = new double[terms.size()][factors.length];
    for (int input = 0; input < factors.length; input++) {
      setFactor(input, factors[input]);
    }
  }

  /** Returns a whole model's penalty, {@code Σₗ σₗ² ‖∂ₗf‖²}, in O(m² d M). */
  static double penalty(List<double[][]> terms, double[] weights, double[] smoothness) {
    double penalty = 0;
    for (int term = 0; term < terms.size(); term++) {
      double[][] factors = terms.get(term);
      Coupling coupling = new Coupling(terms, weights, smoothness, factors);
      penalty += weights[term] * Vectors.dot(coupling.gradient(0, factors[0].length), factors[0]);
    }
    return penalty;
  }

  /** Records a change of one of the new term's factors. */
  void setFactor(int input, double[] factor) {
    double[] penalised = new double[factor.length];
    for (int j = 0; j < factor.length; j++) {
      penalised[j] = smoothness[input] * FactorUpdate.roughness(j) * factor[j];
    }
    for (int term = 0; term < terms.size(); term++) {
      overlaps[term][input] = Vectors.dot(terms.get(term)[input], factor);
      slopeOverlaps[term][input] = Vectors.dot(terms.get(term)[input], penalised);
    }
  }

  /** Returns the gradient with respect to the {@code size} coefficients of one factor. */
  double[] gradient(int input, int size) {
    double[] gradient = new double[size];
    for (int term = 0; term < terms.size(); term++) {
      // The product rule, accumulated so that no overlap, which may be zero, is divided out.
      double product = weights[term];
      double withOneSlope = 0;
      for (int other = 0; other < smoothness.length; other++) {
        if (other != input) {
          withOneSlope =
              withOneSlope * overlaps[term][other] + product * slopeOverlaps[term][other];
          product *= overlaps[term][other];
        }
      }
      double[] factor = terms.get(term)[input];
      for (int j = 0; j < size; j++) {
        gradient[j] +=
            (withOneSlope + product * smoothness[input] * FactorUpdate.roughness(j)) * factor[j];
      }
    }
    return gradient;
  }
}

package dev.lff.regression.bayesian;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Some rows, and what one chain keeps for each. Every loop over rows in training is here. */
final class Block {
  private final char[][] codes;
  private final double[] givenWeights;
  private final double[] weights;
  private final double[] residuals;

  /** The product of the open term's factors. */
  private final double[] products;

  /** Takes the bins of each input, and keeps all three arrays. */
  Block(char[][] codes, double[] labels, double[] weights) {
    this.codes = codes;
    this.weights = weights.clone();
    givenWeights = weights;
    residuals = labels;
    products = new double[labels.length];
  }

  /** Takes a term out of the model, to renew its factors in order. */
  void open(double weight, double[][] factors) {
    Arrays.fill(products, 1);
    int k = 0;
    for (; k + 2 < codes.length; k += 3) {
      multiplyByThree(k, factors);
    }
    for (; k < codes.length; k++) {
      char[] bins = codes[k];
      double[] factor = factors[k];
      for (int row = 0; row < products.length; row++) {
        products[row] *= factor[bins[row]];
      }
    }
    Vectors.axpy(weight, products, residuals);
  }

  private void multiplyByThree(int first, double[][] factors) {
    char[] bins0 = codes[first];
    char[] bins1 = codes[first + 1];
    char[] bins2 = codes[first + 2];
    double[] factor0 = factors[first];
    double[] factor1 = factors[first + 1];
    double[] factor2 = factors[first + 2];
    for (int row = 0; row < products.length; row++) {
      products[row] *= factor0[bins0[row]] * factor1[bins1[row]] * factor2[bins2[row]];
    }
  }

  /**
   * Multiplies the product p by the ratios of one input's new factor to its old one. In the same
   * pass, adds Σ w p² and Σ w p r for each bin of another input, in pairs.
   */
  void addBinSums(int renewed, double[] ratios, int input, double[] sums) {
    char[] renewedBins = codes[renewed];
    char[] bins = codes[input];
    for (int row = 0; row < products.length; row++) {
      double product = products[row] * ratios[renewedBins[row]];
      double weighted = product * weights[row];
      double residual = residuals[row];
      int at = 2 * bins[row];
      products[row] = product;
      sums[at] += weighted * product;
      sums[at + 1] += weighted * residual;
    }
  }

  /** As {@link #addBinSums}, with one pair of sums for all rows. */
  void addTermSums(int renewed, double[] ratios, double[] sums) {
    char[] renewedBins = codes[renewed];
    double squares = 0;
    double matches = 0;
    for (int row = 0; row < products.length; row++) {
      double product = products[row] * ratios[renewedBins[row]];
      double weighted = product * weights[row];
      products[row] = product;
      squares += weighted * product;
      matches += weighted * residuals[row];
    }
    sums[0] += squares;
    sums[1] += matches;
  }

  /** Puts the renewed term back into the model. */
  void close(double weight) {
    Vectors.axpy(-weight, products, residuals);
  }

  /**
   * Sets each row's weight from its variance, which is the noise's times 1 plus the ratios of its
   * gaps. A row whose squared residual exceeds a limit gets the weight that brings it down to that.
   * For the noise and then each gap, adds Σ r² / v² and Σ 1 / v over the rows that have it and are
   * not wild.
   */
  void reweigh(List<Noise.Gap> gaps, double limit, double wild, double[] sums) {
    for (int row = 0; row < residuals.length; row++) {
      double variance = 1;
      for (int g = 0; g < gaps.size(); g++) {
        variance += has(row, gaps.get(g)) ? gaps.get(g).ratio() : 0;
      }
      double weight = givenWeights[row] / variance;
      double square = weight * residuals[row] * residuals[row];
      weights[row] = square > limit ? weight * limit / square : weight;
      for (int part = 0; part <= gaps.size() && square <= wild; part++) {
        if (part == 0 || has(row, gaps.get(part - 1))) {
          sums[2 * part] += Math.min(square, limit) / variance;
          sums[2 * part + 1] += 1 / variance;
        }
      }
    }
  }

  private boolean has(int row, Noise.Gap gap) {
    return codes[gap.input()][row] == gap.code();
  }
}

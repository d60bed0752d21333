package dev.lff.regression.bayesian;

import com.google.common.collect.Streams;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** One Markov chain over LFF with a fixed number of terms. A sweep renews every factor once. */
final class Chain {
  /**
   * The prior variance of all weights together. It is small, so that terms which are not needed
   * stay so.
   */
  private static final double WEIGHT_VARIANCE = 0.02;

  private final List<FactorPrior> priors;
  private final List<Term> terms = new ArrayList<>();

  /** Each term's factors at the bins. */
  private final double[][][] values;

  private final double temperature;
  private final SplittableRandom random;
  private final Design design;
  private final Rows rows;
  private final Noise noise;

  /** At a temperature of 0 it climbs to a mode instead of sampling. */
  Chain(Design design, int termCount, Start start, double temperature, SplittableRandom random) {
    this.design = design;
    this.temperature = temperature;
    this.random = random;
    priors =
        design.inputs().stream()
            .map(bins -> FactorPrior.of(bins, design.inputs().size(), start))
            .toList();
    for (int t = 0; t < termCount; t++) {
      terms.add(
          new Term(
              (t % 2 == 0 ? 1 : -1) * Math.sqrt(WEIGHT_VARIANCE / termCount),
              priors.stream().map(prior -> prior.first(random)).toList()));
    }
    values = new double[termCount][][];
    rows = load();
    noise = new Noise(design, rows);
  }

  private Rows load() {
    Rows loaded = new ThreadedRows(design);
    for (int t = 0; t < values.length; t++) {
      Term term = terms.get(t);
      double[][] factors =
          Streams.zip(design.inputs().stream(), term.factors().stream(), Bins::evaluate)
              .toArray(double[][]::new);
      values[t] = factors;
      loaded.forEach(block -> block.open(-term.weight(), factors));
    }

    return loaded;
  }

  void sweep() {
    for (int t = 0; t < values.length; t++) {
      terms.set(t, renew(terms.get(t).weight(), values[t]));
    }
    noise.adapt();
    priors.forEach(FactorPrior::adapt);
  }

  /**
   * Renews a term's factors, in place, and then its weight. The rows keep only the whole product. A
   * factor is constant within a bin, so it is divided out of the bins' sums afterwards.
   */
  private Term renew(double weight, double[][] factors) {
    List<double[]> coefficients = new ArrayList<>();
    double[] ratios = Vectors.ones(factors[0].length);
    for (int k = 0; k < factors.length; k++) {
      Bins bins = design.inputs().get(k);
      double[] sums = binSums(weight, factors, k, ratios);
      ratios = factors[k];
      for (int bin = 0; bin < ratios.length; bin++) {
        ratios[bin] = 1 / ratios[bin];
      }
      double precision = 1 / noise.variance();
      for (int bin = 0; bin < bins.count(); bin++) {
        double scale = weight * ratios[bin];
        sums[2 * bin] *= scale * scale * precision;
        sums[2 * bin + 1] *= scale * precision;
      }
      coefficients.add(priors.get(k).draw(bins, sums, temperature, random));
      factors[k] = bins.evaluate(coefficients.get(k));
      Vectors.multiply(factors[k], ratios);
    }
    double[] lastRatios = ratios;
    double[] sums =
        rows.sum(2, (block, own) -> block.addTermSums(factors.length - 1, lastRatios, own));
    double precision = sums[0] / noise.variance() + values.length / WEIGHT_VARIANCE;
    double renewed =
        sums[1] / noise.variance() / precision
            + temperature * random.nextGaussian() / Math.sqrt(precision);
    rows.forEach(block -> block.close(renewed));
    return new Term(renewed, coefficients);
  }

  /** Takes the ratios by which the input before has changed, or ones for the first input. */
  private double[] binSums(double weight, double[][] factors, int input, double[] ratios) {
    return rows.sum(
        2 * factors[input].length,
        (block, own) -> {
          if (input == 0) {
            block.open(weight, factors);
          }
          block.addBinSums(Math.max(0, input - 1), ratios, input, own);
        });
  }

  /** Returns the sum of the terms at one of the design's rows. */
  double valueAt(int row) {
    double sum = 0;
    for (int t = 0; t < values.length; t++) {
      double product = terms.get(t).weight();
      for (int k = 0; k < values[t].length; k++) {
        product *= values[t][k][design.inputs().get(k).codes[row]];
      }
      sum += product;
    }
    return sum;
  }

  List<Term> terms() {
    return List.copyOf(terms);
  }

  /** Returns the variance of the noise, in units of the labels' variance. */
  double noiseVariance() {
    return noise.variance();
  }
}

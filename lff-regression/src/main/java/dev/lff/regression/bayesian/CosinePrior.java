package dev.lff.regression.bayesian;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The variance of frequency j falls as a power of j, which is learned with the relevance. Only the
 * frequencies that the data can determine are kept, so a useless input costs little.
 */
final class CosinePrior extends FactorPrior {
  /** The range of the power: from rougher than a random walk to twice differentiable. */
  private static final double ROUGHEST = 1;

  private static final double SMOOTHEST = 6;

  /** Frequencies are dropped from the top while they determine fewer coefficients than this. */
  private static final double NEGLIGIBLE = 0.5;

  private static final int FEWEST = 4;

  private final double[] logFrequencies;
  private final double[] variances;
  private final double[] signal;
  private final double[] determined;
  private final CosineSystem system;
  private double power;
  private int size;

  /** The precision that the data have given one cosine, summed over the terms. */
  private double information;

  CosinePrior(int size, int inputs, Start start) {
    super(inputs, start);
    power = start.power();
    this.size = size;
    logFrequencies = new double[size];
    Arrays.setAll(logFrequencies, StrictMath::log);
    variances = new double[size];
    signal = new double[size];
    determined = new double[size];
    system = new CosineSystem(size);
    setVariances();
  }

  private void setVariances() {
    Arrays.setAll(variances, j -> j == 0 ? 0 : StrictMath.exp(-power * logFrequencies[j]));
    // A plain cosine has a mean square of one half.
    double factor = 2 * relevance / Vectors.sum(variances);
    Arrays.setAll(variances, j -> j == 0 ? levelVariance : factor * variances[j]);
  }

  @Override
  double[] first(RandomGenerator random) {
    double[] factor = new double[Math.min(size, FEWEST)];
    Arrays.setAll(factor, j -> j == 0 ? 1 : 0.5 * Math.sqrt(relevance) * random.nextGaussian() / j);
    return factor;
  }

  @Override
  double[] draw(Bins bins, double[] sums, double temperature, RandomGenerator random) {
    system.solve(bins, sums, variances, size, random);
    information += system.information();
    double[] factor = new double[size];
    for (int j = 0; j < size; j++) {
      factor[j] = system.mean(j) + temperature * system.noise(j);
      if (j > 0) {
        signal[j] += system.mean(j) * system.mean(j) / variances[j];
        determined[j] += system.determined(j);
      }
    }
    return factor;
  }

  @Override
  void adapt() {
    double allSignal = Vectors.sum(signal);
    double allDetermined = Vectors.sum(determined);
    adaptRelevance(allSignal, allDetermined);
    // Where high frequencies have more than their part of the signal, the power must fall.
    double tilt = 0;
    for (int j = 1; j < size && allDetermined > 0; j++) {
      tilt += logFrequencies[j] * (signal[j] - determined[j] * allSignal / allDetermined);
    }
    power -= 2 * Doubles.constrainToRange(tilt / (Math.abs(allDetermined) + 5), -0.2, 0.2);
    power = Doubles.constrainToRange(power, ROUGHEST, SMOOTHEST);
    setVariances();
    size = variances.length;
    for (double lost = 0; size > FEWEST; size--) {
      lost += information * variances[size - 1];
      if (lost > NEGLIGIBLE) {
        break;
      }
    }
    information = 0;
    Arrays.fill(signal, 0);
    Arrays.fill(determined, 0);
  }
}

package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;

record LogNormalLaw(double mu, double sigma) implements Law {
  @Override
  public double logKernel(double y) {
    if (y <= 0) {
      return NEGATIVE_INFINITY;
    }
    double log = Math.log(y);
    double z = (log - mu) / sigma;
    return -0.5 * z * z - log;
  }

  @Override
  public double logNormaliser() {
    return -Math.log(sigma) - Special.LOG_ROOT_TWO_PI;
  }

  @Override
  public double centre() {
    return Math.exp(mu);
  }

  @Override
  public double score(double y) {
    return (Math.log(Math.max(y, 0)) - mu) * Math.sqrt(1 / (sigma * sigma) + 6);
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public double coreLower() {
    return Math.exp(mu - NormalLaw.CORE * sigma);
  }

  // The variance lies 2 sigma further out than the mass does.
  @Override
  public double coreUpper() {
    return Math.exp(Math.min(700, mu + (NormalLaw.CORE + 2 * sigma) * sigma));
  }

  @Override
  public DoubleUnaryOperator roughQuantiles() {
    return z -> Math.exp(mu + z * sigma);
  }

  @Override
  public Moments moments() {
    double mean = Math.exp(mu + 0.5 * sigma * sigma);
    return new Moments(mean, mean * mean * Math.expm1(sigma * sigma));
  }
}

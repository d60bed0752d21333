package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;

record WeibullLaw(double shape, double scale) implements Law {
  @Override
  public double logKernel(double y) {
    double x = y / scale;
    return y < 0 ? NEGATIVE_INFINITY : Special.timesLog(shape - 1, x) - Math.pow(x, shape);
  }

  @Override
  public double logNormaliser() {
    return Math.log(shape / scale);
  }

  @Override
  public double centre() {
    return scale;
  }

  @Override
  public double score(double y) {
    double log = Math.log(Math.max(y, 0) / scale);
    return 3 * Math.expm1(0.5 * shape * log) + Math.max(2.5, 0.8 * shape) * log;
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public double coreLower() {
    return scale * Math.max(1e-300, Math.pow(1e-13, 1 / shape));
  }

  @Override
  public double coreUpper() {
    return scale * Math.pow(34 + 6 / shape, 1 / shape);
  }

  @Override
  public DoubleUnaryOperator roughQuantiles() {
    // The logistic function stands in for the normal's distribution function.
    return z -> scale * Math.pow(Math.log1p(Math.exp(z * (1.6 + 0.07 * z * z))), 1 / shape);
  }

  @Override
  public Moments moments() {
    double first = Special.logGamma(1 + 1 / shape);
    double mean = scale * Math.exp(first);
    return new Moments(mean, mean * mean * Math.expm1(Special.logGamma(1 + 2 / shape) - 2 * first));
  }
}

package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

record GammaLaw(double shape, double rate) implements Law {
  @Override
  public double logKernel(double y) {
    return y < 0 ? NEGATIVE_INFINITY : Special.timesLog(shape - 1, y) - rate * y;
  }

  @Override
  public double logNormaliser() {
    return shape * Math.log(rate) - Special.logGamma(shape);
  }

  @Override
  public double centre() {
    return shape / rate;
  }

  // The square root stabilises the variance.
  @Override
  public double score(double y) {
    double x = rate * Math.max(y, 0);
    return 2.4 * (Math.sqrt(x) - Math.sqrt(shape)) + Special.powerScore(shape, x / shape);
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public double lowerPower() {
    return Special.singularPower(shape);
  }

  @Override
  public double coreLower() {
    double root = Math.max(0, Math.sqrt(shape) - 4.2);
    return Math.max(root * root, shape * Special.powerCore(shape)) / rate;
  }

  @Override
  public double coreUpper() {
    double root = Math.sqrt(shape) + 4;
    return (root * root + 20) / rate;
  }

  @Override
  public Moments moments() {
    return new Moments(centre(), centre() / rate);
  }
}

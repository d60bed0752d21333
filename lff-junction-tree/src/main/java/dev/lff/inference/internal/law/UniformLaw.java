package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

record UniformLaw(double lower, double upper) implements Law {
  @Override
  public double logKernel(double y) {
    return y < lower || y > upper ? NEGATIVE_INFINITY : 0;
  }

  @Override
  public double logNormaliser() {
    return -Math.log(upper - lower);
  }

  @Override
  public double centre() {
    return 0.5 * (lower + upper);
  }

  @Override
  public double score(double y) {
    return (y - centre()) / (upper - lower);
  }

  @Override
  public double coreLower() {
    return lower;
  }

  @Override
  public double coreUpper() {
    return upper;
  }

  @Override
  public Moments moments() {
    return new Moments(centre(), (upper - lower) * (upper - lower) / 12);
  }
}

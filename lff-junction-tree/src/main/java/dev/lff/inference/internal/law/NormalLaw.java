package dev.lff.inference.internal.law;

import java.util.function.DoubleUnaryOperator;

record NormalLaw(double centre, double sigma) implements Law {
  /** The half-width of the core, in standard deviations. */
  static final double CORE = 7.5;

  @Override
  public double logKernel(double y) {
    double z = score(y);
    return -0.5 * z * z;
  }

  @Override
  public double logNormaliser() {
    return -Math.log(sigma) - Special.LOG_ROOT_TWO_PI;
  }

  @Override
  public double score(double y) {
    return (y - centre) / sigma;
  }

  @Override
  public double coreLower() {
    return centre - CORE * sigma;
  }

  @Override
  public double coreUpper() {
    return centre + CORE * sigma;
  }

  @Override
  public DoubleUnaryOperator roughQuantiles() {
    return z -> centre + z * sigma;
  }

  @Override
  public Moments moments() {
    return new Moments(centre, sigma * sigma);
  }
}

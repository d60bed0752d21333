package dev.lff.inference.internal.law;

record LaplaceLaw(double centre, double sigma) implements Law {
  private static final double CORE = 32;

  @Override
  public double logKernel(double y) {
    return -Math.abs(y - centre) / sigma;
  }

  @Override
  public double logNormaliser() {
    return -Math.log(2 * sigma);
  }

  @Override
  public double score(double y) {
    return 0.5 * (y - centre) / sigma;
  }

  @Override
  public double corner() {
    return centre;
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
  public Moments moments() {
    return new Moments(centre, 2 * sigma * sigma);
  }
}

package dev.lff.inference.internal.law;

record LogisticLaw(double centre, double sigma) implements Law {
  private static final double CORE = 33;

  @Override
  public double logKernel(double y) {
    double z = Math.abs(y - centre) / sigma;
    return -z - 2 * Math.log1p(Math.exp(-z));
  }

  @Override
  public double logNormaliser() {
    return -Math.log(sigma);
  }

  @Override
  public double score(double y) {
    double z = (y - centre) / sigma;
    return 1.5 * Special.asinh(0.5 * z) + 0.3 * z;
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
    return new Moments(centre, Math.PI * Math.PI * sigma * sigma / 3);
  }
}

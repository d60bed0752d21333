package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

record BinomialLaw(double upper, double p) implements Law {
  @Override
  public double logKernel(double y) {
    if (y < 0 || y > upper) {
      return NEGATIVE_INFINITY;
    }
    return Special.timesLog(y, p)
        + Special.timesLog(upper - y, 1 - p)
        - Special.logFactorial(y)
        - Special.logFactorial(upper - y);
  }

  @Override
  public double logNormaliser() {
    return Special.logFactorial(upper);
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double centre() {
    return upper * p;
  }

  @Override
  public double score(double y) {
    double share = Math.max(0, Math.min(1, y / Math.max(upper, 1)));
    return 2 * Math.sqrt(upper) * (Arcsine.angle(share) - Arcsine.angle(p));
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public double coreLower() {
    return upper * Arcsine.coreEdge(p, upper, -1);
  }

  @Override
  public double coreUpper() {
    return upper * Arcsine.coreEdge(p, upper, 1);
  }

  @Override
  public Moments moments() {
    return new Moments(centre(), centre() * (1 - p));
  }
}

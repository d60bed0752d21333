package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

record PoissonLaw(double centre) implements Law {
  @Override
  public double logKernel(double y) {
    return y < 0 ? NEGATIVE_INFINITY : Special.timesLog(y, centre) - Special.logFactorial(y);
  }

  @Override
  public double logNormaliser() {
    return -centre;
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double score(double y) {
    return 2 * (Math.sqrt(Math.max(y, 0)) - Math.sqrt(centre));
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public double coreLower() {
    double root = Math.max(0, Math.sqrt(centre) - 5);
    return root * root;
  }

  @Override
  public double coreUpper() {
    double root = Math.sqrt(centre) + 4;
    return root * root;
  }

  @Override
  public Moments moments() {
    return new Moments(centre, centre);
  }
}

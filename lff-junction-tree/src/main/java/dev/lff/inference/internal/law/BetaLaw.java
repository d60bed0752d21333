package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.apache.commons.math3.special.Beta;

record BetaLaw(double a, double b) implements Law {
  @Override
  public double logKernel(double y) {
    if (y < 0 || y > 1) {
      return NEGATIVE_INFINITY;
    }
    return Special.timesLog(a - 1, y) + Special.timesLog(b - 1, 1 - y);
  }

  @Override
  public double logNormaliser() {
    return -Beta.logBeta(a, b);
  }

  @Override
  public double centre() {
    return a / (a + b);
  }

  @Override
  public double score(double y) {
    double x = Math.max(0, Math.min(1, y));
    return 2.4 * Math.sqrt(a + b) * (Arcsine.angle(x) - Arcsine.angle(centre()))
        + Special.powerScore(a, x / centre())
        - Special.powerScore(b, (1 - x) * (a + b) / b);
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public double upper() {
    return 1;
  }

  @Override
  public double lowerPower() {
    return Special.singularPower(a);
  }

  @Override
  public double upperPower() {
    return Special.singularPower(b);
  }

  @Override
  public double coreLower() {
    return Math.max(Arcsine.coreEdge(centre(), a + b, -1), centre() * Special.powerCore(a));
  }

  @Override
  public double coreUpper() {
    double fromTop = (1 - centre()) * Special.powerCore(b);
    return Math.min(Arcsine.coreEdge(centre(), a + b, 1), 1 - fromTop);
  }

  @Override
  public Moments moments() {
    return new Moments(centre(), centre() * b / (a + b) / (a + b + 1));
  }
}

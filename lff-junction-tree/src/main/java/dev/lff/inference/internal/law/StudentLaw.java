package dev.lff.inference.internal.law;

import org.apache.commons.math3.special.Beta;

record StudentLaw(double nu, double centre, double sigma) implements Law {
  private record Normaliser(double nu, double log) {}

  // The degrees of freedom seldom change between calls. A race only repeats the work.
  private static Normaliser last = new Normaliser(1, -Math.log(Math.PI));

  @Override
  public double logKernel(double y) {
    double z = (y - centre) / sigma;
    return -0.5 * (nu + 1) * Math.log1p(z * z / nu);
  }

  @Override
  public double logNormaliser() {
    return standardNormaliser(nu) - Math.log(sigma);
  }

  private static double standardNormaliser(double nu) {
    Normaliser known = last;
    if (known.nu != nu) {
      known = new Normaliser(nu, -Beta.logBeta(0.5 * nu, 0.5) - 0.5 * Math.log(nu));
      last = known;
    }
    return known.log;
  }

  @Override
  public double score(double y) {
    return Math.sqrt(nu + 6) * Special.asinh((y - centre) / (sigma * Math.sqrt(nu)));
  }

  @Override
  public double coreLower() {
    return centre - coreRadius();
  }

  @Override
  public double coreUpper() {
    return centre + coreRadius();
  }

  // Wide enough to hold the variance too, where there is one.
  private double coreRadius() {
    return sigma * Math.sqrt(nu * Math.expm1(Math.min(66 / Math.max(nu - 2, 0.4 * nu), 400)));
  }

  @Override
  public Moments moments() {
    return new Moments(
        nu > 1 ? centre : Double.POSITIVE_INFINITY,
        nu > 2 ? sigma * sigma * nu / (nu - 2) : Double.POSITIVE_INFINITY);
  }
}

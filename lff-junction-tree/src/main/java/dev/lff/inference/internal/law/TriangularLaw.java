package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;

record TriangularLaw(double lower, double corner, double upper) implements Law {
  @Override
  public double logKernel(double y) {
    if (y < lower || y > upper) {
      return NEGATIVE_INFINITY;
    }
    if (y == corner) {
      return 0;
    }
    return Math.log(y < corner ? (y - lower) / (corner - lower) : (upper - y) / (upper - corner));
  }

  @Override
  public double logNormaliser() {
    return Math.log(2 / (upper - lower));
  }

  @Override
  public double centre() {
    return (lower + corner + upper) / 3;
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
    double width = upper - lower;
    double rise = corner - lower;
    return new Moments(centre(), (width * width - rise * (width - rise)) / 18);
  }
}

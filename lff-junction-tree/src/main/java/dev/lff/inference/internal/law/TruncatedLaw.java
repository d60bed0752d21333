package dev.lff.inference.internal.law;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.NEGATIVE_INFINITY;

/** A law cut to inclusive bounds. Quadrature renormalises it, which works far into a tail too. */
final class TruncatedLaw implements Law {
  private static final LawQuadrature QUADRATURE = new LawQuadrature(10, 4);

  /** How far the log density falls before the rest is negligible. */
  private static final double NEGLIGIBLE_FALL = 36;

  private final Law inner;
  private final double lower;
  private final double upper;

  /** The bound nearest to the inner law's centre if that is cut away, and otherwise the centre. */
  private final double peak;

  /** NaN until it is first asked for. */
  private volatile double logNormaliser = Double.NaN;

  TruncatedLaw(Law inner, double from, double to) {
    this.inner = inner;
    lower = Math.max(inner.lower(), inner.isDiscrete() ? Math.ceil(from) : from);
    upper = Math.min(inner.upper(), inner.isDiscrete() ? Math.floor(to) : to);
    checkArgument(
        lower < upper || (inner.isDiscrete() && lower == upper),
        "the truncation to [%s, %s] leaves no probability",
        from,
        to);
    peak = Math.max(lower, Math.min(upper, inner.centre()));
  }

  Law inner() {
    return inner;
  }

  private boolean isTail() {
    return peak != inner.centre();
  }

  @Override
  public double logKernel(double y) {
    return y < lower || y > upper ? NEGATIVE_INFINITY : inner.logKernel(y);
  }

  @Override
  public double logNormaliser() {
    double known = logNormaliser;
    if (Double.isNaN(known)) {
      known = integrateNormaliser();
      logNormaliser = known;
    }
    return known;
  }

  private double integrateNormaliser() {
    double logScale = isTail() ? -inner.logKernel(peak) : inner.logNormaliser();
    double[] mass = {0};
    QUADRATURE.integrate(this, logScale, lower, upper, (point, part) -> mass[0] += part);
    checkArgument(mass[0] > 0, "the truncation to [%s, %s] leaves no probability", lower, upper);
    return logScale - Math.log(mass[0]);
  }

  @Override
  public boolean isDiscrete() {
    return inner.isDiscrete();
  }

  @Override
  public double centre() {
    return peak;
  }

  // A tail falls faster than the inner law's score says.
  @Override
  public double score(double y) {
    double x = Math.max(lower, Math.min(upper, y));
    double fall = isTail() ? Math.max(0, inner.logKernel(peak) - inner.logKernel(x)) : 0;
    return inner.score(y) - inner.score(peak) + Math.copySign(0.4 * Math.min(fall, 1e6), x - peak);
  }

  @Override
  public double lower() {
    return lower;
  }

  @Override
  public double upper() {
    return upper;
  }

  @Override
  public double corner() {
    return inner.corner();
  }

  @Override
  public double lowerPower() {
    return lower == inner.lower() ? inner.lowerPower() : 1;
  }

  @Override
  public double upperPower() {
    return upper == inner.upper() ? inner.upperPower() : 1;
  }

  @Override
  public double coreLower() {
    return Math.max(lower, peak < inner.centre() ? tailEnd(inner.coreLower()) : inner.coreLower());
  }

  @Override
  public double coreUpper() {
    return Math.min(upper, peak > inner.centre() ? tailEnd(inner.coreUpper()) : inner.coreUpper());
  }

  /** Walks away from the peak until the density has died down or the support has ended. */
  private double tailEnd(double innerEnd) {
    double away = peak - inner.centre();
    double step = (innerEnd - peak) * away > 0 ? innerEnd - peak : away / 1024;
    double negligible = inner.logKernel(peak) - NEGLIGIBLE_FALL;
    while (Math.abs(step) < 1e300 && logKernel(peak + step) > negligible) {
      step *= 2;
    }
    return peak + step;
  }
}

package dev.lff.inference.internal.law;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.NEGATIVE_INFINITY;

/** One law with probability {@code share}, and otherwise another. It serves to score and draw. */
public record MixtureLaw(double share, Law first, Law second) implements Law {
  public MixtureLaw {
    checkShare(share);
  }

  /** Returns the share, if it is a probability. */
  public static double checkShare(double share) {
    checkArgument(
        share >= 0 && share <= 1, "the share of a mixture must be from 0 to 1, not %s", share);
    return share;
  }

  @Override
  public double logKernel(double y) {
    double a = share == 0 ? NEGATIVE_INFINITY : first.logDensity(y);
    double b = share == 1 ? NEGATIVE_INFINITY : second.logDensity(y);
    if (a == b) {
      return a;
    }
    return a > b
        ? a + Math.log(share + (1 - share) * Math.exp(b - a))
        : b + Math.log(1 - share + share * Math.exp(a - b));
  }

  @Override
  public double logNormaliser() {
    return 0;
  }

  @Override
  public double centre() {
    return share * first.centre() + (1 - share) * second.centre();
  }

  @Override
  public double score(double y) {
    return first.score(y) + second.score(y);
  }

  @Override
  public double coreLower() {
    return Math.min(first.coreLower(), second.coreLower());
  }

  @Override
  public double coreUpper() {
    return Math.max(first.coreUpper(), second.coreUpper());
  }

  @Override
  public boolean isDiscrete() {
    return first.isDiscrete();
  }
}

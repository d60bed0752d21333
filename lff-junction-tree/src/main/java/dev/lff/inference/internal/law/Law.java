package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;

/**
 * A distribution with all of its parameters known. Beside its density it describes its own shape,
 * so that {@link LawQuadrature} can integrate it without searching.
 */
public interface Law {
  /** Returns the log density, or log probability, less {@link #logNormaliser}. */
  double logKernel(double y);

  /** Returns the constant part of the log density, which may be costly. */
  double logNormaliser();

  /** Returns a typical value, such as the mean or median. */
  double centre();

  /**
   * Returns a coordinate that rises with {@code y} and in which the density is about as smooth as a
   * standard normal's. It is near 0 at the centre. The constants in each family's score are
   * empirical: they cost or save quadrature points, and the tests check what they achieve.
   */
  double score(double y);

  /** Returns the point below which the mass is negligible, about 1e-14. */
  double coreLower();

  /** Returns the point above which the mass is negligible. */
  double coreUpper();

  default double logDensity(double y) {
    return logKernel(y) + logNormaliser();
  }

  /** Returns whether all mass lies on single points, so that the density is a probability. */
  default boolean isDiscrete() {
    return false;
  }

  /** Returns whether a count's formula also makes sense, and is smooth, between whole numbers. */
  default boolean isSmoothBetweenCounts() {
    return true;
  }

  default double lower() {
    return NEGATIVE_INFINITY;
  }

  default double upper() {
    return POSITIVE_INFINITY;
  }

  /** Returns the inner point where the density has a kink, or NaN. */
  default double corner() {
    return Double.NaN;
  }

  /** Returns a if the density goes as {@code (y - lower)^(a - 1)} at its lower bound, else 1. */
  default double lowerPower() {
    return 1;
  }

  /** Returns the like of {@link #lowerPower} for the upper bound. */
  default double upperPower() {
    return 1;
  }

  /** Returns a map from a standard normal's quantiles to roughly the same quantiles of this law. */
  default DoubleUnaryOperator roughQuantiles() {
    return new RoughQuantiles(this);
  }

  /** A mean and a variance. One that does not exist is infinite. */
  record Moments(double mean, double variance) {}

  /**
   * Returns the moments of a member of a family over numbers. No other law has them in closed form.
   */
  default Moments moments() {
    throw new UnsupportedOperationException("no closed form");
  }
}

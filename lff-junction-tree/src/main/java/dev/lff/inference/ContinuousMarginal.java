package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Continuous;
import dev.lff.inference.internal.belief.Expectation;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.circuit.Range;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * The posterior of a continuous or count variable, which may also have point masses. It is never
 * negative and always normalised. Immutable.
 */
public final class ContinuousMarginal {
  private final Continuous variable;
  private final Marginal marginal;

  /** Whether the moments are within the tolerance, so that an impossible one is only just so. */
  private final boolean isAccurate;

  ContinuousMarginal(Continuous variable, Marginal marginal, boolean isAccurate) {
    this.isAccurate = isAccurate;
    this.variable = variable;
    this.marginal = marginal;
  }

  /**
   * Returns the mean, or NaN if the tails are too heavy for one, or if an answer that has not
   * converged found an impossible one.
   */
  public double mean() {
    double mean = marginal.mean();
    return isAccurate || possible(mean) == mean ? possible(mean) : Double.NaN;
  }

  private double possible(double x) {
    Range range = marginal.range();
    return Math.max(range.lower(), Math.min(range.upper(), x));
  }

  /** Returns the standard deviation, or NaN as {@link #mean} does. */
  public double standardDeviation() {
    double sd = marginal.standardDeviation();
    Range range = marginal.range();
    double largest = 0.5 * (range.upper() - range.lower());
    if (isAccurate) {
      return Math.max(0, Math.min(largest, sd));
    }
    return (sd > 0 || largest == 0) && sd <= largest && !Double.isNaN(mean()) ? sd : Double.NaN;
  }

  /** Returns the density at x, or the probability of x if it is a count or a point mass. */
  public double density(double x) {
    checkArgument(!Double.isNaN(x), "x must not be NaN");
    return marginal.density(x);
  }

  /** Returns the natural logarithm of {@link #density}. */
  public double logDensity(double x) {
    checkArgument(!Double.isNaN(x), "x must not be NaN");
    return marginal.logDensity(x);
  }

  /** Returns the probability of a value above x. Unlike 1 - cdf, it loses no digits to rounding. */
  public double survival(double x) {
    checkArgument(!Double.isNaN(x), "x must not be NaN");
    return marginal.survival(x);
  }

  /** Returns the probability of a value above a and at most b. Either may be infinite. */
  public double probability(double a, double b) {
    checkArgument(a <= b, "a must be at most b, but they are %s and %s", a, b);
    return Math.max(0, cdf(a) < 0.5 ? cdf(b) - cdf(a) : survival(a) - survival(b));
  }

  /** Returns the probability of a value of at most x. */
  public double cdf(double x) {
    checkArgument(!Double.isNaN(x), "x must not be NaN");
    return marginal.cdf(x);
  }

  /** Returns the least x whose {@link #cdf} is at least p. */
  public double quantile(double p) {
    checkArgument(p >= 0 && p <= 1, "p must be between 0 and 1, not %s", p);
    return possible(marginal.quantile(p));
  }

  /**
   * Returns the mean of the values strictly above x: at a high quantile, the expected shortfall. It
   * is NaN if there are no such values, or if the upper tail is too heavy for a mean.
   */
  public double meanAbove(double x) {
    checkArgument(!Double.isNaN(x), "x must not be NaN");
    return possible(Math.max(x, marginal.meanAbove(x)));
  }

  /** As {@link #meanAbove}, for the values strictly below x. */
  public double meanBelow(double x) {
    checkArgument(!Double.isNaN(x), "x must not be NaN");
    return possible(Math.min(x, marginal.meanBelow(x)));
  }

  /** Returns a random value. */
  public double sample(RandomGenerator random) {
    return quantile(random.nextDouble());
  }

  /**
   * Returns the expectation of a function. It is as accurate as the {@link #cdf} is; for a function
   * that lives in a tail, panels take further passes to resolve that. It is not covered by the
   * error estimate; the mean of a deterministic variable in the network would be.
   *
   * @throws ArithmeticException if the function grows so fast that the farthest tails would matter
   */
  public double expectation(DoubleUnaryOperator function) {
    return Expectation.of(marginal, function);
  }

  /** As {@link #expectation}, for a function that cannot make the far tails matter. */
  double boundedExpectation(DoubleUnaryOperator function) {
    return Expectation.ofBounded(marginal.onPanels(), function);
  }

  /** Returns whether x may have a probability of its own. */
  boolean isAtom(double x) {
    return marginal.onPanels().support().hasAtom(x);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%s {mean: %.6g, sd: %.6g}", variable, mean(), standardDeviation());
  }
}

package dev.lff.inference.internal.score;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.circuit.Range;
import java.util.function.DoubleUnaryOperator;

/** A Poisson or binomial count within inclusive bounds. */
final class Count implements WholeLaw {
  private final double mean;
  private final double sd;
  private final double lower;
  private final double upper;
  private final DoubleUnaryOperator logProbability;

  /** The score of the probability of at most a number. */
  private final DoubleUnaryOperator score;

  private final double from;
  private final double to;
  private final double logMass;

  private Count(
      double mean,
      double variance,
      double most,
      Range bounds,
      DoubleUnaryOperator logProbability,
      DoubleUnaryOperator score) {
    this.mean = mean;
    this.logProbability = logProbability;
    this.score = score;
    sd = Math.sqrt(variance);
    lower = Math.max(0, Math.ceil(bounds.lower()));
    upper = Math.min(most, Math.floor(bounds.upper()));
    from = lower > 0 ? score.applyAsDouble(lower - 1) : NEGATIVE_INFINITY;
    to = upper < most ? score.applyAsDouble(upper) : POSITIVE_INFINITY;
    logMass = lower == 0 && upper == most ? 0 : Scores.logMass(from, to);
  }

  static Count poisson(double logRate, Range bounds) {
    double rate = Math.exp(logRate);
    return new Count(
        rate,
        rate,
        rate == 0 ? 0 : POSITIVE_INFINITY,
        bounds,
        k -> k == 0 ? -rate : IncompleteIntegrals.logGammaDensity(logRate, k) - Math.log(k),
        k -> -IncompleteIntegrals.gammaScore(logRate, k + 1));
  }

  static Count binomial(double n, double logit, Range bounds) {
    double mean = n / (1 + Math.exp(-logit));
    return new Count(
        mean,
        mean / (1 + Math.exp(logit)),
        n,
        bounds,
        k ->
            k == 0 || k == n
                ? n == 0 ? 0 : -n * Scores.softplus(k == 0 ? logit : -logit)
                : IncompleteIntegrals.logBetaDensity(logit, k, n - k) + Math.log(n / (k * (n - k))),
        k -> k >= n ? POSITIVE_INFINITY : -IncompleteIntegrals.betaScore(logit, k + 1, n - k));
  }

  @Override
  public double logProbability(double k) {
    return k < lower || k > upper ? NEGATIVE_INFINITY : logProbability.applyAsDouble(k) - logMass;
  }

  @Override
  public double atScore(double z) {
    double wanted = logMass == 0 ? z : Scores.within(z, from, to);
    double guess = clamp(Math.rint(mean + wanted * sd));
    if (!(guess < 1e15)) {
      return Double.isFinite(guess) ? guess : Double.NaN;
    }
    double below = lower - 1;
    double above = upper;
    for (double stride = 1; above - below > 1; stride *= 2) {
      double k = guess > below && guess < above ? guess : Math.floor(0.5 * (below + above));
      k = guess == upper && stride == 1 ? upper - 1 : k;
      boolean reaches = score.applyAsDouble(k) >= wanted;
      below = reaches ? below : k;
      above = reaches ? k : above;
      guess = reaches ? k - stride : k + stride;
    }
    return above;
  }

  @Override
  public double nearScore(double z) {
    return clamp(Math.rint(clamp(mean) + z * (sd + Math.abs(z) / 3)));
  }

  private double clamp(double k) {
    return Math.max(lower, Math.min(upper, k));
  }
}

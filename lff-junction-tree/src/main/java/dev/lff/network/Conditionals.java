package dev.lff.network;

import static dev.lff.core.Expression.constant;

import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.network.Conditional.Deterministic;
import dev.lff.network.Conditional.NoisyOr;
import dev.lff.network.Conditional.Parametric;
import java.util.Arrays;
import java.util.List;

/**
 * The distributions of the model language, for static import. A parameter is a number or any
 * expression in the parents; where no overload fits a mixture of the two, wrap the numbers in
 * {@link Expression#constant}. Values are checked when the network is built.
 */
public final class Conditionals {
  private Conditionals() {}

  /** Returns the normal distribution with a mean and a standard deviation. */
  public static Conditional normal(Expression mu, Expression sigma) {
    return new Parametric(Family.NORMAL, List.of(mu, sigma));
  }

  /** As {@link #normal(Expression, Expression)}. */
  public static Conditional normal(Expression mu, double sigma) {
    return normal(mu, constant(sigma));
  }

  /** As {@link #normal(Expression, Expression)}. */
  public static Conditional normal(double mu, Expression sigma) {
    return normal(constant(mu), sigma);
  }

  /** As {@link #normal(Expression, Expression)}. */
  public static Conditional normal(double mu, double sigma) {
    return normal(constant(mu), constant(sigma));
  }

  /** Returns Student's t with degrees of freedom, a location and a scale. */
  public static Conditional studentT(Expression nu, Expression mu, Expression sigma) {
    return new Parametric(Family.STUDENT_T, List.of(nu, mu, sigma));
  }

  /** As {@link #studentT(Expression, Expression, Expression)}. */
  public static Conditional studentT(double nu, Expression mu, Expression sigma) {
    return studentT(constant(nu), mu, sigma);
  }

  /** As {@link #studentT(Expression, Expression, Expression)}. */
  public static Conditional studentT(double nu, Expression mu, double sigma) {
    return studentT(constant(nu), mu, constant(sigma));
  }

  /** As {@link #studentT(Expression, Expression, Expression)}. */
  public static Conditional studentT(double nu, double mu, double sigma) {
    return studentT(constant(nu), constant(mu), constant(sigma));
  }

  /** Returns the Cauchy distribution with a location and a scale. */
  public static Conditional cauchy(Expression mu, Expression sigma) {
    return new Parametric(Family.CAUCHY, List.of(mu, sigma));
  }

  /** As {@link #cauchy(Expression, Expression)}. */
  public static Conditional cauchy(Expression mu, double sigma) {
    return cauchy(mu, constant(sigma));
  }

  /** As {@link #cauchy(Expression, Expression)}. */
  public static Conditional cauchy(double mu, Expression sigma) {
    return cauchy(constant(mu), sigma);
  }

  /** As {@link #cauchy(Expression, Expression)}. */
  public static Conditional cauchy(double mu, double sigma) {
    return cauchy(constant(mu), constant(sigma));
  }

  /** Returns the Laplace distribution with a location and a scale. */
  public static Conditional doubleExponential(Expression mu, Expression sigma) {
    return new Parametric(Family.DOUBLE_EXPONENTIAL, List.of(mu, sigma));
  }

  /** As {@link #doubleExponential(Expression, Expression)}. */
  public static Conditional doubleExponential(Expression mu, double sigma) {
    return doubleExponential(mu, constant(sigma));
  }

  /** As {@link #doubleExponential(Expression, Expression)}. */
  public static Conditional doubleExponential(double mu, Expression sigma) {
    return doubleExponential(constant(mu), sigma);
  }

  /** As {@link #doubleExponential(Expression, Expression)}. */
  public static Conditional doubleExponential(double mu, double sigma) {
    return doubleExponential(constant(mu), constant(sigma));
  }

  /** Returns the logistic distribution with a location and a scale. */
  public static Conditional logistic(Expression mu, Expression sigma) {
    return new Parametric(Family.LOGISTIC, List.of(mu, sigma));
  }

  /** As {@link #logistic(Expression, Expression)}. */
  public static Conditional logistic(Expression mu, double sigma) {
    return logistic(mu, constant(sigma));
  }

  /** As {@link #logistic(Expression, Expression)}. */
  public static Conditional logistic(double mu, Expression sigma) {
    return logistic(constant(mu), sigma);
  }

  /** As {@link #logistic(Expression, Expression)}. */
  public static Conditional logistic(double mu, double sigma) {
    return logistic(constant(mu), constant(sigma));
  }

  /** Returns the distribution whose logarithm is {@code normal(mu, sigma)}. */
  public static Conditional lognormal(Expression mu, Expression sigma) {
    return new Parametric(Family.LOGNORMAL, List.of(mu, sigma));
  }

  /** As {@link #lognormal(Expression, Expression)}. */
  public static Conditional lognormal(Expression mu, double sigma) {
    return lognormal(mu, constant(sigma));
  }

  /** As {@link #lognormal(Expression, Expression)}. */
  public static Conditional lognormal(double mu, Expression sigma) {
    return lognormal(constant(mu), sigma);
  }

  /** As {@link #lognormal(Expression, Expression)}. */
  public static Conditional lognormal(double mu, double sigma) {
    return lognormal(constant(mu), constant(sigma));
  }

  /** Returns the gamma distribution, whose mean is {@code shape / rate}. */
  public static Conditional gamma(Expression shape, Expression rate) {
    return new Parametric(Family.GAMMA, List.of(shape, rate));
  }

  /** As {@link #gamma(Expression, Expression)}. */
  public static Conditional gamma(Expression shape, double rate) {
    return gamma(shape, constant(rate));
  }

  /** As {@link #gamma(Expression, Expression)}. */
  public static Conditional gamma(double shape, Expression rate) {
    return gamma(constant(shape), rate);
  }

  /** As {@link #gamma(Expression, Expression)}. */
  public static Conditional gamma(double shape, double rate) {
    return gamma(constant(shape), constant(rate));
  }

  /** Returns the exponential distribution, whose mean is {@code 1 / rate}. */
  public static Conditional exponential(Expression rate) {
    return new Parametric(Family.EXPONENTIAL, List.of(rate));
  }

  /** As {@link #exponential(Expression)}. */
  public static Conditional exponential(double rate) {
    return exponential(constant(rate));
  }

  /** Returns the Weibull distribution with a shape and a scale. */
  public static Conditional weibull(Expression shape, Expression scale) {
    return new Parametric(Family.WEIBULL, List.of(shape, scale));
  }

  /** As {@link #weibull(Expression, Expression)}. */
  public static Conditional weibull(Expression shape, double scale) {
    return weibull(shape, constant(scale));
  }

  /** As {@link #weibull(Expression, Expression)}. */
  public static Conditional weibull(double shape, Expression scale) {
    return weibull(constant(shape), scale);
  }

  /** As {@link #weibull(Expression, Expression)}. */
  public static Conditional weibull(double shape, double scale) {
    return weibull(constant(shape), constant(scale));
  }

  /** Returns the uniform distribution between two bounds. */
  public static Conditional uniform(Expression lo, Expression hi) {
    return new Parametric(Family.UNIFORM, List.of(lo, hi));
  }

  /** As {@link #uniform(Expression, Expression)}. */
  public static Conditional uniform(Expression lo, double hi) {
    return uniform(lo, constant(hi));
  }

  /** As {@link #uniform(Expression, Expression)}. */
  public static Conditional uniform(double lo, Expression hi) {
    return uniform(constant(lo), hi);
  }

  /** As {@link #uniform(Expression, Expression)}. */
  public static Conditional uniform(double lo, double hi) {
    return uniform(constant(lo), constant(hi));
  }

  /** Returns the beta distribution, whose mean is {@code a / (a + b)}. */
  public static Conditional beta(Expression a, Expression b) {
    return new Parametric(Family.BETA, List.of(a, b));
  }

  /** As {@link #beta(Expression, Expression)}. */
  public static Conditional beta(Expression a, double b) {
    return beta(a, constant(b));
  }

  /** As {@link #beta(Expression, Expression)}. */
  public static Conditional beta(double a, Expression b) {
    return beta(constant(a), b);
  }

  /** As {@link #beta(Expression, Expression)}. */
  public static Conditional beta(double a, double b) {
    return beta(constant(a), constant(b));
  }

  /** Returns the triangular distribution with two bounds and a peak. */
  public static Conditional triangular(Expression lo, Expression mode, Expression hi) {
    return new Parametric(Family.TRIANGULAR, List.of(lo, mode, hi));
  }

  /** As {@link #triangular(Expression, Expression, Expression)}. */
  public static Conditional triangular(double lo, Expression mode, double hi) {
    return triangular(constant(lo), mode, constant(hi));
  }

  /** As {@link #triangular(Expression, Expression, Expression)}. */
  public static Conditional triangular(double lo, double mode, double hi) {
    return triangular(constant(lo), constant(mode), constant(hi));
  }

  /** Returns the Poisson count, whose mean is {@code rate}. */
  public static Conditional poisson(Expression rate) {
    return new Parametric(Family.POISSON, List.of(rate));
  }

  /** As {@link #poisson(Expression)}. */
  public static Conditional poisson(double rate) {
    return poisson(constant(rate));
  }

  /** Returns the count of successes in {@code n} trials of probability {@code p}. */
  public static Conditional binomial(Expression n, Expression p) {
    return new Parametric(Family.BINOMIAL, List.of(n, p));
  }

  /** As {@link #binomial(Expression, Expression)}. */
  public static Conditional binomial(Expression n, double p) {
    return binomial(n, constant(p));
  }

  /** As {@link #binomial(Expression, Expression)}. */
  public static Conditional binomial(double n, Expression p) {
    return binomial(constant(n), p);
  }

  /** As {@link #binomial(Expression, Expression)}. */
  public static Conditional binomial(double n, double p) {
    return binomial(constant(n), constant(p));
  }

  /**
   * Returns two states, of which the second has probability {@code p}. In a network, a variable
   * without states gets a count of 0 or 1.
   */
  public static Conditional bernoulli(Expression p) {
    return new Parametric(Family.BERNOULLI, List.of(p));
  }

  /** As {@link #bernoulli(Expression)}. */
  public static Conditional bernoulli(double p) {
    return bernoulli(constant(p));
  }

  /** Returns a probability for each state. They need sum to 1 only within rounding. */
  public static Conditional categorical(Expression... probabilities) {
    return new Parametric(Family.CATEGORICAL, List.of(probabilities));
  }

  /** As {@link #categorical(Expression...)}. */
  public static Conditional categorical(double... probabilities) {
    return categorical(constants(probabilities));
  }

  /** Returns probabilities in proportion to the exponential of a score for each state. */
  public static Conditional categoricalLogit(Expression... scores) {
    return new Parametric(Family.CATEGORICAL_LOGIT, List.of(scores));
  }

  /** As {@link #categoricalLogit(Expression...)}. */
  public static Conditional categoricalLogit(double... scores) {
    return categoricalLogit(constants(scores));
  }

  /** Returns a noisy OR with no cause yet; add each with {@link NoisyOr#cause}. */
  public static NoisyOr noisyOr(Expression leak) {
    return new NoisyOr(leak, List.of(), List.of());
  }

  /** As {@link #noisyOr(Expression)}. */
  public static NoisyOr noisyOr(double leak) {
    return noisyOr(constant(leak));
  }

  /** Returns a point mass: the language's {@code X = value} and {@code constant(value)}. */
  public static Conditional deterministic(Expression value) {
    return new Deterministic(value);
  }

  /** As {@link #deterministic(Expression)}. */
  public static Conditional deterministic(double value) {
    return deterministic(constant(value));
  }

  /** Returns {@code first} with probability {@code share}, and otherwise {@code second}. */
  public static Mixture mixture(Expression share, Conditional first, Conditional second) {
    return new Mixture(share, first, second);
  }

  /** As {@link #mixture(Expression, Conditional, Conditional)}. */
  public static Mixture mixture(double share, Conditional first, Conditional second) {
    return mixture(constant(share), first, second);
  }

  /** Returns a choice among distributions with no row yet; add each with {@link Given#when}. */
  public static Given given(List<Discrete> selectors) {
    return new Given(selectors);
  }

  /** As {@link #given(List)}. */
  public static Given given(Discrete... selectors) {
    return given(List.of(selectors));
  }

  /**
   * Returns a table in which the first parent varies slowest and the child fastest.
   *
   * @throws IllegalArgumentException if a row does not sum to 1 within rounding
   */
  public static ProbabilityTable table(List<Discrete> parents, double... probabilities) {
    return new ProbabilityTable(parents, probabilities);
  }

  private static Expression[] constants(double[] values) {
    return Arrays.stream(values).mapToObj(Expression::constant).toArray(Expression[]::new);
  }
}

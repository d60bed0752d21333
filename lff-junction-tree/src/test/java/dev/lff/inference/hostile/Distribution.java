package dev.lff.inference.hostile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static org.apache.commons.math3.util.FastMath.asinh;

import dev.lff.inference.truth.Law;
import dev.lff.network.Family;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * A distribution with numbers for parameters. A continuous one has a coordinate s, in which its
 * bulk is about 1 wide and its farthest tails are a few units away.
 *
 * @param from where s ends below, because no mass that matters is left; {@code to} likewise
 * @param lower where a truncation cuts s below; {@code upper} likewise
 * @param corner the s at which the density may have a kink
 * @param value the variable's value at s
 * @param weight the density of s
 * @param density the density or probability of a value
 */
record Distribution(
    double from,
    double to,
    double lower,
    double upper,
    double corner,
    DoubleUnaryOperator value,
    DoubleUnaryOperator weight,
    DoubleUnaryOperator density) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(20);
  private static final int PANELS = 12;

  static Distribution point(double at) {
    return new Distribution(0, 0, 0, 0, 0, s -> at, s -> 1, x -> x == at ? 1 : 0);
  }

  static Distribution whole(DoubleUnaryOperator probability) {
    return new Distribution(0, 0, 0, 0, 0, s -> NaN, s -> NaN, probability);
  }

  static Distribution states(double... weights) {
    double total = Arrays.stream(weights).sum();
    return whole(x -> weights[(int) x] / total);
  }

  /** The distribution of value(u), where u has the given density between two bounds. */
  static Distribution of(
      double from,
      double to,
      double corner,
      DoubleUnaryOperator value,
      DoubleUnaryOperator weight,
      DoubleUnaryOperator density) {
    return new Distribution(
        asinh(from),
        asinh(to),
        NEGATIVE_INFINITY,
        POSITIVE_INFINITY,
        asinh(corner),
        s -> value.applyAsDouble(sinh(s)),
        s -> weight.applyAsDouble(sinh(s)) * cosh(s),
        density);
  }

  static Distribution of(Family family, double[] p) {
    DoubleUnaryOperator density = x -> Law.of(family, p).density(x);
    double a = p[0];
    double b = p.length > 1 ? p[1] : 0;
    return switch (family) {
      case NORMAL -> of(-37, 37, 0, u -> a + b * u, Distribution::bell, density);
      case LOGNORMAL -> of(-37, 37, 0, u -> exp(a + b * u), Distribution::bell, density);
      case DOUBLE_EXPONENTIAL -> of(-600, 600, 0, u -> a + b * u, u -> exp(-abs(u)) / 2, density);
      case LOGISTIC -> of(-600, 600, 0, u -> a + b * u, u -> 1 / (2 + 2 * cosh(u)), density);
      case CAUCHY -> student(1, a, b, density);
      case STUDENT_T -> student(a, b, p[2], density);
      case GAMMA -> gamma(a, b, density);
      case EXPONENTIAL -> gamma(1, a, density);
      case WEIBULL ->
          of(-200 * min(1, 3 * a), 7, 0, u -> b * exp(u / a), u -> exp(u - exp(u)), density);
      case UNIFORM -> of(-50, 50, 0, u -> between(a, b, u), u -> 1 / (2 + 2 * cosh(u)), density);
      case TRIANGULAR -> triangular(a, (b - a) / (p[2] - a), p[2], density);
      case BETA -> beta(a, b, density);
      case POISSON -> whole(k -> k == 0 ? exp(-a) : Law.of(family, p).formula().applyAsDouble(k));
      case BINOMIAL, BERNOULLI, CATEGORICAL, CATEGORICAL_LOGIT -> whole(density);
    };
  }

  boolean isPoint() {
    return from == to;
  }

  /** Returns where s starts, if only a share of the way into an open tail is taken. */
  double start(double reach) {
    return max(lower, reach * from);
  }

  double end(double reach) {
    return min(upper, reach * to);
  }

  /** Returns the value at s, or at the nearest end. */
  double at(double s) {
    return value.applyAsDouble(max(start(1), min(end(1), s)));
  }

  Distribution truncated(double least, double most) {
    double start = least == NEGATIVE_INFINITY ? from : coordinate(least);
    double end = most == POSITIVE_INFINITY ? to : coordinate(most);
    double middle = max(start, min(end, corner));
    double mass = mass(start, middle) + mass(middle, end);
    return new Distribution(
        from,
        to,
        start,
        end,
        corner,
        value,
        s -> weight.applyAsDouble(s) / mass,
        x -> x < least || x > most ? 0 : density.applyAsDouble(x) / mass);
  }

  /** Returns this count cut to bounds, of which the upper one is finite. */
  Distribution truncatedCount(double least, double most) {
    double mass =
        IntStream.rangeClosed((int) max(0, Math.ceil(least)), (int) most)
            .mapToDouble(density::applyAsDouble)
            .sum();
    return whole(k -> k < least || k > most ? 0 : density.applyAsDouble(k) / mass);
  }

  private double coordinate(double x) {
    double below = from;
    double above = to;
    for (int i = 0; i < 56; i++) {
      double middle = (below + above) / 2;
      if (value.applyAsDouble(middle) < x) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }

  private double mass(double start, double end) {
    double half = (end - start) / PANELS / 2;
    double sum = 0;
    for (int i = 0; i < PANELS && half > 0; i++) {
      double centre = start + (2 * i + 1) * half;
      sum += half * RULE.integrate(t -> weight.applyAsDouble(centre + half * t));
    }
    return sum;
  }

  private static Distribution student(
      double nu, double mu, double sigma, DoubleUnaryOperator density) {
    double height = exp(-Beta.logBeta(nu / 2, 0.5)) / sqrt(nu);
    return of(
        -80,
        80,
        0,
        u -> mu + sigma * sinh(u),
        u -> height * cosh(u) * pow(1 + sinh(u) * sinh(u) / nu, -(nu + 1) / 2),
        density);
  }

  private static Distribution gamma(double shape, double rate, DoubleUnaryOperator density) {
    double width = 1 / sqrt(max(1, shape));
    double logHeight = shape * log(shape) - Gamma.logGamma(shape) + log(width);
    return of(
        -min(600, 200 / min(1, shape)),
        shape < 1 ? 10 : 40,
        0,
        u -> shape / rate * exp(width * u),
        u -> exp(logHeight + shape * (width * u - exp(width * u))),
        density);
  }

  private static Distribution beta(double a, double b, DoubleUnaryOperator density) {
    double centre = log(a / b);
    double width = min(1, sqrt(1 / a + 1 / b));
    double logArea = Beta.logBeta(a, b);
    return of(
        -600,
        600,
        0,
        u -> logistic(centre + width * u),
        u ->
            width
                * exp(
                    a * log(logistic(centre + width * u))
                        + b * log(logistic(-centre - width * u))
                        - logArea),
        density);
  }

  private static Distribution triangular(
      double lo, double peak, double hi, DoubleUnaryOperator density) {
    return of(
        -50,
        50,
        log(peak / (1 - peak)),
        u -> between(lo, hi, u),
        u -> min(logistic(u) / peak, logistic(-u) / (1 - peak)) / (1 + cosh(u)),
        density);
  }

  private static double between(double lo, double hi, double u) {
    return u < 0 ? lo + (hi - lo) * logistic(u) : hi - (hi - lo) * logistic(-u);
  }

  static double logistic(double u) {
    return 1 / (1 + exp(-u));
  }

  private static double bell(double u) {
    return exp(-u * u / 2) / sqrt(2 * PI);
  }
}

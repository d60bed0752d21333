package dev.lff.inference.truth;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.apache.commons.math3.special.Beta.logBeta;
import static org.apache.commons.math3.special.Erf.erfc;
import static org.apache.commons.math3.special.Gamma.logGamma;
import static org.apache.commons.math3.special.Gamma.regularizedGammaP;
import static org.apache.commons.math3.special.Gamma.regularizedGammaQ;

import dev.lff.network.Family;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A distribution with numbers for parameters, from the textbook formulas.
 *
 * @param whole whether it lives on whole numbers
 * @param centre a point in its bulk, and the place of its kink if it has one
 * @param formula its density or probability between the bounds
 */
public record Law(
    boolean whole,
    double lower,
    double upper,
    double centre,
    double width,
    DoubleUnaryOperator formula) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  public double density(double x) {
    return x < lower || x > upper ? 0 : formula.applyAsDouble(x);
  }

  static Law point(double value) {
    return new Law(false, value, value, value, 0, x -> 1);
  }

  static Law states(double... weights) {
    double total = Arrays.stream(weights).sum();
    return new Law(true, 0, weights.length - 1, 0, 1, x -> weights[(int) x] / total);
  }

  public static Law of(Family family, double[] p) {
    double a = p[0];
    double b = p.length > 1 ? p[1] : 0;
    return switch (family) {
      case NORMAL -> located(a, b, z -> exp(-z * z / 2) / sqrt(2 * PI));
      case STUDENT_T -> {
        double height = exp(-logBeta(a / 2, 0.5)) / sqrt(a);
        yield located(b, p[2], z -> height * pow(1 + z * z / a, -(a + 1) / 2));
      }
      case CAUCHY -> located(a, b, z -> 1 / (PI * (1 + z * z)));
      case DOUBLE_EXPONENTIAL -> located(a, b, z -> exp(-abs(z)) / 2);
      case LOGISTIC -> located(a, b, z -> 1 / (2 + 2 * cosh(z)));
      case LOGNORMAL ->
          positive(exp(a), x -> exp(-pow((log(x) - a) / b, 2) / 2) / (x * b * sqrt(2 * PI)));
      case GAMMA -> positive(a / b, x -> exp(a * log(b * x) - b * x - logGamma(a)) / x);
      case EXPONENTIAL -> positive(1 / a, x -> a * exp(-a * x));
      case WEIBULL -> positive(b, x -> a / x * exp(a * log(x / b) - pow(x / b, a)));
      case UNIFORM -> new Law(false, a, b, a, b - a, x -> 1 / (b - a));
      case BETA -> {
        double logArea = logBeta(a, b);
        yield new Law(
            false, 0, 1, 0, 1, x -> exp((a - 1) * log(x) + (b - 1) * log1p(-x) - logArea));
      }
      case TRIANGULAR ->
          new Law(
              false,
              a,
              p[2],
              b,
              p[2] - a,
              x -> 2 / (p[2] - a) * (x < b ? (x - a) / (b - a) : (p[2] - x) / (p[2] - b)));
      // The generator's rates are below 10, so the counts left out weigh under 1e-25.
      case POISSON -> new Law(true, 0, 60, a, 1, k -> exp(k * log(a) - a - logGamma(k + 1)));
      case BINOMIAL ->
          new Law(
              true,
              0,
              a,
              a * b,
              1,
              k ->
                  exp(logGamma(a + 1) - logGamma(k + 1) - logGamma(a - k + 1))
                      * pow(b, k)
                      * pow(1 - b, a - k));
      case BERNOULLI -> states(1 - a, a);
      case CATEGORICAL -> states(p);
      case CATEGORICAL_LOGIT -> {
        double top = Arrays.stream(p).max().orElseThrow();
        yield states(Arrays.stream(p).map(score -> exp(score - top)).toArray());
      }
      default -> throw new IllegalArgumentException("no formula for " + family);
    };
  }

  static Law truncated(Family family, double[] p, double from, double to) {
    Law law = of(family, p);
    double lower = max(from, law.lower);
    double upper = min(to, law.upper);
    double a = (lower - law.centre) / law.width;
    double b = (upper - law.centre) / law.width;
    double mass =
        switch (family) {
          case NORMAL -> (erfc(a / sqrt(2)) - erfc(b / sqrt(2))) / 2;
          case CAUCHY -> (atan(b) - atan(a)) / PI;
          case GAMMA ->
              regularizedGammaP(p[0], p[1] * upper) - regularizedGammaP(p[0], p[1] * lower);
          case POISSON -> regularizedGammaQ(upper + 1, p[0]) - regularizedGammaQ(lower, p[0]);
          default -> throw new IllegalArgumentException("no truncation for " + family);
        };
    return new Law(law.whole, lower, upper, law.centre, law.width, x -> law.density(x) / mass);
  }

  private static Law located(double mu, double sigma, DoubleUnaryOperator standard) {
    return new Law(
        false,
        -INFINITY,
        INFINITY,
        mu,
        sigma,
        x -> standard.applyAsDouble((x - mu) / sigma) / sigma);
  }

  private static Law positive(double typical, DoubleUnaryOperator density) {
    return new Law(false, 0, INFINITY, typical, typical, x -> x > 0 ? density.applyAsDouble(x) : 0);
  }
}

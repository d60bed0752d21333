package dev.lff.network;

import static dev.lff.network.Expressions.constantValue;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Expression;
import dev.lff.network.Conditional.Parametric;
import dev.lff.network.Conditional.Truncated;
import java.util.List;
import java.util.stream.Stream;

/**
 * Inclusive bounds on a number that hold whatever its parents are.
 *
 * @param hasDensity whether no single value has a probability of its own
 */
record Support(double lower, double upper, boolean hasDensity) {
  static Support of(Conditional conditional) {
    if (conditional instanceof Parametric parametric) {
      return of(parametric.family(), parametric.parameters());
    }
    if (conditional instanceof Truncated truncated) {
      Support whole = of(truncated.inner());
      return new Support(
          Math.max(whole.lower, lower(truncated.lower())),
          Math.min(whole.upper, upper(truncated.upper())),
          whole.hasDensity);
    }
    if (conditional instanceof Given given) {
      return Stream.concat(given.rows().values().stream(), given.fallback().stream())
          .map(Support::of)
          .reduce(Support::or)
          .orElseThrow();
    }
    if (conditional instanceof Mixture mixture) {
      return of(mixture.first()).or(of(mixture.second()));
    }
    return new Support(NEGATIVE_INFINITY, POSITIVE_INFINITY, false);
  }

  private static Support of(Family family, List<Expression> parameters) {
    return switch (family) {
      case LOGNORMAL, GAMMA, EXPONENTIAL, WEIBULL -> new Support(0, POSITIVE_INFINITY, true);
      case BETA -> new Support(0, 1, true);
      case UNIFORM, TRIANGULAR ->
          new Support(lower(parameters.get(0)), upper(parameters.get(parameters.size() - 1)), true);
      case POISSON -> new Support(0, POSITIVE_INFINITY, false);
      case BINOMIAL -> new Support(0, upper(parameters.get(0)), false);
      default -> new Support(NEGATIVE_INFINITY, POSITIVE_INFINITY, !family.isCount());
    };
  }

  // A count may have a point mass for one of its rows, as a zero-inflated one does.
  static boolean isWhole(Conditional conditional) {
    return conditional instanceof Given given
        ? Stream.concat(given.rows().values().stream(), given.fallback().stream())
            .allMatch(
                row ->
                    row instanceof Conditional.Deterministic point
                        ? constantValue(point.value()).orElse(0.5) % 1 == 0
                        : ConditionalChecks.isCount(row))
        : ConditionalChecks.isCount(conditional);
  }

  private static double lower(Expression bound) {
    return constantValue(bound).orElse(NEGATIVE_INFINITY);
  }

  private static double upper(Expression bound) {
    return constantValue(bound).orElse(POSITIVE_INFINITY);
  }

  private Support or(Support other) {
    return new Support(
        Math.min(lower, other.lower), Math.max(upper, other.upper), hasDensity && other.hasDensity);
  }
}

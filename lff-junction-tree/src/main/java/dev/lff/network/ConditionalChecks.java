package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.lff.network.Expressions.constantValue;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional.Deterministic;
import dev.lff.network.Conditional.NoisyOr;
import dev.lff.network.Conditional.Parametric;
import dev.lff.network.Conditional.Truncated;
import dev.lff.network.Parameter.Domain;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Finds the faults of a conditional that show without the values of its parents. */
final class ConditionalChecks {
  private ConditionalChecks() {}

  static void check(Variable variable, Conditional conditional) {
    if (conditional instanceof Given given) {
      given
          .rows()
          .forEach(
              (states, row) ->
                  blaming(
                      variable, " given " + String.join(", ", states), () -> row(variable, row)));
      given.fallback().ifPresent(row -> check(variable, row));
      blaming(variable, "", () -> coverage(given));
    } else {
      blaming(variable, "", () -> row(variable, conditional));
    }
  }

  private static void blaming(Variable variable, String context, Runnable check) {
    try {
      check.run();
    } catch (IllegalArgumentException e) {
      throw new InvalidNetworkException(variable, variable + context + ": " + e.getMessage());
    }
  }

  // Stops at the first gap, so it looks at no more combinations than there are rows.
  private static void coverage(Given given) {
    if (given.fallback().isEmpty()) {
      int[] states = new int[given.selectors().size()];
      do {
        given.row(states);
      } while (States.advance(given.selectors(), states));
    }
  }

  private static void row(Variable variable, Conditional conditional) {
    if (conditional instanceof Parametric parametric) {
      parametric(variable, parametric);
    } else if (conditional instanceof Deterministic deterministic) {
      numeric(variable, "a deterministic value");
      constantIn(Domain.REAL, "the value", deterministic.value());
    } else if (conditional instanceof Truncated truncated) {
      row(variable, truncated.inner());
      bounds(truncated);
    } else if (conditional instanceof NoisyOr noisyOr) {
      noisyOr(variable, noisyOr);
    } else if (conditional instanceof ProbabilityTable table) {
      states(variable, "the table", table.rowLength());
    } else if (conditional instanceof Mixture mixture) {
      constantIn(Domain.PROBABILITY, "the share of a mixture", mixture.share());
      row(variable, mixture.first());
      row(variable, mixture.second());
    } else if (conditional instanceof Custom) {
      numeric(variable, "a custom density");
    } else if (conditional instanceof Factored factored) {
      checkArgument(
          factored.child().equals(variable), "its LFF is a density of %s", factored.child());
    }
  }

  private static void parametric(Variable variable, Parametric parametric) {
    Family family = parametric.family();
    List<Expression> parameters = parametric.parameters();
    if (family.hasStates()) {
      states(variable, family.languageName(), family == Family.BERNOULLI ? 2 : parameters.size());
    } else {
      numeric(variable, family.languageName());
    }
    double[] values = new double[parameters.size()];
    boolean allConstant = true;
    for (int i = 0; i < values.length; i++) {
      OptionalDouble value = constantValue(parameters.get(i));
      if (value.isPresent()) {
        values[i] = value.getAsDouble();
        family.checkOne(i, values[i]);
      }
      allConstant &= value.isPresent();
    }
    if (allConstant) {
      family.check(values);
    }
  }

  private static void bounds(Truncated truncated) {
    double lower = constantValue(truncated.lower()).orElse(Double.NEGATIVE_INFINITY);
    double upper = constantValue(truncated.upper()).orElse(Double.POSITIVE_INFINITY);
    boolean count = truncated.inner() instanceof Parametric inner && inner.family().isCount();
    checkArgument(
        count ? Math.ceil(Math.max(lower, 0)) <= upper : lower < upper,
        "the truncation to [%s, %s] leaves nothing",
        lower,
        upper);
  }

  private static void noisyOr(Variable variable, NoisyOr noisyOr) {
    states(variable, "noisy_or", 2);
    constantIn(Domain.PROBABILITY, "the leak of noisy_or", noisyOr.leak());
    for (int i = 0; i < noisyOr.causes().size(); i++) {
      String what = "the strength of " + noisyOr.causes().get(i);
      constantIn(Domain.PROBABILITY, what, noisyOr.strengths().get(i));
    }
  }

  private static void constantIn(Domain domain, String what, Expression expression) {
    OptionalDouble value = constantValue(expression);
    if (value.isPresent() && !domain.contains(value.getAsDouble())) {
      throw domain.rejection(what, value.getAsDouble());
    }
  }

  private static void numeric(Variable variable, String what) {
    checkArgument(
        variable instanceof Continuous,
        "%s gives a number, but this variable has named states; use categorical or bernoulli",
        what);
  }

  private static void states(Variable variable, String what, int count) {
    if (!(variable instanceof Discrete discrete)) {
      throw new IllegalArgumentException(
          what + " needs a variable with named states, such as " + variable + " {no, yes}");
    }
    checkArgument(
        discrete.size() == count,
        "%s is for %s states, but this variable has %s",
        what,
        count,
        discrete.size());
  }

  /** Tells whether every row is a distribution of counts. */
  static boolean isCount(Conditional conditional) {
    if (conditional instanceof Given given) {
      return Stream.concat(given.rows().values().stream(), given.fallback().stream())
          .allMatch(ConditionalChecks::isCount);
    }
    if (conditional instanceof Mixture mixture) {
      return isCount(mixture.first()) && isCount(mixture.second());
    }
    if (conditional instanceof Conditional.Truncated truncated) {
      return isCount(truncated.inner());
    }
    return conditional instanceof Conditional.Parametric parametric
        ? parametric.family().isCount()
        : conditional instanceof Custom custom && custom.isCount();
  }
}

package dev.lff.network;

import com.google.common.collect.Maps;
import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional.Parametric;
import java.util.List;

/** Makes the {@code bernoulli} of a variable without states a count: a binomial of one trial. */
final class BinaryCounts {
  private BinaryCounts() {}

  static Conditional lower(Variable variable, Conditional conditional) {
    if (!(variable instanceof Continuous) || !hasBernoulli(conditional)) {
      return conditional;
    }
    if (conditional instanceof Given given) {
      Given lowered =
          new Given(given.selectors())
              .when(Maps.transformValues(given.rows(), row -> lower(variable, row)));
      return given.fallback().map(row -> lowered.otherwise(lower(variable, row))).orElse(lowered);
    }
    if (conditional instanceof Mixture mixture) {
      return new Mixture(
          mixture.share(), lower(variable, mixture.first()), lower(variable, mixture.second()));
    }
    // Checked first, so that a fault is blamed on the family that was written.
    conditional.checkFor(Variable.discrete(variable.name(), "0", "1"));
    Expression p = ((Parametric) conditional).parameters().get(0);
    return new Parametric(Family.BINOMIAL, List.of(Expression.constant(1), p));
  }

  private static boolean hasBernoulli(Conditional conditional) {
    if (conditional instanceof Given given) {
      return given.rows().values().stream().anyMatch(BinaryCounts::hasBernoulli)
          || given.fallback().filter(BinaryCounts::hasBernoulli).isPresent();
    }
    if (conditional instanceof Mixture mixture) {
      return hasBernoulli(mixture.first()) && hasBernoulli(mixture.second());
    }
    return conditional instanceof Parametric parametric && parametric.family() == Family.BERNOULLI;
  }
}

package dev.lff.inference.internal.integral;

import static dev.lff.core.Expression.abs;
import static dev.lff.core.Expression.exp;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.lognormal;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.network.Evidence;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Features that no fixed rule would meet, and that the scan has to find. */
class QuadratureTest {
  private final Integrals model = new Integrals();

  private void assertMean(Expression formula, double mean) {
    Continuous target = model.let(formula);
    Integrals.check(
        Integrals.byQuadrature(model.solved(Evidence.none(), target), target), 1e-5, 1, mean);
  }

  @Test
  void findsANarrowPeakOfAFigure() {
    Expression offset = model.add(uniform(0, 100)).minus(63).dividedBy(1e-3);
    assertMean(exp(offset.times(offset).negate()), 1e-5 * Math.sqrt(Math.PI));
  }

  @Test
  void findsANarrowLikelihoodFarInThePriorsTail() {
    Continuous x = model.add(normal(0, 1));
    Evidence seen = Evidence.of(model.add(normal(x, 1e-4)), 11);
    double sd = Math.sqrt(1 + 1e-8);
    Integrals.check(
        Integrals.byQuadrature(model.solved(seen, x), x),
        1e-5,
        Integrals.bell(11 / sd) / sd,
        11 / (sd * sd));
  }

  @Test
  void findsASmallDisc() {
    Expression x = model.add(uniform(0, 1)).minus(0.63);
    Expression y = model.add(uniform(0, 1)).minus(0.17);
    assertMean(x.times(x).plus(y.times(y)).below(1e-6), 1e-6 * Math.PI);
  }

  @Test
  void integratesOverAPole() {
    Expression distance = abs(model.add(uniform(0, 1)).minus(0.3));
    assertMean(distance.pow(-0.25), (Math.pow(0.3, 0.75) + Math.pow(0.7, 0.75)) / 0.75);
  }

  @Test
  void keepsTheDigitsOfAFarTail() {
    assertMean(model.add(normal(0, 1)).above(25), Integrals.tail(25));
  }

  @Test
  void keepsTheDigitsOfARareComparison() {
    assertMean(
        model.add(normal(10, 1)).below(model.add(normal(-5, 1))),
        Integrals.tail(15 / Math.sqrt(2)));
  }

  @Test
  void followsAFigureThatGrowsIntoTheTail() {
    assertMean(model.add(lognormal(0, 12)), Math.exp(72));
  }

  @Test
  void findsAFarPeakThatIsSlightWhereTheCoreEnds() {
    assertMean(exp(model.add(normal(0, 1)).minus(6).times(12)).plus(1), 2);
  }

  @Test
  void sumsACountAfterItsRate() {
    Continuous count = model.add(poisson(model.add(gamma(3, 0.5))));
    assertMean(count.times(count), 6 + 12 + 36);
  }

  @Test
  void givesNothingIfItsWorkRunsOut() {
    List<Continuous> parts = model.addMany(3, gamma(2, 1));
    Continuous product = model.let(parts.get(0).times(parts.get(1)).times(parts.get(2)));
    assertThat(
            new Quadrature(
                    model.solved(Evidence.none(), product), Integrals.means(1e-6, product), 1e3)
                .refine(Integrals.unhurried()))
        .isEmpty();
  }
}

package dev.lff.inference;

import static dev.lff.core.Expression.exp;
import static dev.lff.core.Expression.max;
import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

/**
 * Networks in which most of an answer lies where neither a rule's nodes nor the prior's points go.
 */
class HiddenMassTest {
  private final Model model = new Model();

  private Posterior infer(Variable... targets) {
    Posterior posterior = model.tree().withTails(0.5).infer(model.evidence(), List.of(targets));
    assertThat(posterior.converged()).as("%s", posterior.warnings()).isTrue();
    return posterior;
  }

  @Test
  void aVarianceMayHaveASecondHumpFarOut() {
    Continuous x = model.add(normal(0, 1));
    Continuous y = model.add(deterministic(x.plus(exp(x.minus(9).times(10)))));
    Model.check(infer(y).marginal(y), 0, Math.sqrt(1 + Math.exp(20)), 1e-4);
  }

  @Test
  void aRareStateMayExplainRareEvidence() {
    Continuous first = model.add(exponential(1));
    Discrete stuck = model.addSwitch(Expression.constant(1e-7));
    Expression spares = model.add(exponential(1)).plus(model.add(exponential(1)));
    Continuous life = model.add(deterministic(first.plus(stuck.below(1).times(spares))));
    model.observe(Evidence.below(life, 2e-4));
    double alone = 1e-7 * -Math.expm1(-2e-4);
    double all = (1 - 1e-7) * Gamma.regularizedGammaP(3, 2e-4);
    assertThat(infer(stuck).marginal(stuck).probability("on"))
        .isCloseTo(alone / (alone + all), within(1e-4));
  }

  @Test
  void twoEqualLifetimesHaveACommonCause() {
    Continuous own = model.add(exponential(1e-3));
    Continuous common = model.add(exponential(1e-6));
    Continuous first = model.add(deterministic(min(own, common)));
    Continuous second = model.add(deterministic(min(model.add(exponential(2e-3)), common)));
    model.observe(Evidence.of(first, 100).and(second, 100));
    Posterior posterior = infer(own);
    Model.check(posterior.marginal(own), 1100, 1000, 1e-4);
    assertThat(posterior.logEvidence()).isCloseTo(Math.log(1e-6) - 0.3001, within(1e-4));
  }

  @Test
  void aLossAboveARetentionHasItsPointMass() {
    Continuous claim = model.add(exponential(1));
    Continuous ceded =
        model.add(deterministic(claim.minus(model.add(deterministic(min(claim, 3))))));
    ContinuousMarginal marginal = infer(ceded).marginal(ceded);
    assertThat(marginal.quantile(0.5)).isZero();
    assertThat(marginal.meanAbove(0)).isCloseTo(1, within(1e-3));
    assertThat(marginal.meanBelow(0)).isNaN();
  }

  @Test
  void aGateKeepsTheMassOfANarrowPart() {
    Expression backed = max(model.add(normal(1, 1e-4)), model.add(exponential(0.1)));
    Expression others =
        min(
            model.add(exponential(0.5)),
            min(model.add(exponential(0.3)), model.add(exponential(0.2))));
    Continuous life = model.add(deterministic(min(backed, others)));
    model.observe(Evidence.likelihood(model.addSwitch(exp(life.negate())), 0, 1));
    // E exp(-T) is 1 less the Laplace transform of the survival function.
    double transform = (1 - Math.exp(-2)) / 2 + Math.exp(-2.1) / 2.1;
    assertThat(infer(life).logEvidence()).isCloseTo(Math.log(1 - transform), within(1e-4));
  }

  @Test
  void rootsThatNearlyMeetAreAllFound() {
    Continuous x = model.add(uniform(0, 100));
    model.observe(deterministic(Expression.sin(x)), 0.99999);
    assertThat(model.infer(1e-4).logEvidence())
        .isCloseTo(Math.log(0.32 / Math.sqrt(1 - 0.99999 * 0.99999)), within(1e-4));
  }

  @Test
  void aTinyCircleKeepsItsDensity() {
    Continuous x = model.add(normal(0, 1));
    model.observe(deterministic(x.pow(2).plus(model.add(normal(0, 1)).pow(2))), 1e-10);
    assertThat(infer(x).logEvidence()).isCloseTo(Math.log(0.5), within(1e-4));
  }

  @Test
  void curvesAreComparedWhereBothRoundToOne() {
    Continuous x = model.add(normal(0, 1));
    Discrete isAbove =
        model.addSwitch(Expression.invLogit(x.times(60)).above(Expression.invLogit(x.times(50))));
    assertThat(infer(isAbove).marginal(isAbove).probability("on")).isCloseTo(0.5, within(1e-4));
  }
}

package dev.lff.inference;

import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.inference.BruteForce.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Targets that are functions of several variables outside the hub. */
class DerivedTargetsTest {
  private static final double TOLERANCE = 1e-4;

  private final Model model = new Model();

  @Test
  @Tag("slow")
  void aTotalOfRatesAddsTheirMoments() {
    int[] counts = {3, 0, 7, 3, 1, 12, 3, 5, 0, 2, 4, 9};
    Continuous logRate = model.add(normal(0, 1));
    Expression sum = logRate;
    for (int count : counts) {
      Continuous rate = model.add(gamma(2, Expression.exp(logRate)));
      model.observe(poisson(rate), count);
      sum = sum.plus(rate.times(0.5));
    }
    Continuous total = model.add(deterministic(sum));
    double shapes = Arrays.stream(counts).sum() + 2.0 * counts.length;
    BruteForce truth =
        new BruteForce(
            new Cells(-4, 3, 300),
            u -> -0.5 * u * u + 2 * counts.length * u - shapes * Math.log1p(Math.exp(u)));
    DoubleBinaryOperator mean = (u, unused) -> u + 0.5 * shapes / (1 + Math.exp(u));

    truth.check(
        model.infer(TOLERANCE).marginal(total),
        mean,
        (u, unused) ->
            Math.pow(mean.applyAsDouble(u, 0), 2) + 0.25 * shapes / Math.pow(1 + Math.exp(u), 2),
        TOLERANCE);
  }

  @Test
  void twoNormalEffectsAreComparedThroughTheirDifference() {
    double[] y = {2.8, 0.8, -0.3, 0.7, -0.1, 0.1, 1.8, 1.2};
    Continuous logScale = model.add(normal(-1, 2));
    List<Continuous> effects = new ArrayList<>();
    for (double value : y) {
      Continuous effect = model.add(normal(0, Expression.exp(logScale)));
      model.observe(normal(effect, 1), value);
      effects.add(effect);
    }
    Discrete better = model.addSwitch(effects.get(0).above(effects.get(2)));
    BruteForce truth =
        new BruteForce(
            new Cells(-14, 5, 400),
            u ->
                Model.logNormal(u, -1, 2)
                    + Arrays.stream(y)
                        .map(v -> Model.logNormal(v, 0, Math.hypot(1, Math.exp(u))))
                        .sum());
    NormalDistribution standard = new NormalDistribution();
    double expected =
        truth.mean(
            (u, unused) ->
                standard.cumulativeProbability(
                    (y[0] - y[2]) * Math.sqrt(0.5 / (1 + Math.exp(-2 * u)))));

    assertThat(model.infer(TOLERANCE).marginal(better).probability("on"))
        .isCloseTo(expected, within(TOLERANCE));
  }

  @Test
  void aCoefficientThatIsSwitchedOffLeavesOnlyTheScaleInTheHub() {
    double[] y = {0.9, 0.1, 1.3, -0.4, 0.6, 0.2, 1.1, -0.2, 0.5, 0.8, -0.7, 0.4};
    Continuous logScale = model.add(normal(0, 1));
    Discrete included = model.addSwitch(Expression.constant(0.5));
    Continuous effect = model.add(deterministic(included.times(model.add(normal(0, 2)))));
    Arrays.stream(y)
        .forEach(value -> model.observe(normal(effect, Expression.exp(logScale)), value));
    Cells scales = new Cells(-3, 2, 150);
    DoubleBinaryOperator log =
        (u, b) ->
            Model.logNormal(u, 0, 1)
                + Arrays.stream(y).map(v -> Model.logNormal(v, b, Math.exp(u))).sum();
    double off = Math.exp(new BruteForce(scales, u -> log.applyAsDouble(u, 0)).logEvidence());
    double on =
        Math.exp(
            new BruteForce(
                    scales,
                    new Cells(-3, 4, 200),
                    (u, b) -> log.applyAsDouble(u, b) + Model.logNormal(b, 0, 2))
                .logEvidence());

    Posterior posterior = model.infer(TOLERANCE);
    assertThat(posterior.marginal(included).probability("on"))
        .isCloseTo(on / (on + off), within(TOLERANCE));
    assertThat(posterior.parts().get(0).variables()).hasSize(1);
  }

  @Test
  void aPredictedCountWhoseRateMayBeZeroLeavesTheEvidenceAlone() {
    int[] counts = {3, 1, 2, 4, 2, 1, 0, 5, 2, 3, 1, 2};
    Continuous logRate = model.add(normal(0, 1));
    Arrays.stream(counts).forEach(count -> model.observe(poisson(Expression.exp(logRate)), count));
    Continuous next =
        model.add(
            poisson(model.addSwitch(Expression.constant(0.4)).times(Expression.exp(logRate))));
    Continuous doubled = model.add(deterministic(next.times(2)));
    BruteForce truth =
        new BruteForce(
            new Cells(-2, 3, 300),
            u ->
                Model.logNormal(u, 0, 1)
                    + Arrays.stream(counts)
                        .mapToDouble(y -> y * u - Math.exp(u) - Gamma.logGamma(y + 1))
                        .sum());

    Posterior posterior = model.infer(1e-2);
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(1e-2));
    truth.check(
        posterior.marginal(doubled),
        (u, unused) -> 0.8 * Math.exp(u),
        (u, unused) -> 1.6 * (Math.exp(u) + Math.exp(2 * u)),
        1e-2);
  }
}

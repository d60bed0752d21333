package dev.lff.inference;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.cauchy;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.mixture;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static dev.lff.network.Conditionals.studentT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.inference.BruteForce.Cells;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

/** Posteriors that are far from normal. */
class AwkwardPosteriorTest {
  private static final double TOLERANCE = 1e-4;

  private final Model model = new Model();

  /** Either engine may answer. */
  private Posterior infer() {
    Posterior posterior = model.tree().infer(model.evidence());
    assertThat(posterior.converged()).as("converged: %s", posterior.warnings()).isTrue();
    return posterior;
  }

  @Test
  void aSeparatedLogisticRegression() {
    double[] x = {-2, -1.5, -1, -0.6, -0.2, 0.3, 0.5, 1, 1.4, 2.2};
    Continuous intercept = model.add(normal(0, 10));
    Continuous slope = model.add(normal(0, 10));
    Arrays.stream(x)
        .forEach(
            v ->
                model.observe(
                    bernoulli(Expression.invLogit(intercept.plus(slope.times(v)))), v > 0 ? 1 : 0));
    BruteForce truth =
        new BruteForce(
            new Cells(-30, 30, 150),
            new Cells(-4, 66, 150),
            (a, b) ->
                Model.logNormal(a, 0, 10)
                    + Model.logNormal(b, 0, 10)
                    - Arrays.stream(x)
                        .map(v -> Math.log1p(Math.exp(-Math.signum(v) * (a + b * v))))
                        .sum());

    Posterior posterior = infer();
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(intercept), (a, b) -> a, TOLERANCE);
    truth.check(posterior.marginal(slope), (a, b) -> b, TOLERANCE);
  }

  @Test
  void aProductWhoseFactorsAreNotIdentified() {
    double[] y = new Random(1).doubles(12, 1, 3).toArray();
    Continuous first = model.add(normal(0.3, 1));
    Continuous second = model.add(normal(0, 1));
    Arrays.stream(y).forEach(v -> model.observe(normal(first.times(second), 1), v));
    Cells cells = new Cells(-7, 7, 250);
    BruteForce truth =
        new BruteForce(
            cells,
            cells,
            (a, b) ->
                Model.logNormal(a, 0.3, 1)
                    + Model.logNormal(b, 0, 1)
                    + Arrays.stream(y).map(v -> Model.logNormal(v, a * b, 1)).sum());

    Posterior posterior = infer();
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(first), (a, b) -> a, TOLERANCE);
    truth.check(posterior.marginal(second), (a, b) -> b, TOLERANCE);
  }

  @Test
  void aRateThatOverflowsUnderItsPrior() {
    int[] counts = {3, 5, 2, 4, 8, 1};
    Continuous logRate = model.add(normal(0, 1000));
    Arrays.stream(counts).forEach(count -> model.observe(poisson(Expression.exp(logRate)), count));
    BruteForce truth =
        new BruteForce(
            new Cells(-2, 4, 200),
            x ->
                Model.logNormal(x, 0, 1000)
                    + Arrays.stream(counts)
                        .mapToDouble(y -> y * x - Math.exp(x) - Gamma.logGamma(y + 1))
                        .sum());

    Posterior posterior = infer();
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(logRate), (x, unused) -> x, TOLERANCE);
  }

  @Test
  void momentsThatDoNotExistAreNotNumbers() {
    Continuous mean = model.add(normal(0, 1));
    IntStream.range(0, 7).forEach(i -> model.observe(normal(mean, 1), 8));
    Continuous noMean = model.add(cauchy(mean, 1));
    Continuous noVariance = model.add(studentT(1.5, mean, 1));

    Posterior posterior = model.tree().infer(model.evidence());
    assertThat(posterior.marginal(noMean).mean()).isNaN();
    assertThat(posterior.marginal(noMean).quantile(0.5)).isCloseTo(7, within(0.006));
    assertThat(posterior.marginal(noVariance).mean()).isCloseTo(7, within(1e-3));
    assertThat(posterior.marginal(noVariance).standardDeviation()).isNaN();
  }

  @Test
  void aTailThatOnlyTheHubMakesHeavyHasNoVariance() {
    Continuous rate = model.add(gamma(1.5, 1));
    IntStream.range(0, 6).forEach(i -> model.observe(poisson(rate), 0));
    Continuous wait = model.add(exponential(rate));

    // The rate is gamma(1.5, 7), so the wait is Lomax with a shape of 1.5.
    ContinuousMarginal found =
        model.tree().withTolerance(1e-3).infer(model.evidence()).marginal(wait);
    assertThat(found.standardDeviation()).isNaN();
    assertThat(found.survival(7)).isCloseTo(Math.pow(2, -1.5), within(2e-3));
  }

  @Test
  void aPriorThatMixesLawsWithDifferentBounds() {
    Continuous x = model.add(mixture(0.5, normal(0, 1), gamma(3, 2)));
    IntStream.range(0, 12).forEach(i -> model.observe(normal(x, 3), 0));
    GammaDistribution positive = new GammaDistribution(3, 0.5);
    BruteForce truth =
        new BruteForce(
            new Cells(-6, 6, 1200),
            v ->
                Math.log(0.5 * Math.exp(Model.logNormal(v, 0, 1)) + 0.5 * positive.density(v))
                    + 12 * Model.logNormal(0, v, 3));

    Posterior posterior = infer();
    truth.check(posterior.marginal(x), (v, unused) -> v, TOLERANCE);
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
  }
}

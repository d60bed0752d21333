package dev.lff.inference;

import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.logistic;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.inference.BruteForce.Cells;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Lifetimes with delayed entry: a third are seen, a third outlast the study, and a third end
 * between two visits.
 */
class SurvivalTest {
  private static final double TOLERANCE = 1e-4;
  private static final double[] TIMES =
      IntStream.range(0, 18).mapToDouble(i -> 300 + 47.0 * (i * 7 % 18)).toArray();

  private final Model model = new Model();

  @Test
  @Tag("slow")
  void weibullUnderPriorsFarFromTheData() {
    Continuous shape = model.add(gamma(1, 0.001));
    Continuous logScale = model.add(normal(0, 100));
    observe(weibull(shape, Expression.exp(logScale)));
    BruteForce truth =
        new BruteForce(
            new Cells(0, 10, 200),
            new Cells(0, 16, 800),
            (k, u) ->
                Math.log(0.001)
                    - 0.001 * k
                    + Model.logNormal(u, 0, 100)
                    + logLikelihood(new WeibullDistribution(null, k, Math.exp(u))));

    Posterior posterior = model.tree().withTolerance(1e-3).infer(model.evidence(), List.of(shape));
    assertThat(posterior.converged()).isTrue();
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(1e-3));
    truth.check(posterior.marginal(shape), (k, u) -> k, 1e-3);
  }

  @Test
  void exponentialLifetimes() {
    Continuous logMean = model.add(normal(6, 2));
    observe(exponential(Expression.exp(logMean.times(-1))));
    check(
        logMean,
        new BruteForce(
            new Cells(4.5, 10, 300),
            u ->
                Model.logNormal(u, 6, 2)
                    + logLikelihood(new ExponentialDistribution(null, Math.exp(u)))));
  }

  @Test
  void logisticLifetimes() {
    Continuous centre = model.add(normal(600, 300));
    observe(logistic(centre, 150));
    check(
        centre,
        new BruteForce(
            new Cells(0, 1500, 300),
            u ->
                Model.logNormal(u, 600, 300)
                    + logLikelihood(new LogisticDistribution(null, u, 150))));
  }

  @Test
  void anObservedMaximumIsACensoredValue() {
    double[] y = {0, 1.2, 0, 0.4, 2.1, 0, 0.9, 0.3, 0, 1.6, 0.2, 0};
    Continuous mean = model.add(normal(0, 3));
    Arrays.stream(y)
        .forEach(
            v -> model.observe(deterministic(Expression.max(model.add(normal(mean, 1)), 0)), v));
    NormalDistribution standard = new NormalDistribution();
    BruteForce truth =
        new BruteForce(
            new Cells(-3, 4, 300),
            m ->
                Model.logNormal(m, 0, 3)
                    + Arrays.stream(y)
                        .map(
                            v ->
                                v > 0
                                    ? Model.logNormal(v, m, 1)
                                    : Math.log(standard.cumulativeProbability(-m)))
                        .sum());
    check(mean, truth);
    model.infer(TOLERANCE);
  }

  private void check(Continuous parameter, BruteForce truth) {
    Posterior posterior = model.tree().infer(model.evidence(), List.of(parameter));
    assertThat(posterior.converged()).isTrue();
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(parameter), (u, unused) -> u, TOLERANCE);
  }

  private void observe(Conditional law) {
    for (int i = 0; i < TIMES.length; i++) {
      double time = TIMES[i];
      Continuous life = model.add(law.truncated(0.2 * time, Double.POSITIVE_INFINITY));
      model.observe(
          switch (i % 3) {
            case 0 -> Evidence.of(life, time);
            case 1 -> Evidence.above(life, time);
            default -> Evidence.between(life, time, time + 100);
          });
    }
  }

  private static double logLikelihood(RealDistribution law) {
    double log = 0;
    for (int i = 0; i < TIMES.length; i++) {
      double time = TIMES[i];
      double found =
          switch (i % 3) {
            case 0 -> law.density(time);
            case 1 -> 1 - law.cumulativeProbability(time);
            default -> law.cumulativeProbability(time + 100) - law.cumulativeProbability(time);
          };
      log += Math.log(found / (1 - law.cumulativeProbability(0.2 * time)));
    }
    // Where a survival rounds to 0 there is no posterior mass.
    return Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
  }
}

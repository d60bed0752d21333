package dev.lff.inference;

import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.exp;
import static dev.lff.core.Expression.max;
import static dev.lff.inference.Moments.assertLogEvidence;
import static dev.lff.inference.Moments.assertMoments;
import static dev.lff.inference.Moments.logNormal;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.binomial;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Evidence in far tails, on intervals and on deterministic variables, against closed forms. */
class HardEvidenceTest {
  private final Continuous x = Variable.real("X");
  private final Continuous y = Variable.real("Y");
  private final Continuous z = Variable.real("Z");

  private static Posterior infer(Network.Builder network, Evidence evidence) {
    return JunctionTree.compile(network.build()).infer(evidence);
  }

  private Network.Builder twoNormals() {
    return Network.builder().add(x, normal(0, 1)).add(y, normal(0, 1));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 300", "1e-3, 1, 20", "1, 1e-6, 15", "1e-5, 1e-5, 8", "100, 0.1, 3000"})
  void farEvidenceThroughWideOrNarrowNoise(double inner, double outer, double seen) {
    Network.Builder network =
        Network.builder().add(x, normal(0, 1)).add(y, normal(x, inner)).add(z, normal(y, outer));
    Posterior posterior = infer(network, Evidence.of(z, seen));
    double before = 1 + inner * inner;
    double total = before + outer * outer;
    assertMoments(posterior, x, seen / total, Math.sqrt((inner * inner + outer * outer) / total));
    assertMoments(posterior, y, seen * before / total, outer * Math.sqrt(before / total));
    assertLogEvidence(posterior, logNormal(seen, 0, total));
  }

  @ParameterizedTest
  @CsvSource({"0", "3", "20"})
  void observedSum(double sum) {
    Posterior posterior =
        infer(twoNormals().add(z, deterministic(x.plus(y.times(2)))), Evidence.of(z, sum));
    assertMoments(posterior, x, sum / 5, Math.sqrt(0.8));
    assertLogEvidence(posterior, logNormal(sum, 0, 5));
  }

  @Test
  void observedMaximumMayBeEitherArgument() {
    Network.Builder network =
        Network.builder()
            .add(x, uniform(0, 1))
            .add(y, uniform(0, 2))
            .add(z, deterministic(max(x, y)));
    Posterior posterior = infer(network, Evidence.of(z, 0.6));
    assertMoments(posterior, x, 0.45, Math.sqrt(0.5 * 0.36 + 0.5 * 0.12 - 0.45 * 0.45));
    assertLogEvidence(posterior, Math.log(0.6));
  }

  @Test
  @Tag("slow")
  void observedRadiusLeavesACircle() {
    Posterior posterior =
        infer(twoNormals().add(z, deterministic(x.pow(2).plus(y.pow(2)))), Evidence.of(z, 3));
    assertMoments(posterior, x, 0, Math.sqrt(1.5));
    assertLogEvidence(posterior, Math.log(0.5) - 1.5);
  }

  @Test
  void observedFunctionFixesItsArgument() {
    Network.Builder network =
        Network.builder().add(x, normal(0, 1)).add(y, deterministic(exp(x))).add(z, normal(x, 2));
    Posterior posterior = infer(network, Evidence.of(y, 2));
    assertMoments(posterior, x, Math.log(2), 0);
    assertMoments(posterior, z, Math.log(2), 2);
    assertLogEvidence(posterior, logNormal(Math.log(2), 0, 1) - Math.log(2));
  }

  @Test
  void observedSquareLeavesTwoPoints() {
    Posterior posterior =
        infer(
            Network.builder().add(x, normal(1, 1)).add(y, deterministic(x.pow(2))),
            Evidence.of(y, 0.25));
    double plus = Math.exp(logNormal(0.5, 1, 1));
    double minus = Math.exp(logNormal(-0.5, 1, 1));
    double mean = 0.5 * (plus - minus) / (plus + minus);
    assertMoments(posterior, x, mean, Math.sqrt(0.25 - mean * mean));
    assertLogEvidence(posterior, Math.log(plus + minus));
  }

  @Test
  void censoredValueIsAProbabilityAndAStrictBoundExcludesIt() {
    Network.Builder network =
        Network.builder().add(x, normal(0, 1)).add(y, deterministic(max(x, constant(0))));
    double halfMean = Math.sqrt(2 / Math.PI);
    Posterior censored = infer(network, Evidence.of(y, 0));
    assertMoments(censored, x, -halfMean, Math.sqrt(1 - 2 / Math.PI));
    assertLogEvidence(censored, Math.log(0.5));
    Posterior positive = infer(network, Evidence.above(y, 0));
    assertMoments(positive, y, halfMean, Math.sqrt(1 - 2 / Math.PI));
    assertLogEvidence(positive, Math.log(0.5));
    assertThat(infer(network, Evidence.none()).marginal(y).cdf(0)).isCloseTo(0.5, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1", "12"})
  @Tag("slow")
  void intervalOnASum(double bound) {
    Posterior posterior =
        infer(twoNormals().add(z, deterministic(x.plus(y))), Evidence.above(z, bound));
    double tail = 0.5 * Erf.erfc(bound / 2);
    double mean = 2 * Math.exp(logNormal(bound, 0, 2)) / tail;
    double variance = 2 + bound * mean - mean * mean;
    assertMoments(posterior, z, mean, Math.sqrt(variance));
    assertMoments(posterior, x, mean / 2, Math.sqrt(variance / 4 + 0.5));
    assertLogEvidence(posterior, Math.log(tail));
  }

  @Test
  void comparisonOfTwoParents() {
    Discrete wins = Variable.discrete("Wins", "no", "yes");
    Posterior posterior =
        infer(twoNormals().add(wins, bernoulli(x.above(y))), Evidence.of(wins, "yes"));
    assertMoments(posterior, x, 1 / Math.sqrt(Math.PI), Math.sqrt(1 - 1 / Math.PI));
    assertLogEvidence(posterior, Math.log(0.5));
  }

  @ParameterizedTest
  @CsvSource({"3, 2", "400, 130", "1e6, 300500"})
  @Tag("slow")
  void thinnedCount(double rate, double seen) {
    Posterior posterior =
        infer(
            Network.builder().add(x, poisson(rate)).add(y, binomial(x, 0.3)), Evidence.of(y, seen));
    assertMoments(posterior, x, seen + 0.7 * rate, Math.sqrt(0.7 * rate));
  }

  @Test
  void observedSumOfCounts() {
    Network.Builder network =
        Network.builder().add(x, poisson(60)).add(y, poisson(140)).add(z, deterministic(x.plus(y)));
    assertMoments(infer(network, Evidence.of(z, 230)), x, 69, Math.sqrt(230 * 0.21));
  }

  @Test
  void likelihoodFunctionActsAsAnObservation() {
    Posterior posterior =
        infer(
            Network.builder().add(x, normal(0, 1)),
            Evidence.likelihood(x, value -> Math.exp(logNormal(2, value, 1))));
    assertMoments(posterior, x, 1, Math.sqrt(0.5));
    assertLogEvidence(posterior, logNormal(2, 0, 2));
  }

  @Test
  void valuesOutsideEverySupportAreImpossible() {
    Network.Builder network =
        Network.builder().add(x, uniform(0, 1)).add(y, uniform(0, x)).add(z, poisson(x));
    for (Evidence evidence :
        List.of(
            Evidence.of(y, 2),
            Evidence.of(z, 1.5),
            Evidence.below(z, 0),
            Evidence.of(y, 0.8).and(Evidence.below(x, 0.7)))) {
      assertThatThrownBy(() -> infer(network, evidence))
          .isInstanceOf(ImpossibleEvidenceException.class);
    }
  }
}

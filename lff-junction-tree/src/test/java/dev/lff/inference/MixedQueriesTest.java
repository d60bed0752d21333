package dev.lff.inference;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.cauchy;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.noisyOr;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static dev.lff.network.Conditionals.uniform;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sampling, interventions, information and most probable states, against closed forms. */
class MixedQueriesTest {
  private final Continuous x = Variable.real("X");
  private final Continuous y = Variable.real("Y");
  private final Continuous z = Variable.real("Z");
  private final Discrete s = Variable.discrete("S", "no", "yes");

  private static void assertFollows(double[] draws, RealDistribution truth) {
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(truth, draws))
        .isLessThan(2 / Math.sqrt(draws.length));
  }

  private double[] priorDraws(Conditional conditional) {
    return JunctionTree.compile(Network.builder().add(x, conditional).build())
        .sample(Evidence.none(), 3000, 1)
        .values(x);
  }

  @Test
  @Tag("slow")
  void priorDrawsFollowTheirFamilies() {
    assertFollows(priorDraws(gamma(0.2, 4)), new GammaDistribution(0.2, 0.25));
    assertFollows(priorDraws(cauchy(1, 2)), new CauchyDistribution(1, 2));
    assertFollows(priorDraws(Conditionals.beta(2, 0.5)), new BetaDistribution(2, 0.5));
    assertFollows(priorDraws(Conditionals.lognormal(1, 2)), new LogNormalDistribution(1, 2));
    assertFollows(
        Arrays.stream(priorDraws(exponential(1).truncated(30, POSITIVE_INFINITY)))
            .map(v -> v - 30)
            .toArray(),
        new ExponentialDistribution(1));
    assertFollows(priorDraws(poisson(1e6)), new NormalDistribution(1e6, 1e3));
    assertThat(Arrays.stream(priorDraws(poisson(0.7))).filter(n -> n == 0).count() / 3000.0)
        .isCloseTo(Math.exp(-0.7), within(0.03));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.01, 1e-4})
  void posteriorDrawsKeepNarrowNoise(double noise) {
    Network network =
        Network.builder()
            .add(x, normal(0, 1))
            .add(y, normal(x, noise))
            .add(z, normal(y, 1))
            .build();
    Samples samples = JunctionTree.compile(network).sample(Evidence.of(z, 12), 6000, 1);
    double total = 2 + noise * noise;
    assertFollows(samples.values(x), new NormalDistribution(12 / total, Math.sqrt(1 - 1 / total)));
    assertThat(Stats.of(samples.values(x)).sampleStandardDeviation() / Math.sqrt(1 - 1 / total))
        .isCloseTo(1, within(0.03));
    double[] gaps = samples.values(y);
    Vectors.axpy(-1, samples.values(x), gaps);
    assertFollows(
        gaps, new NormalDistribution(12 * noise * noise / total, noise * Math.sqrt(2 / total)));
    assertThat(samples.warnings()).isEmpty();
  }

  @Test
  @Tag("slow")
  void drawsReachIntoTheNeckOfAFunnel() {
    Network.Builder network =
        Network.builder().add(x, normal(0, 5)).add(y, cauchy(0, 2).truncated(0, POSITIVE_INFINITY));
    Evidence evidence = Evidence.none();
    for (int seen : new int[] {1, 5, -2}) {
      Continuous effect = Variable.real("Effect " + seen);
      Continuous reading = Variable.real("Reading " + seen);
      network.add(effect, normal(x, y)).add(reading, normal(effect, 2));
      evidence = evidence.and(reading, seen);
    }
    JunctionTree tree = JunctionTree.compile(network.build());
    double neck = tree.infer(evidence).marginal(y).quantile(0.05);
    assertThat(
            Arrays.stream(tree.sample(evidence, 5000, 1).values(y)).filter(v -> v < neck).count())
        .isBetween(200L, 300L);
  }

  @Test
  void informationInARareThreshold() {
    Network network =
        Network.builder().add(x, normal(0, 1)).add(s, bernoulli(x.above(constant(2.5)))).build();
    double p = 0.5 * Erf.erfc(2.5 / Math.sqrt(2));
    assertThat(JunctionTree.compile(network).rank(Evidence.none(), x, List.of(s)).get(0).nats())
        .isCloseTo(-p * Math.log(p) - (1 - p) * Math.log1p(-p), within(1e-4));
  }

  @Test
  @Tag("slow")
  void drawsKeepDeterministicRelationsAndIntervals() {
    JunctionTree tree =
        JunctionTree.compile(
            Network.builder()
                .add(x, exponential(1))
                .add(y, exponential(1))
                .add(z, deterministic(x.plus(y)))
                .build());
    Samples samples = tree.sample(Evidence.between(z, 3, 3.5), 2000, 1);
    double[] shares =
        IntStream.range(0, 2000)
            .mapToObj(samples::row)
            .mapToDouble(row -> row[0] / row[2])
            .toArray();
    assertFollows(shares, new UniformRealDistribution(0, 1));
    assertThat(IntStream.range(0, 2000).mapToObj(samples::row))
        .allMatch(row -> row[0] + row[1] == row[2] && row[2] > 3 && row[2] < 3.5);
    assertThat(tree.sample(Evidence.between(z, 3, 3.5), 2000, 1).values(x))
        .isEqualTo(samples.values(x));
    double[] exact = tree.sample(Evidence.of(z, 3), 1, 1).row(0);
    assertThat(exact[0] + exact[1]).isCloseTo(3, within(1e-12));
  }

  @Test
  @Tag("slow")
  void drawsExplainAWideNoisyOr() {
    Network.Builder network = Network.builder();
    Conditional.NoisyOr effect = noisyOr(0.001);
    for (int i = 0; i < 8; i++) {
      Discrete cause = Variable.discrete("C" + i, "no", "yes");
      network.add(cause, bernoulli(0.05));
      effect = effect.cause(cause, 0.1 * (i + 1));
    }
    Samples samples =
        JunctionTree.compile(network.add(s, effect).build()).sample(Evidence.of(s, "yes"), 2000, 1);
    double spared =
        0.999
            * IntStream.range(0, 7)
                .mapToDouble(i -> 1 - 0.005 * (i + 1))
                .reduce(1, (a, b) -> a * b);
    assertThat(Stats.meanOf(samples.values(Variable.discrete("C7", "no", "yes"))))
        .isCloseTo(0.05 * (1 - 0.2 * spared) / (1 - 0.96 * spared), within(0.035));
  }

  @Test
  void interventionCutsTheLinkToCauses() {
    Network network =
        Network.builder()
            .add(x, normal(0, 1))
            .add(y, normal(x, 1))
            .add(z, normal(x.plus(y), 1))
            .build();
    Posterior posterior =
        JunctionTree.compile(network.intervene(Evidence.of(y, 3))).infer(Evidence.none());
    Moments.assertMoments(posterior, x, 0, 1);
    Moments.assertMoments(posterior, z, 3, Math.sqrt(2));
    assertThatThrownBy(() -> network.intervene(Evidence.above(y, 3)))
        .hasMessageContaining("one value");
  }

  @Test
  @Tag("slow")
  void informationBetweenNumbersAndStates() {
    Continuous twice = Variable.real("Twice");
    Network network =
        Network.builder()
            .add(x, normal(0, 1))
            .add(y, normal(x, 0.5))
            .add(z, normal(y, 2))
            .add(twice, deterministic(x.times(2)))
            .add(s, bernoulli(x.above(constant(0))))
            .build();
    JunctionTree tree = JunctionTree.compile(network);
    List<Information> ranking = tree.rank(Evidence.none(), x, network.variables());
    assertThat(ranking).extracting(Information::candidate).containsExactly(twice, y, s, z);
    assertThat(ranking.get(0).nats()).isInfinite();
    assertThat(ranking.stream().skip(1).mapToDouble(Information::nats).toArray())
        .containsExactly(
            new double[] {0.5 * Math.log(5), Math.log(2), 0.5 * Math.log(5.25 / 4.25)},
            within(2e-3));
    assertThat(tree.rank(Evidence.none(), s, List.of(x)).get(0).nats())
        .isCloseTo(Math.log(2), within(1e-3));
  }

  @Test
  void mostProbableJointStateIsNotEachMostProbableState() {
    Discrete t = Variable.discrete("T", "no", "yes");
    Network network =
        Network.builder()
            .add(x, uniform(0, 1.2))
            .add(s, bernoulli(x.dividedBy(1.2).times(0.8).plus(0.2)))
            .add(t, bernoulli(s.times(0.5)))
            .build();
    Posterior posterior = JunctionTree.compile(network).infer(Evidence.none());
    assertThat(posterior.marginal(s).probability("yes")).isCloseTo(0.6, within(1e-6));
    assertThat(posterior.mostProbable().states()).isEqualTo(Map.of(s, "no", t, "no"));
    assertThat(posterior.mostProbable().probability()).isCloseTo(0.4, within(1e-6));
  }
}

package dev.lff.inference;

import static dev.lff.inference.Moments.logNormal;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.beta;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.logistic;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;

/** What a posterior offers beyond moments, and how a query behaves. */
class PosteriorTest {
  private final Continuous x = Variable.real("X");
  private final Continuous y = Variable.real("Y");
  private final Continuous z = Variable.real("Z");
  private final Discrete high = Variable.discrete("High", "no", "yes");
  private final JunctionTree tree =
      JunctionTree.compile(
          Network.builder()
              .add(x, normal(0, 1))
              .add(y, normal(x, 1))
              .add(z, normal(y, 1))
              .add(high, bernoulli(z.above(0)))
              .build());

  /** Noise that is not normal, which takes panels. */
  private final JunctionTree rough =
      JunctionTree.compile(
          Network.builder()
              .add(x, normal(0, 1))
              .add(y, logistic(x, 1))
              .add(z, normal(y, 1))
              .build());

  @Test
  void jointAcrossCliquesHasTheRightMarginalsAndValues() {
    Lff joint = tree.infer(Evidence.none()).joint(x, z);
    for (double at : new double[] {-2, 0.3, 3}) {
      assertThat(joint.integrate(z).evaluate(at))
          .isCloseTo(Math.exp(logNormal(at, 0, 1)), within(1e-5));
      assertThat(joint.integrate(x).evaluate(at))
          .isCloseTo(Math.exp(logNormal(at, 0, 3)), within(1e-5));
    }
    assertThat(joint.evaluate(Map.of(x, 0.5, z, -1.0)))
        .isCloseTo(Math.exp(logNormal(0.5, 0, 1) + logNormal(-1, 0.5, 2)), within(1e-4));
  }

  @Test
  void jointMayMixKinds() {
    Lff joint = tree.infer(Evidence.none()).joint(high, x);
    assertThat(joint.evaluate(Map.of(high, 1, x, 0)))
        .isCloseTo(0.5 * Math.exp(logNormal(0, 0, 1)), within(1e-4));
  }

  @Test
  void expectationsOfSmoothAndRoughFunctions() {
    Posterior posterior = tree.infer(Evidence.none());
    ContinuousMarginal marginal = posterior.marginal(x);
    assertThat(marginal.expectation(Math::cos)).isCloseTo(Math.exp(-0.5), within(1e-5));
    assertThat(marginal.expectation(Math::exp)).isCloseTo(Math.exp(0.5), within(1e-4));
    assertThat(marginal.expectation(value -> value > 1 ? 1 : 0))
        .isCloseTo(0.15865525393, within(2e-5));
    assertThatThrownBy(() -> marginal.expectation(value -> Math.exp(6 * value)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(posterior.marginal(high).expectation(String::length)).isCloseTo(2.5, within(1e-5));
  }

  @Test
  void aLossBeyondAFarQuantileHasAnExpectationInAnyUnits() {
    for (double unit : new double[] {1e-20, 1, 1e9}) {
      Network network = Network.builder().add(x, exponential(1 / unit)).build();
      ContinuousMarginal marginal =
          JunctionTree.compile(network).infer(Evidence.none()).marginal(x);
      for (double tail : new double[] {1e-2, 1e-3, 1e-5, 1e-7, 1e-12}) {
        double v = -unit * Math.log(tail);
        assertThat(marginal.expectation(value -> Math.max(value - v, 0)) / unit)
            .isCloseTo(tail, within(1e-4 * tail));
      }
      assertThatThrownBy(() -> marginal.expectation(value -> unit * Math.exp(0.9 * value / unit)))
          .isInstanceOf(ArithmeticException.class);
      assertThatThrownBy(() -> marginal.expectation(value -> Math.exp(Math.min(value / unit, 100))))
          .isInstanceOf(ArithmeticException.class);
    }
  }

  @Test
  void aRareEventOfASumHasARelativelyAccurateExpectation() {
    Network network = Network.builder().add(x, exponential(1)).add(y, normal(x, 1)).build();
    ContinuousMarginal marginal = JunctionTree.compile(network).infer(Evidence.none()).marginal(y);
    // Far above 0, the density of the sum is exp(1/2 - y).
    for (double v : new double[] {12, 25}) {
      assertThat(marginal.expectation(value -> value > v ? 1 : 0) / Math.exp(0.5 - v))
          .isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void samplesFollowTheDistribution() {
    Posterior posterior = tree.infer(Evidence.of(y, 1));
    Random random = new Random(1);
    Stats stats =
        Stats.of(DoubleStream.generate(() -> posterior.marginal(x).sample(random)).limit(10_000));
    assertThat(stats.mean()).isCloseTo(0.5, within(0.03));
    assertThat(stats.populationVariance()).isCloseTo(0.5, within(0.03));
    long yes =
        Stream.generate(() -> posterior.marginal(high).sample(random))
            .limit(10_000)
            .filter("yes"::equals)
            .count();
    assertThat(yes / 1e4).isCloseTo(0.8413, within(0.015));
  }

  @Test
  void densityIsValidAtAPoleAndAJump() {
    Network network = Network.builder().add(x, beta(0.3, 0.3)).add(y, uniform(0, x)).build();
    Posterior posterior = JunctionTree.compile(network).infer(Evidence.none());
    for (ContinuousMarginal marginal : List.of(posterior.marginal(x), posterior.marginal(y))) {
      double[] points = IntStream.rangeClosed(-10, 1010).mapToDouble(i -> i / 1000.0).toArray();
      assertThat(IntStream.range(1, 1000).mapToDouble(i -> marginal.density(i / 1000.0)))
          .allMatch(density -> density > 0);
      assertThat(DoubleStream.of(-0.001, 1.001).map(marginal::density)).containsOnly(0.0);
      assertThat(Arrays.stream(points).map(marginal::cdf).toArray()).isSorted().startsWith(0);
      assertThat(marginal.cdf(1)).isCloseTo(1, within(1e-14));
    }
    BetaDistribution beta = new BetaDistribution(0.3, 0.3);
    for (double at : new double[] {0.01, 0.2, 0.5, 0.99}) {
      assertThat(posterior.marginal(x).density(at))
          .isCloseTo(beta.density(at), withinPercentage(1));
      // The mean of 1 / X over X > at, in closed form.
      double above =
          Math.pow(at, -0.7) * Math.pow(1 - at, 0.3) / Math.exp(Beta.logBeta(0.3, 0.3)) / 0.7
              + 0.4 / 0.7 * (1 - beta.cumulativeProbability(at));
      assertThat(posterior.marginal(y).density(at)).isCloseTo(above, withinPercentage(2));
    }
  }

  @Test
  void diagnosticsNameEachRangeAndMessage() {
    Diagnostics diagnostics = tree.infer(Evidence.of(z, 30)).diagnostics();
    assertThat(diagnostics.resolutions())
        .extracting(Diagnostics.Resolution::variable)
        .containsExactly("X", "Y");
    Diagnostics.Resolution ofY = diagnostics.resolutions().get(1);
    assertThat(ofY.lower()).isLessThan(17);
    assertThat(ofY.upper()).isGreaterThan(23);
    Diagnostics ofPanels = rough.infer(Evidence.of(z, 30)).diagnostics();
    assertThat(ofPanels.messages())
        .contains(new Diagnostics.Message(List.of("Y"), ofPanels.resolutions().get(1).functions()));
  }

  @Test
  void answerThatRanOutOfTimeSaysSoAndBlamesAVariable() {
    Posterior posterior = rough.withTimeLimit(Duration.ZERO).infer(Evidence.of(z, 30));
    assertThat(posterior.converged()).isFalse();
    assertThat(posterior.warnings().get(0))
        .contains("not converged", "time limit", "The variable at fault is");
  }

  @Test
  void tighterToleranceGivesMoreDigits() {
    Posterior posterior = tree.withTolerance(1e-9).infer(Evidence.of(z, 3));
    assertThat(posterior.converged()).isTrue();
    assertThat(posterior.marginal(x).mean()).isCloseTo(1, within(1e-9));
  }

  @Test
  void threadsShareATreeAndGetTheSameBits() throws InterruptedException, ExecutionException {
    IntToDoubleFunction mean = seen -> tree.infer(Evidence.of(z, seen)).marginal(x).mean();
    ForkJoinPool pool = new ForkJoinPool(4);
    double[] together =
        pool.submit(() -> IntStream.range(0, 12).parallel().mapToDouble(mean).toArray()).get();
    pool.shutdown();
    assertThat(together).containsExactly(IntStream.range(0, 12).mapToDouble(mean).toArray());
  }

  @Test
  void reportsProgressAndFollowsAnInterrupt() {
    List<Double> shares = new ArrayList<>();
    rough.withProgress(shares::add).infer(Evidence.of(z, 30));
    assertThat(shares).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
    JunctionTree interrupted = rough.withProgress(share -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> interrupted.infer(Evidence.of(z, 30)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}

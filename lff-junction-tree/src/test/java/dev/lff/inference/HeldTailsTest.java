package dev.lff.inference;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.cauchy;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tails against closed forms, to the 1% that is promised. */
class HeldTailsTest {
  private static final double[] LEVELS = {1e-6, 1e-3, 0.05, 0.5, 0.999, 1 - 1e-6};

  private final Continuous x = Variable.real("X");
  private final Continuous y = Variable.real("Y");

  private static ContinuousMarginal held(
      Network network, Evidence evidence, Continuous target, double... levels) {
    Posterior posterior =
        JunctionTree.compile(network)
            .withTolerance(1e-3)
            .withTails(levels)
            .infer(evidence, List.of(target));
    assertThat(posterior.converged()).as("%s", posterior.warnings()).isTrue();
    return posterior.marginal(target);
  }

  private static void assertLevels(
      ContinuousMarginal marginal, DoubleUnaryOperator cdf, double... levels) {
    for (double level : levels) {
      double below = cdf.applyAsDouble(marginal.quantile(level));
      assertThat(level < 0.5 ? below : 1 - below)
          .as("level %s", level)
          .isCloseTo(Math.min(level, 1 - level), withinPercentage(1));
    }
  }

  @Test
  @Tag("slow")
  void aConjugateModelHasStudentAndGammaTails() {
    double[] data = {1, 2, 1.5, 0.2, 3, 1.1};
    Continuous precision = Variable.real("precision");
    Expression sd = precision.pow(-0.5);
    Network.Builder builder =
        Network.builder().add(precision, gamma(2, 1)).add(x, normal(0, sd.times(3)));
    Evidence evidence = Evidence.none();
    for (int i = 0; i < data.length; i++) {
      Continuous row = Variable.real("y" + i);
      builder.add(row, normal(x, sd));
      evidence = evidence.and(row, data[i]);
    }
    double weight = data.length + 1.0 / 9;
    double centre = Arrays.stream(data).sum() / weight;
    double rate = 1 + 0.5 * (Arrays.stream(data).map(v -> v * v).sum() - weight * centre * centre);
    double scale = Math.sqrt(rate / 5 / weight);
    TDistribution t = new TDistribution(10);

    ContinuousMarginal mean = held(builder.build(), evidence, x, LEVELS);
    assertLevels(mean, at -> t.cumulativeProbability((at - centre) / scale), LEVELS);
    for (double level : new double[] {0.999, 1 - 1e-6}) {
      double z = (mean.quantile(level) - centre) / scale;
      double shortfall = (10 + z * z) / 9 * t.density(z) / t.cumulativeProbability(-z);
      assertThat(mean.meanAbove(mean.quantile(level)))
          .isCloseTo(centre + scale * shortfall, within(0.02 * scale));
    }
    assertLevels(
        held(builder.build(), evidence, precision, LEVELS),
        new GammaDistribution(5, 1 / rate)::cumulativeProbability,
        LEVELS);
  }

  @Test
  void aPoleHasItsQuantiles() {
    double[] levels = {0.05, 0.3, 0.5, 0.7, 0.95};
    ContinuousMarginal marginal =
        held(Network.builder().add(x, gamma(0.01, 0.01)).build(), Evidence.none(), x, levels);
    assertLevels(marginal, at -> Gamma.regularizedGammaP(0.01, 0.01 * at), levels);
  }

  @Test
  void aCountHasItsFarQuantile() {
    PoissonDistribution truth = new PoissonDistribution(3);
    ContinuousMarginal marginal =
        held(Network.builder().add(x, poisson(3)).build(), Evidence.none(), x, 1 - 1e-11);
    int quantile = truth.inverseCumulativeProbability(1 - 1e-11);
    assertThat(marginal.quantile(1 - 1e-11)).isEqualTo(quantile);
    assertThat(marginal.survival(quantile))
        .isCloseTo(1 - truth.cumulativeProbability(quantile), withinPercentage(1));
  }

  @Test
  void aQuantileAtAPointMassHasTheRareLossBeyondIt() {
    Network network =
        Network.builder()
            .add(x, exponential(1))
            .add(y, deterministic(Expression.max(x.minus(20), 0)))
            .build();
    ContinuousMarginal loss = held(network, Evidence.none(), y, 0.95);
    assertThat(loss.quantile(0.95)).isZero();
    assertThat(loss.survival(0)).isCloseTo(Math.exp(-20), withinPercentage(1));
    assertThat(loss.meanAbove(0)).isCloseTo(1, withinPercentage(1));
    assertThat(loss.meanBelow(0)).isNaN();
  }

  @Test
  void aRareStateIsRightUnderSoftEvidenceOnIt() {
    Discrete far = Variable.discrete("Far", "no", "yes");
    Network network =
        Network.builder().add(x, exponential(1)).add(far, bernoulli(x.above(30))).build();
    Posterior posterior =
        JunctionTree.compile(network)
            .withTails()
            .infer(Evidence.likelihood(far, 0.2, 0.6), List.of(far));
    assertThat(posterior.converged()).isTrue();
    assertThat(posterior.marginal(far).probability("yes"))
        .isCloseTo(3 * Math.exp(-30), withinPercentage(1));
  }

  @Test
  void onlyTheHeavySideHasNoMean() {
    Network network =
        Network.builder().add(x, cauchy(0, 1)).add(y, deterministic(Expression.abs(x))).build();
    ContinuousMarginal size = held(network, Evidence.none(), y, 0.5);
    assertThat(size.meanAbove(1)).isNaN();
    assertThat(size.meanBelow(1)).isCloseTo(2 * Math.log(2) / Math.PI, withinPercentage(1));
  }

  @Test
  void aLevelMustBeAProbability() {
    JunctionTree tree = JunctionTree.compile(Network.builder().add(x, normal(0, 1)).build());
    assertThatThrownBy(() -> tree.withTails(0.5, 1))
        .hasMessageContaining("between 0 and 1, not 1.0");
  }
}

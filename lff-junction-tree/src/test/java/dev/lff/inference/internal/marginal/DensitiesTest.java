package dev.lff.inference.internal.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.law.StandardNormal;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DensitiesTest {
  @Test
  void aMixtureOfNormalsIsRightBetweenItsPeaksAndFarOut() {
    Density mixture =
        new NormalMixture(new double[] {0.3, 0.7}, new double[] {-5, 4}, new double[] {0.1, 2});
    NormalDistribution narrow = new NormalDistribution(-5, 0.1);
    NormalDistribution wide = new NormalDistribution(4, 2);
    for (double x : new double[] {-30, -5.1, -2, 4, 9}) {
      assertThat(mixture.cdf(x))
          .isCloseTo(
              0.3 * narrow.cumulativeProbability(x) + 0.7 * wide.cumulativeProbability(x),
              withinPercentage(1e-8));
      assertThat(mixture.logDensity(x))
          .isCloseTo(Math.log(0.3 * narrow.density(x) + 0.7 * wide.density(x)), within(1e-10));
    }
    assertThat(mixture.survival(44))
        .isCloseTo(0.7 * wide.cumulativeProbability(-36), withinPercentage(1e-8));
    assertThat(mixture.logDensity(400))
        .isCloseTo(Math.log(0.7) + wide.logDensity(400), within(1e-8));
    for (double score = -7; score < 4; score += 0.25) {
      assertThat(mixture.cdf(mixture.atScore(score)))
          .isCloseTo(StandardNormal.cdf(score), withinPercentage(1e-6));
    }
  }

  static Stream<RealDistribution> shapes() {
    return Stream.of(
        new NormalDistribution(1e6, 1e-2),
        new GammaDistribution(2, 3),
        new BetaDistribution(2, 9),
        new TDistribution(4));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aQuantileCurveRecoversADistributionFromWeightedPoints(RealDistribution truth) {
    double mean = truth.getNumericalMean();
    double sd = Math.sqrt(truth.getNumericalVariance());
    Ruler ruler =
        new Ruler(new Range(truth.getSupportLowerBound(), truth.getSupportUpperBound()), mean, sd);
    Histogram[] halves = {new Histogram(), new Histogram()};
    for (int i = 0; i < 40_000; i++) {
      double mark = (i - 20_000 + 0.5) * 1e-3;
      double x = ruler.value(mark);
      if (x > truth.getSupportLowerBound() && x < truth.getSupportUpperBound()) {
        halves[i % 2].add(mark, truth.density(x) / ruler.slope(x));
      }
    }
    Density curve = new QuantileCurve(ruler, halves[0], halves[1]);
    for (double score = -2.5; score <= 2.5; score += 0.5) {
      double x = curve.atScore(score);
      assertThat(truth.cumulativeProbability(x)).isCloseTo(StandardNormal.cdf(score), within(5e-4));
      assertThat(curve.cdf(x)).isCloseTo(StandardNormal.cdf(score), within(1e-6));
      assertThat(curve.survival(x)).isCloseTo(StandardNormal.cdf(-score), within(1e-6));
      assertThat(curve.logDensity(x)).isCloseTo(Math.log(truth.density(x)), within(0.02));
    }
  }
}

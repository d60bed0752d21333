package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardNormalTest {
  @Test
  void theTailsHaveASmallRelativeError() {
    for (double z = -30; z < 8; z += 0.0137) {
      double expected = 0.5 * Erf.erfc(-z / Math.sqrt(2));
      assertThat(StandardNormal.cdf(z) / expected).as("at %s", z).isCloseTo(1, within(1e-11));
      assertThat(StandardNormal.logCdf(z)).isCloseTo(Math.log(expected), within(1e-11));
    }
    assertThat(StandardNormal.cdf(NEGATIVE_INFINITY)).isZero();
    assertThat(StandardNormal.cdf(POSITIVE_INFINITY)).isOne();
  }

  @Test
  void logarithmsGoOnWhereProbabilitiesUnderflow() {
    double asymptote = -5e5 - Math.log(1000 * Math.sqrt(2 * Math.PI)) - 1e-6;
    assertThat(StandardNormal.logCdf(-1000)).isCloseTo(asymptote, within(1e-9));
    assertThat(StandardNormal.logProbability(1000, 1001)).isCloseTo(asymptote, within(1e-9));
    assertThat(StandardNormal.logProbability(-1, 2))
        .isCloseTo(Math.log(new NormalDistribution().probability(-1, 2)), within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-20, 0.001, 0.3, 0.5, 0.975})
  void quantilesInvertTheDistributionFunction(double p) {
    assertThat(0.5 * Erf.erfc(-StandardNormal.quantile(p) / Math.sqrt(2)) / p)
        .isCloseTo(1, within(1e-10));
  }
}

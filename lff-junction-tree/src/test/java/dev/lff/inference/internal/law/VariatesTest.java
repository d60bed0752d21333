package dev.lff.inference.internal.law;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.network.Family;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariatesTest {
  private static double[] draws(Law law) {
    SplittableRandom random = new SplittableRandom(1);
    return DoubleStream.generate(() -> Variates.draw(law, random)).limit(5000).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2.5, 40", "0.5, 3"})
  void betaDrawsFollowTheirDistribution(double a, double b) {
    double[] draws = draws(LawType.of(Family.BETA).of(new double[] {a, b}));
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new BetaDistribution(a, b), draws))
        .isGreaterThan(0.001);
  }

  /** The last column is P(X <= x), from a closed form or the leading term of a series. */
  @ParameterizedTest
  @CsvSource({
    "BETA, 0.001 0.003, 0.5, 0.75",
    "BETA, 0.001 0.003, 1e-200, 0.4732",
    "GAMMA, 0.01 1, 1e-30, 0.5040",
    "GAMMA, 1e20 1e10, 10000000001, 0.8413",
    "EXPONENTIAL, 1e-30, 1e30, 0.6321",
    "WEIBULL, 0.01 1, 1e-30, 0.3942",
    "LOGNORMAL, 0 100, 2.688e43, 0.8413",
    "CAUCHY, 1 2, 3, 0.75",
    "STUDENT_T, 2 0 1, 1, 0.7887",
    "STUDENT_T, 0.01 0 1, -1e30, 0.2432",
    "DOUBLE_EXPONENTIAL, 1 2, -1, 0.1839",
    "LOGISTIC, 1 2, 3, 0.7311",
    "UNIFORM, 1 5, 2, 0.25",
    "TRIANGULAR, 0 1 4, 0.8, 0.16",
    "TRIANGULAR, 0 1 4, 2, 0.6667",
    "POISSON, 0.5, 0, 0.6065",
    "POISSON, 20, 17, 0.2970",
    "POISSON, 1e12, 1000001000000, 0.8413",
    "BINOMIAL, 20 0.5, 9, 0.4119",
    "BINOMIAL, 1e12 1e-12, 1, 0.7358",
    "BINOMIAL, 100 1, 99, 0"
  })
  void familiesAreDrawnRightWithAnyParameters(
      Family family, String parameters, double x, double share) {
    Law law =
        LawType.of(family)
            .of(Arrays.stream(parameters.split(" ")).mapToDouble(Double::parseDouble).toArray());
    double[] draws = draws(law);
    assertThat(shareUpTo(x, draws)).isCloseTo(share, within(0.025));
    assertThat(Arrays.stream(draws).map(law::logKernel).filter(log -> log == POSITIVE_INFINITY))
        .isEmpty();
  }

  @Test
  @Tag("slow")
  void aTruncationMayKeepAnyPart() {
    LawType gamma = LawType.of(Family.GAMMA).truncated();
    // Near 0 the distribution function is a power, and beyond 50 the tail is exponential.
    assertThat(shareUpTo(1e-130, draws(gamma.of(new double[] {0.01, 1, 0, 1e-100}))))
        .isCloseTo(0.5012, within(0.025));
    assertThat(shareUpTo(1e-33, draws(gamma.of(new double[] {0.1, 1, 0, 1e-30}))))
        .isCloseTo(0.5012, within(0.025));
    assertThat(shareUpTo(51, draws(gamma.of(new double[] {1, 1, 50, 1e9}))))
        .isCloseTo(0.6321, within(0.025));
  }

  private static double shareUpTo(double x, double[] draws) {
    return (double) Arrays.stream(draws).filter(draw -> draw <= x).count() / draws.length;
  }

  @Test
  void bernoulliDrawsHaveTheirMean() {
    assertThat(Stats.meanOf(draws(LawType.of(Family.BERNOULLI).of(new double[] {0.2}))))
        .isCloseTo(0.2, within(0.02));
  }
}

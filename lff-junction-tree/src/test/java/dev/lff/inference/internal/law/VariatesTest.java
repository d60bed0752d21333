package dev.lff.inference.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.network.Family;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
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

  @Test
  void bernoulliDrawsHaveTheirMean() {
    assertThat(Stats.meanOf(draws(LawType.of(Family.BERNOULLI).of(new double[] {0.2}))))
        .isCloseTo(0.2, within(0.02));
  }
}

package dev.lff.inference.internal.score;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class StepTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private static WholeLaw count(double rate, double lower, double upper) {
    return Step.POISSON.law(new double[] {0, Math.log(rate), lower, upper});
  }

  private static WholeLaw successes(int n, double p) {
    return Step.BINOMIAL.law(
        new double[] {0, n, Math.log(p / (1 - p)), NEGATIVE_INFINITY, POSITIVE_INFINITY});
  }

  private static void assertSameLaw(WholeLaw law, IntegerDistribution truth) {
    for (double z : new double[] {-5, -1.7, -0.1, 0.4, 2.2, 5}) {
      int k = truth.inverseCumulativeProbability(NORMAL.cumulativeProbability(z));
      assertThat(law.atScore(z)).as("at %s", z).isEqualTo(k);
      assertThat(law.logProbability(k)).isCloseTo(Math.log(truth.probability(k)), within(1e-9));
    }
  }

  @Test
  void countsAreThoseOfCommonsMath() {
    for (double rate : new double[] {0.01, 3, 5000}) {
      assertSameLaw(
          count(rate, NEGATIVE_INFINITY, POSITIVE_INFINITY), new PoissonDistribution(rate));
    }
    assertSameLaw(successes(1, 0.3), new BinomialDistribution(1, 0.3));
    assertSameLaw(successes(12, 0.9), new BinomialDistribution(12, 0.9));
    assertSameLaw(successes(100_000, 0.002), new BinomialDistribution(100_000, 0.002));
  }

  @Test
  void aCountThatIsCutToAFarTailIsNormalisedThere() {
    WholeLaw law = count(2, 40, 41);
    double first = 41.0 / 43;
    assertThat(law.logProbability(40)).isCloseTo(Math.log(first), within(1e-9));
    assertThat(law.logProbability(39)).isEqualTo(NEGATIVE_INFINITY);
    double border = NORMAL.inverseCumulativeProbability(first);
    assertThat(law.atScore(border - 1e-6)).isEqualTo(40);
    assertThat(law.atScore(border + 1e-6)).isEqualTo(41);
  }

  @Test
  void rareStatesAtBothEndsKeepTheirScoresAndAnImpossibleOneHasNone() {
    double rare = Math.log(0.5 * Erf.erfc(12 / Math.sqrt(2)));
    double half = Math.log(0.5);
    WholeLaw law = Step.STATES.law(new double[] {0, rare, half, NEGATIVE_INFINITY, half, rare});
    assertThat(
            Arrays.stream(new double[] {-12.001, -11.999, -1e-9, 1e-9, 11.999, 12.001})
                .map(law::atScore)
                .toArray())
        .containsExactly(0, 1, 1, 3, 3, 4);
  }

  @Test
  void aMarginIsTheDistanceToTheNearerEndOfAState() {
    double[] arguments = {0.1, Math.log(0.5), Math.log(0.3), Math.log(0.2)};
    assertThat(new Step.Margin(0).applyAsDouble(arguments)).isCloseTo(-0.1, within(1e-9));
    assertThat(new Step.Margin(1).applyAsDouble(arguments)).isCloseTo(0.1, within(1e-9));
    assertThat(new Step.Margin(2).applyAsDouble(arguments))
        .isCloseTo(0.1 - NORMAL.inverseCumulativeProbability(0.8), within(1e-9));
  }
}

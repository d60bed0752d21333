package dev.lff.inference.internal.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LaplaceDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class StandardLawTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** A law with its shapes, the variable that it stands for, and the map to that variable. */
  private record Known(
      StandardLaw law,
      double a,
      double b,
      RealDistribution truth,
      DoubleUnaryOperator value,
      DoubleUnaryOperator slope) {
    static Known plain(StandardLaw law, double a, RealDistribution truth) {
      return new Known(law, a, 1, truth, y -> y, y -> 1);
    }

    static Known positive(StandardLaw law, double a, RealDistribution truth) {
      return new Known(law, a, 1, truth, Math::exp, Math::exp);
    }

    static Known share(StandardLaw law, double a, double b, RealDistribution truth) {
      return new Known(
          law, a, b, truth, y -> 1 / (1 + Math.exp(-y)), y -> 0.5 / (1 + Math.cosh(y)));
    }
  }

  private static final List<Known> KNOWN =
      List.of(
          Known.plain(StandardLaw.LOGISTIC, 1, new LogisticDistribution(0, 1)),
          Known.plain(StandardLaw.LAPLACE, 1, new LaplaceDistribution(0, 1)),
          Known.plain(StandardLaw.STUDENT, 1.5, new TDistribution(1.5)),
          Known.plain(StandardLaw.STUDENT, 7.5, new TDistribution(7.5)),
          Known.positive(StandardLaw.LOG_EXPONENTIAL, 1, new ExponentialDistribution(1)),
          Known.positive(StandardLaw.LOG_GAMMA, 0.6, new GammaDistribution(0.6, 1)),
          Known.positive(StandardLaw.LOG_GAMMA, 3, new GammaDistribution(3, 1)),
          Known.positive(StandardLaw.LOG_GAMMA, 250, new GammaDistribution(250, 1)),
          Known.share(StandardLaw.LOGIT_BETA, 0.4, 2, new BetaDistribution(0.4, 2)),
          Known.share(StandardLaw.LOGIT_BETA, 300, 120, new BetaDistribution(300, 120)),
          Known.share(StandardLaw.LOGIT_TRIANGULAR, 0.3, 1, new TriangularDistribution(0, 0.3, 1)));

  @Test
  void quantilesScoresAndDensitiesAreThoseOfCommonsMath() {
    for (Known known : KNOWN) {
      for (double z : new double[] {-3, -1.3, -0.2, 0.1, 0.9, 3.5}) {
        double y = known.law.quantile(z, known.a, known.b);
        double x = known.value.applyAsDouble(y);
        String place = known.law + "(" + known.a + ") at " + z;
        assertThat(known.truth.cumulativeProbability(x))
            .as(place)
            .isCloseTo(NORMAL.cumulativeProbability(z), withinPercentage(1e-7));
        assertThat(known.law.score(y, known.a, known.b)).as(place).isCloseTo(z, within(1e-10));
        assertThat(known.law.logDensity(y, known.a, known.b))
            .as(place)
            .isCloseTo(
                Math.log(known.truth.density(x) * known.slope.applyAsDouble(y)), within(1e-8));
      }
    }
  }

  @Test
  void aScoreSurvivesARoundTripInFarTails() {
    KNOWN.forEach(known -> assertRoundTrips(known.law, known.a, known.b));
  }

  @Test
  void aScoreSurvivesARoundTripWithExtremeShapes() {
    for (double a : new double[] {0.01, 1e6}) {
      assertRoundTrips(StandardLaw.LOG_GAMMA, a, 1);
      for (double b : new double[] {0.01, 2, 1e6}) {
        assertRoundTrips(StandardLaw.LOGIT_BETA, a, b);
      }
    }
    assertRoundTrips(StandardLaw.STUDENT, 1e6, 1);
  }

  private static void assertRoundTrips(StandardLaw law, double a, double b) {
    for (double z : new double[] {-30, -8, -0.5, 0.5, 8, 30}) {
      assertThat(law.score(law.quantile(z, a, b), a, b))
          .as("%s(%s, %s) at %s", law, a, b, z)
          .isCloseTo(z, within(1e-7));
    }
  }

  @Test
  void farQuantilesHaveTheirClosedForms() {
    double p = 0.5 * Erf.erfc(30 / Math.sqrt(2));
    assertThat(StandardLaw.STUDENT.quantile(30, 1, 1))
        .isCloseTo(1 / (Math.PI * p), withinPercentage(1e-7));
    assertThat(StandardLaw.LOG_GAMMA.quantile(30, 1, 1))
        .isCloseTo(Math.log(-Math.log(p)), within(1e-10));
    assertThat(StandardLaw.LOG_GAMMA.quantile(-30, 0.01, 1))
        .isCloseTo(100 * (Math.log(p) + Gamma.logGamma(1.01)), within(1e-6));
    assertThat(StandardLaw.LOGIT_BETA.quantile(-30, 0.01, 1))
        .isCloseTo(100 * Math.log(p), within(1e-6));
  }
}

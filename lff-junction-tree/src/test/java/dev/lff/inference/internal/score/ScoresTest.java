package dev.lff.inference.internal.score;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class ScoresTest {
  private static double above(double z) {
    return 0.5 * Erf.erfc(z / Math.sqrt(2));
  }

  @Test
  void aScoreHasItsProbabilityBelowIt() {
    for (double p : new double[] {1e-300, 1e-20, 1e-3, 0.3, 0.5, 0.99}) {
      assertThat(above(-Scores.of(p))).isCloseTo(p, withinPercentage(1e-7));
    }
  }

  @Test
  void aLogarithmMayBeOfAProbabilityThatUnderflows() {
    double z = 100;
    double log = -0.5 * z * z - Math.log(z * Math.sqrt(2 * Math.PI)) + Math.log1p(-1e-4 + 3e-8);
    assertThat(Scores.ofLog(log)).isCloseTo(-z, within(1e-9));
    assertThat(above(Scores.ofLog(-1e-40))).isCloseTo(1e-40, withinPercentage(1e-7));
  }

  @Test
  void aValueKeepsItsRankWithinAnInterval() {
    double[][] intervals = {{-1, 2}, {0.5, 0.501}, {6, POSITIVE_INFINITY}, {25, 26}};
    for (double[] ends : intervals) {
      for (double z : new double[] {-3, 0.2, 3}) {
        double value = Scores.within(z, ends[0], ends[1]);
        double share = (above(value) - above(ends[1])) / (above(ends[0]) - above(ends[1]));
        assertThat(share).as("%s from %s", z, ends[0]).isCloseTo(above(z), withinPercentage(1e-3));
        assertThat(Scores.within(-z, -ends[1], -ends[0])).isCloseTo(-value, within(1e-12));
        assertThat(Scores.rankWithin(value, ends[0], ends[1])).isCloseTo(z, within(1e-5));
      }
    }
  }

  @Test
  void aFarScoreKeepsItsRankOnTheOpenSide() {
    assertThat(above(Scores.within(20, 3, POSITIVE_INFINITY)))
        .isCloseTo(above(20) * above(3), withinPercentage(1e-7));
  }

  @Test
  void anEmptyIntervalHasNoValueAndNoMass() {
    assertThat(Scores.within(0, 2, 1)).isNaN();
    assertThat(Scores.logMass(2, 1)).isEqualTo(NEGATIVE_INFINITY);
  }
}

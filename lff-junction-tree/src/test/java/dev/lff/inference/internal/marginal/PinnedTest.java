package dev.lff.inference.internal.marginal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.marginal.Pinned.Pin;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class PinnedTest {
  private static final NormalDistribution TRUTH = new NormalDistribution(null, 0.2, 1.1);

  /** A standard normal that ends at a reach. */
  private static Marginal rough(int reach) {
    Grid grid =
        new Grid(
            new double[0],
            IntStream.range(-reach, reach).mapToObj(k -> new Panel(k, k + 1, 12, false)).toList());
    double[] values = Arrays.stream(grid.nodes()).map(x -> Math.exp(-x * x / 2)).toArray();
    return new Belief(grid, values, Support.REAL_LINE).marginal();
  }

  private static double above(double x) {
    return TRUTH.cumulativeProbability(0.4 - x);
  }

  private static Pin pin(double x) {
    return new Pin(x, TRUTH.cumulativeProbability(x), above(x));
  }

  @Test
  void pinsTurnOneNormalIntoAnother() {
    Marginal pinned = new Pinned(rough(10), List.of(pin(7), pin(-7), pin(1)), 0.2, 1.1);
    for (double x : new double[] {-6.9, -3, 0, 1, 4, 6.5}) {
      assertThat(pinned.cdf(x)).isCloseTo(TRUTH.cumulativeProbability(x), withinPercentage(1e-3));
      assertThat(pinned.survival(x)).isCloseTo(above(x), withinPercentage(1e-3));
      assertThat(pinned.density(x)).isCloseTo(TRUTH.density(x), withinPercentage(1e-3));
      assertThat(pinned.quantile(TRUTH.cumulativeProbability(x))).isCloseTo(x, within(1e-5));
      assertThat(pinned.meanAbove(x))
          .isCloseTo(0.2 + 1.21 * TRUTH.density(x) / above(x), within(0.01));
    }
  }

  @Test
  void aPinMayLieBeyondTheRoughMarginal() {
    Marginal pinned = new Pinned(rough(4), List.of(pin(7), pin(-6)), 0.2, 1.1);
    assertThat(pinned.survival(7)).isCloseTo(above(7), withinPercentage(1e-6));
    assertThat(pinned.quantile(TRUTH.cumulativeProbability(-6))).isCloseTo(-6, within(1e-9));
    assertThat(pinned.survival(7.5)).isBetween(0.01 * above(7), 0.1 * above(7));
    assertThat(pinned.meanAbove(7)).isCloseTo(7.17, within(0.02));
  }

  @Test
  void aKnownMeanIsReturnedAtItsPin() {
    Pin pin = new Pin(3, 0.999, 0.001, Double.NaN, 4);
    Marginal pinned = new Pinned(rough(8), List.of(pin), 0, 1);
    assertThat(pinned.meanAbove(pinned.quantile(0.999))).isCloseTo(4, within(1e-9));
  }

  @Test
  void pointMassesStayWhereTheyAre() {
    PoissonDistribution poisson = new PoissonDistribution(3);
    Grid grid = new Grid(IntStream.range(0, 30).asDoubleStream().toArray(), List.of());
    double[] masses = IntStream.range(0, 30).mapToDouble(poisson::probability).toArray();
    Marginal rough = new Belief(grid, masses, Support.integers(0, POSITIVE_INFINITY)).marginal();
    Marginal pinned = new Pinned(rough, List.of(new Pin(8, 0.995, 0.005)), 3, 1.7);
    assertThat(pinned.quantile(0.994)).isEqualTo(8);
    assertThat(pinned.quantile(0.996)).isEqualTo(9);
    assertThat(pinned.survival(8.5)).isCloseTo(0.005, within(1e-12));
    assertThat(pinned.density(2.5)).isZero();
    assertThat(IntStream.range(0, 30).mapToDouble(pinned::density).sum())
        .isCloseTo(1, within(1e-12));
    assertThat(rough.meanBelow(2)).isCloseTo(0.75, within(1e-12));
  }
}

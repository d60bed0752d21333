package dev.lff.inference.internal.cubature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnitPointsTest {
  /** Returns, for each of some seeds, the error of the mean of a product whose integral is 1. */
  private static Stats errors(UnitPoints points, int seeds, DoubleUnaryOperator factor) {
    return Stats.of(
        IntStream.range(0, seeds)
            .mapToDouble(
                seed -> {
                  double[][] columns = points.columns(seed);
                  double sum = 0;
                  for (int i = 0; i < points.size(); i++) {
                    double product = 1;
                    for (double[] column : columns) {
                      product *= factor.applyAsDouble(column[i]);
                    }
                    sum += product;
                  }
                  return sum / points.size() - 1;
                }));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 9})
  void evenAFewPointsAreUnbiasedAtAJump(int dimensions) {
    Stats errors = errors(UnitPoints.of(16, dimensions, 1), 4000, u -> u < 0.3 ? 1.7 : 0.7);
    assertThat(errors.mean())
        .isCloseTo(0, within(4 * errors.sampleStandardDeviation() / Math.sqrt(4000)));
  }

  @Test
  void aLatticeIsAtLeastOfSecondOrderOnABump() {
    DoubleUnaryOperator bump = u -> 30 * Math.pow(u * (1 - u), 2);
    double coarse = errors(new Lattice(128, 3, 0), 16, bump).sampleStandardDeviation();
    assertThat(errors(new Lattice(2048, 3, 0), 16, bump).sampleStandardDeviation())
        .isLessThan(coarse / 256);
  }

  @Test
  void sobolPointsAreOfAboutFirstOrder() {
    DoubleUnaryOperator ramp = u -> 0.8 + 0.4 * u;
    double coarse = errors(new SobolPoints(64, 9), 32, ramp).sampleStandardDeviation();
    assertThat(errors(new SobolPoints(4096, 9), 32, ramp).sampleStandardDeviation())
        .isLessThan(coarse / 32);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 12})
  void eachCoordinateHasOnePointInEachStratumAndFollowsTheSeed(int dimensions) {
    UnitPoints points = UnitPoints.of(250, dimensions, 2);
    assertThat(points.columns(5)).isDeepEqualTo(points.columns(5)).hasNumberOfRows(dimensions + 2);
    for (double[] column : points.columns(5)) {
      assertThat(Arrays.stream(column).mapToInt(u -> (int) (u * points.size())).sorted().toArray())
          .isEqualTo(IntStream.range(0, points.size()).toArray());
    }
  }
}

package dev.lff.core;

import static dev.lff.core.RandomFunctions.S;
import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static dev.lff.core.RandomFunctions.cosines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExtremumTest {
  @ParameterizedTest
  @MethodSource("dev.lff.core.CalculusTest#bounded")
  void noPointOfAFineGridIsBetter(Lff whole) {
    Lff f = whole.fix(S, 0).fix(Y, 0);
    Chart chart = Chart.of(f.axis(X).basis());
    double[] values =
        IntStream.rangeClosed(0, 5000)
            .mapToDouble(i -> f.evaluate(chart.fromUnit(i / 5e3)))
            .toArray();
    assertThat(Extremum.maximum(f).value() - Doubles.max(values)).isBetween(-1e-12, 1e-4);
    assertThat(Doubles.min(values) - Extremum.minimum(f).value()).isBetween(-1e-12, 1e-4);
    assertThat(Extremum.maximum(f).isGlobal()).isTrue();
  }

  @Test
  void theHighestOfManyNearlyEqualPeaksIsFound() {
    double[] coefficients = new double[201];
    coefficients[200] = 1;
    coefficients[2] = -1e-7;
    Extremum top = Extremum.maximum(Lff.of(Axis.of(X, CosineBasis.of(0, 1, 201)), coefficients));
    assertThat(top.point()[0]).isCloseTo(0.5, within(1e-7));
    assertThat(top.value()).isCloseTo(Math.sqrt(2) * (1 + 1e-7), within(1e-12));
  }

  @Test
  void aKinkIsFound() {
    Lff tents = Lff.of(Axis.of(X, CalculusTest.KINKED), 0, 3, 1, 2.9, 0);
    assertThat(Extremum.maximum(tents).value()).isCloseTo(3, within(1e-11));
  }

  @Test
  void aNarrowValleyIsFollowed() {
    Lff x = Lff.of(Axis.of(X, LegendreBasis.of(-1, 1, 2)), 0, 1 / Math.sqrt(3));
    Lff across = x.minus(x.rename(Map.of(X, Y)));
    Lff along = x.minus(Lff.constant(0.3));
    Lff f =
        across.times(across).times(1000).plus(along.times(along)).plus(Lff.of(Axis.of(S), 3, 1, 2));
    for (Lff form : List.of(f, Lff.ofTable(f.axes(), f.table()))) {
      Extremum bottom = Extremum.minimum(form);
      assertThat(bottom.point()).containsExactly(new double[] {0.3, 0.3, 1}, within(1e-3));
      assertThat(bottom.value()).isCloseTo(1, within(1e-6));
      assertThat(bottom.isGlobal()).isFalse();
    }
  }

  @Test
  void edgeCases() {
    assertThat(Extremum.maximum(Lff.constant(2)).value()).isEqualTo(2);
    assertThat(Extremum.maximum(Lff.of(cosines(X, 2), 0, 0)).value()).isZero();
    assertThatThrownBy(() -> Extremum.maximum(Lff.of(Axis.of(X, HermiteBasis.of(0, 1, 2)), 0, 1)))
        .hasMessageContaining("no bounded domain");
  }

  @Test
  void aPeakThatRandomPointsMissIsFoundFromItsTerm() {
    List<Axis> axes =
        IntStream.range(0, 8)
            .mapToObj(
                k -> Axis.of(Variable.discrete("v" + k, "a", "b", "c", "d", "e", "f", "g", "h")))
            .toList();
    // The small weight has large factors, and they are negative.
    double[] hills = {1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, -10, 0};
    Extremum top =
        Extremum.maximum(Lff.of(axes, new double[] {1, 2e-8}, Collections.nCopies(8, hills)));
    assertThat(top.point()).containsOnly(6);
    assertThat(top)
        .hasToString(top.value() + " at " + Arrays.toString(top.point()) + " (best found)");
  }

  @Test
  void everyStartAmongTheBestOfATableIsClimbed() {
    RandomFunctions random = new RandomFunctions(1);
    for (int trial = 0; trial < 5; trial++) {
      Lff f =
          random.table(
              IntStream.range(0, 5)
                  .mapToObj(k -> Axis.of(Variable.discrete("v" + k, "a", "b", "c")))
                  .toList());
      assertThat(Extremum.maximum(f).value()).isEqualTo(Doubles.max(f.table()));
      assertThat(Extremum.minimum(f).value()).isEqualTo(Doubles.min(f.table()));
    }
  }

  @Test
  void aParabolaPeaksWhereItShouldAtAnyScale() {
    for (double scale : new double[] {1e-20, 1e20}) {
      // With s = 2x − 1 this is s − 3s² + 1, which peaks at s = 1/6.
      Lff f = Lff.of(Axis.of(X, LegendreBasis.of(0, 1, 3)), 0, 1 / Math.sqrt(3), -2 / Math.sqrt(5));
      assertThat(Extremum.maximum(f.times(scale)).value() / scale)
          .isCloseTo(13.0 / 12, within(1e-12));
    }
  }
}

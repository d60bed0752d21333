package dev.lff.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.core.internal.Vectors;
import dev.lff.core.internal.train.Cross;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The parts that choose where a lambda is called, and judge an approximation by its values. */
class SamplingTest {
  private static final Continuous X = Variable.real("x");

  private static Line adaptive() {
    return Line.adaptive(X, List.of(LegendreBasis.of(0, 1, 1), CosineBasis.of(0, 1, 1)));
  }

  private static Check check(List<Line> lines, ToDoubleFunction<double[]> function) {
    return new Check(lines, new Target(lines, function), new SplittableRandom(1));
  }

  @Test
  void aLineGrowsUntilTheLastQuarterOfItsCoefficientsIsEmpty() {
    Line line = adaptive();
    line.sample(x -> new double[] {1e-200 * Math.pow(2 * x - 1, 8)}, 1e-9);
    assertThat(line.axis().basis()).isEqualTo(LegendreBasis.of(0, 1, 12));
    line.sample(x -> new double[] {1, Math.pow(2 * x - 1, 9)}, 1e-9);
    assertThat(line.axis().basis()).isEqualTo(LegendreBasis.of(0, 1, 18));
    line.sample(x -> new double[] {Math.cos(20 * Math.PI * x)}, 1e-9);
    assertThat(line.axis().basis()).isEqualTo(CosineBasis.of(0, 1, 27));
    assertThat(line.unresolved()).isZero();
    line.refine();
    assertThat(line.axis().basis()).isEqualTo(CosineBasis.of(0, 1, 54));
    assertThat(line.profile()).hasSize(54);
  }

  @Test
  void roundingIsNotChased() {
    Line line = adaptive();
    line.sample(x -> new double[] {1 + x}, 0);
    assertThat(line.axis().size()).isEqualTo(Line.MIN_SIZE);
  }

  @Test
  void aFixedLineKeepsItsBasisAndRecordsWhereTheFunctionsAreLarge() {
    Line line = Line.fixed(Axis.of(X, CosineBasis.of(0, 4, 2)));
    line.refine();
    line.sample(x -> new double[] {x, 2 * x}, 1e-9);
    assertThat(line.profile()).containsExactly(new double[] {0.1, 0.9}, within(1e-14));
  }

  @Test
  void cellsFollowTheMeasureOrTheFunction() {
    Line line = Line.fixed(Axis.of(X, CosineBasis.of(2, 6, 2)));
    line.sample(x -> new double[] {x - 2}, 1);
    Cells cells = new Cells(line);
    assertThat(cells.cellAt(0.49, false)).isZero();
    assertThat(cells.cellAt(0.51, false)).isOne();
    assertThat(cells.cellAt(0.09, true)).isZero();
    assertThat(cells.cellAt(0.11, true)).isOne();
    assertThat(cells.cellAt(1.1, true)).isOne();
    assertThat(cells.focus(1)).isCloseTo(1.8, within(1e-14));
    assertThat(cells.correction(1, 4.5)).isCloseTo(1, within(1e-14));
    double share = new SplittableRandom(1).nextDouble();
    assertThat(cells.pointIn(1, new SplittableRandom(1))).isCloseTo(4 + 2 * share, within(1e-14));
  }

  @Test
  void importanceWeightsUndoTheFocusAndTheWarp() {
    // With t = log x even on [0, 4], the error of 1 against x is √(E (x − 1)² / E x²).
    Line line = Line.fixed(Axis.of(X, LegendreBasis.of(1, Math.exp(4), 5, Warp.log())));
    line.sample(x -> new double[] {x}, 1);
    Check check = check(List.of(line), p -> p[0]);
    double square = Math.expm1(8) / 8;
    double expected = Math.sqrt((square - Math.expm1(4) / 2 + 1) / square);
    double[] ones = Vectors.ones(check.points.length);
    assertThat(1 - check.error(ones)).isCloseTo(1 - expected, withinPercentage(1));
    assertThat(check.worst(ones).get(0)[0]).isEqualTo(check.values().getMax());
    double[] tooHigh = Vectors.scaled(100, ones);
    assertThat(check.worst(tooHigh).get(0)[0]).isEqualTo(check.values().getMin());
  }

  @Test
  void eachHalfOfThePointsIsALatinHypercube() {
    Line line = Line.fixed(Axis.of(X, CosineBasis.of(0, 1, 2048)));
    double[][] points = check(List.of(line), p -> 1).points;
    for (int from : new int[] {0, 2048}) {
      assertThat(
              Arrays.stream(points, from, from + 2048)
                  .mapToInt(p -> (int) (2048 * p[0]))
                  .distinct()
                  .count())
          .isEqualTo(2048);
    }
  }

  @Test
  void fewStatesAreAllChecked() {
    List<Line> lines =
        List.of(
            Line.fixed(Axis.of(Variable.discrete("a", "0", "1"))),
            Line.fixed(Axis.of(Variable.discrete("b", "0", "1", "2"))));
    Check check = check(lines, p -> p[0] + 2 * p[1]);
    assertThat(check.points).hasNumberOfRows(6);
    assertThat(check.error(new double[] {0, 1, 2, 3, 4, 6}))
        .isCloseTo(1 / Math.sqrt(55), within(1e-15));
  }

  @Test
  void wavesFitAFunctionWithSlopesAtItsEnds() {
    Waves waves = Waves.fit(Math::exp, 2, 5, 1e-7);
    double sum = 0;
    for (int j = 0; j < waves.amplitudes.length; j++) {
      sum += waves.amplitudes[j] * Math.cos(waves.frequencies[j] * 4.9 + waves.phases[j]);
    }
    assertThat(sum).isCloseTo(Math.exp(4.9), withinPercentage(1e-4));
    assertThat(waves.error).isLessThan(1e-7);
    assertThat(waves.amplitudes).hasSizeLessThan(12);
    assertThat(Waves.fit(Math::exp, 1, 1, 1e-7).frequencies).containsExactly(0);
  }

  @Test
  void aTargetCountsItsCallsAndNamesABadPoint() {
    List<Line> lines = List.of(adaptive(), Line.fixed(Axis.of(Variable.discrete("s", "a", "b"))));
    Target target = new Target(lines, p -> p[0] / p[1]);
    assertThat(target.at(3, 1)).isEqualTo(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> target.at(0, 0))
        .withMessage("the function is NaN at x = 0.0, s = 0.0");
    assertThat(target.calls()).isEqualTo(2);
  }

  @Test
  void aSweepInEitherDirectionInterpolatesAFunctionOfLowRank() {
    List<Line> lines =
        Stream.of("x", "y", "z")
            .map(name -> Line.fixed(Axis.of(Variable.real(name), LegendreBasis.of(0, 1, 3))))
            .toList();
    ToDoubleFunction<double[]> function = p -> 8 * p[0] + p[1] * p[1] + p[0] * p[2];
    Target target = new Target(lines, function);
    Cross cross = new Cross(3, new LineSampler(lines, target), 48, new SplittableRandom(1));
    Random random = new Random(1);
    List<double[]> hints = Stream.generate(() -> random.doubles(3).toArray()).limit(9).toList();
    double[] point = {0.1, 0.7, 0.4};
    for (int sweep = 0; sweep < 2; sweep++) {
      assertThat(
              new Interpolant(cross.sweep(hints, 1e-9), lines).evaluate(new double[][] {point})[0])
          .isCloseTo(function.applyAsDouble(point), within(1e-12));
      assertThat(cross.rankSum()).isEqualTo(4);
    }
    // Each bond tries its pivots, 6 hints and 6 blends, on 3 nodes.
    assertThat(target.calls()).isEqualTo(3 * (12 + 2 * 12 + 2) + 3 * (14 + 2 * 14 + 2));
  }

  @Test
  void aLineThatMayNotGrowEnoughSaysHowMuchIsLeft() {
    // So many functions leave room for only 12 values of each.
    int functions = (1 << 21) / 12;
    Line line = Line.adaptive(X, List.of(CosineBasis.of(0, 1, 1)));
    line.sample(
        x ->
            Arrays.copyOf(
                new double[] {4 + 3 * Math.sqrt(2) * Math.cos(11 * Math.PI * x)}, functions),
        0.1);
    assertThat(line.axis().size()).isEqualTo(12);
    assertThat(Line.mostUnresolved(List.of(adaptive(), line)))
        .isEqualTo(line.unresolved())
        .isCloseTo(0.6, within(1e-12));
  }

  @Test
  void unequalCellsAreWeighedByTheirMeasure() {
    // The Gauss weights are 5, 8 and 5 eighteenths, and the first cell reaches the lower end.
    Line line = Line.fixed(Axis.of(X, LegendreBasis.of(0, 1, 3)));
    line.sample(x -> new double[] {1}, 1);
    Cells cells = new Cells(line);
    assertThat(cells.focus(1)).isCloseTo(1, within(1e-14));
    assertThat(cells.correction(0, 0.01))
        .isCloseTo((0.5 - Math.sqrt(0.15) / 2) * 18 / 5, within(1e-14));
  }
}

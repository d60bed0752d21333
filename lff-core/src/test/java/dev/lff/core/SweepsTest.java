package dev.lff.core;

import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static dev.lff.core.RandomFunctions.Z;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** When cross approximation goes on, and when it gives up. */
class SweepsTest {
  private static final Accuracy ACCURACY = Accuracy.relative(1e-6);
  private final List<Double> reports = new ArrayList<>();

  private Approximation inCosines(ToDoubleFunction<double[]> function, Continuous... variables) {
    List<Domain> domains =
        Stream.of(variables).map(x -> Domain.of(x, CosineBasis.of(0, 1, 1))).toList();
    return Lff.approximate(domains, function, ACCURACY, reports::add);
  }

  /** Each sweep makes one report in the first half of the work. */
  private long sweeps() {
    return reports.stream().filter(done -> done < 0.5).count();
  }

  @Test
  void aBasisThatCannotGrowIsGivenUpOnAfterFourStalls() {
    Axis linear = Axis.of(X, LegendreBasis.of(0, 1, 2));
    Approximation result =
        Lff.approximate(List.of(linear), p -> p[0] * p[0], ACCURACY, reports::add);
    assertThat(result.errorEstimate()).isCloseTo(1.0 / 6, withinPercentage(1));
    assertThat(reports).containsExactly(1 / 48.0, 2 / 48.0, 3 / 48.0, 4 / 48.0, 5 / 48.0, 1.0);
  }

  @Test
  void aWaveThatLooksConstantAtTheFirstNodesIsFoundByRefining() {
    Lff f = inCosines(p -> 2 + Math.cos(24 * Math.PI * p[0]), X).orElseThrow();
    assertThat(f.evaluate(0)).isCloseTo(3, within(1e-12));
    assertThat(f.axis(X).size()).isEqualTo(25);
    assertThat(sweeps()).isLessThanOrEqualTo(4);
  }

  @Test
  void ranksGrowUntilTheyHoldTheFunction() {
    ToDoubleFunction<double[]> function =
        p ->
            IntStream.range(0, 16)
                .mapToDouble(j -> Math.cos(j * Math.PI * p[0]) * Math.cos(j * Math.PI * p[1]))
                .sum();
    Lff f = inCosines(function, X, Y).orElseThrow();
    assertThat(f.termCount()).isEqualTo(16);
    assertThat(f.evaluate(0.3, 0.3))
        .isCloseTo(function.applyAsDouble(new double[] {0.3, 0.3}), within(1e-12));
    assertThat(sweeps()).isEqualTo(2);
  }

  @Test
  void aJumpIsGivenUpOnAtOnce() {
    assertThat(inCosines(p -> p[0] > 0.3 ? 1 : 0, X).converged()).isFalse();
    assertThat(sweeps()).isOne();
  }

  @Test
  void theSearchForFewerTermsReportsInTheSecondHalf() {
    List<Axis> axes = Stream.of(X, Y, Z).map(x -> Axis.of(x, LegendreBasis.of(0, 1, 2))).toList();
    Approximation result =
        Lff.approximate(axes, p -> p[0] + p[1] + p[2], ACCURACY.withMaxTerms(1), reports::add);
    assertThat(reports).hasSize(3).endsWith(1.0);
    assertThat(reports.get(1)).isStrictlyBetween(0.5, 0.51);
    assertThatThrownBy(result::orElseThrow).hasMessageEndingWith("allow more terms");
  }
}

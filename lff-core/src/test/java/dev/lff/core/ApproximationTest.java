package dev.lff.core;

import static dev.lff.core.RandomFunctions.S;
import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static dev.lff.core.RandomFunctions.cosines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApproximationTest {
  private static double normal(double x) {
    return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }

  @Test
  void aJointDensityGivesItsMarginal() {
    Axis x = Axis.of(X, CosineBasis.of(-8, 8, 64));
    Axis y = Axis.of(Y, CosineBasis.of(-11, 11, 64));
    Lff joint =
        Lff.approximate(
                List.of(x, y), p -> normal(p[0]) * normal(p[1] - p[0]), Accuracy.relative(1e-8))
            .orElseThrow();
    assertThat(joint.termCount()).isLessThan(25);
    assertThat(joint.integral()).isCloseTo(1, within(1e-7));
    assertThat(joint.integrate(X).evaluate(1))
        .isCloseTo(normal(Math.sqrt(0.5)) * Math.sqrt(0.5), within(1e-8));
    Lff squared = joint.times(joint).integrate(X).compress(Accuracy.relative(1e-6));
    assertThat(squared.evaluate(0))
        .isCloseTo(Math.pow(Math.PI, -1.5) / Math.sqrt(32), within(1e-7));
  }

  @Test
  void aWarpResolvesWhatPlainCosinesCannot() {
    Accuracy accuracy = Accuracy.relative(1e-9);
    Axis plain = Axis.of(X, CosineBasis.of(1e-4, 1e3, 64));
    Axis warped = Axis.of(X, CosineBasis.of(1e-4, 1e3, 64, Warp.log()));
    Lff logNormal = Lff.approximate(warped, x -> normal(Math.log(x)) / x, accuracy).orElseThrow();
    assertThat(logNormal.evaluate(2)).isCloseTo(normal(Math.log(2)) / 2, within(1e-9));
    assertThatThrownBy(
            () -> Lff.approximate(plain, x -> normal(Math.log(x)) / x, accuracy).orElseThrow())
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("use larger bases");
  }

  @Test
  void aMixedFunctionOfThreeVariablesIsResolved() {
    CosineBasis basis = CosineBasis.of(-9, 9, 40);
    Lff f =
        Lff.approximate(
                List.of(Axis.of(X, basis), Axis.of(S), Axis.of(Y, basis)),
                p -> normal(p[0] - p[1]) * normal(p[2] + p[1]),
                Accuracy.relative(1e-5))
            .orElseThrow();
    assertThat(f.termCount()).isLessThan(7);
    assertThat(f.fix(S, "c").evaluate(1.5, -1)).isCloseTo(normal(0.5) * normal(1), within(1e-5));
  }

  @Test
  void aliasingIsSeenBetweenTheGridPoints() {
    // This wave is -1 at every one of the 8 midpoints.
    Approximation result =
        Lff.approximate(
            Axis.of(X, CosineBasis.of(0, 1, 8)),
            x -> Math.cos(16 * Math.PI * x),
            Accuracy.relative(1e-3));
    assertThat(result.converged()).isFalse();
    assertThat(result.errorEstimate()).isCloseTo(Math.sqrt(3), withinPercentage(1));
  }

  @Test
  void otherBasesAreProjectedAndChecked() {
    Accuracy accuracy = Accuracy.relative(1e-10);
    Lff cubic =
        Lff.approximate(Axis.of(X, new Monomials(4)), x -> 1 - x * x * x, accuracy).orElseThrow();
    assertThat(cubic.table()).containsExactly(new double[] {1, 0, 0, -1}, within(1e-10));
    Axis hats = Axis.of(X, new Hats(5));
    assertThat(Lff.approximate(hats, x -> 2 * x, accuracy).converged()).isTrue();
    assertThat(Lff.approximate(hats, x -> x * x, accuracy).converged()).isFalse();
  }

  @Test
  void aValueThatIsNotFiniteIsRefusedWithItsPlace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lff.approximate(Axis.of(S), s -> 1 / (s - 1), Accuracy.terms(1)))
        .withMessage("the function is Infinity at s = 1.0");
  }

  static List<Domain> cube(int variables, double lower, double upper) {
    return IntStream.range(0, variables)
        .mapToObj(k -> Domain.of(Variable.real("x" + k), lower, upper))
        .toList();
  }

  /** Returns the relative error at random points of the unit cube. */
  static double trueError(ToDoubleFunction<double[]> function, Lff result) {
    SplittableRandom random = new SplittableRandom(7);
    double error = 0;
    double norm = 0;
    for (int i = 0; i < 10_000; i++) {
      double[] point = random.doubles(result.axes().size()).toArray();
      double value = function.applyAsDouble(point);
      error = Math.hypot(error, value - result.evaluate(point));
      norm = Math.hypot(norm, value);
    }
    return error / norm;
  }

  private static double sum(double[] point) {
    return Arrays.stream(point).sum();
  }

  @Test
  void tenVariablesNeedNoGrid() {
    ToDoubleFunction<double[]> function = p -> 1 / (1 + sum(p));
    List<Double> reports = new ArrayList<>();
    Approximation result =
        Lff.approximate(cube(10, 0, 1), function, Accuracy.relative(1e-5), reports::add);
    double error = trueError(function, result.orElseThrow());
    assertThat(error).isLessThan(1e-5).isCloseTo(result.errorEstimate(), withinPercentage(50));
    assertThat(result.function().termCount()).isLessThan(15);
    assertThat(reports).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
  }

  @Test
  void variablesFarApartMayInteractToManyDigits() {
    ToDoubleFunction<double[]> function = p -> Math.sin(3 * p[0] * p[5]) + p[2] * Math.exp(p[3]);
    Lff f = Lff.approximate(cube(6, 0, 1), function, Accuracy.relative(1e-11)).orElseThrow();
    assertThat(trueError(function, f)).isLessThan(1e-11);
    assertThat(f.axes().get(1).size()).isEqualTo(1);
  }

  @Test
  void theBasisSuitsTheFunction() {
    Lff f =
        Lff.approximate(
                List.of(Domain.of(X, -9, 9), Domain.of(Y, 0, 1), Domain.of(S)),
                p -> normal(p[0]) * Math.exp(p[1] * p[2]),
                Accuracy.relative(1e-9))
            .orElseThrow();
    assertThat(f.axis(X).basis()).isInstanceOf(CosineBasis.class);
    assertThat(f.axis(Y).basis()).isInstanceOf(LegendreBasis.class);
    assertThat(f.fix(S, "b").integral()).isCloseTo(Math.E - 1, within(1e-8));
  }

  @Test
  void aPeakThatFillsAlmostNoVolumeIsFound() {
    ToDoubleFunction<double[]> density =
        p -> Arrays.stream(p).map(x -> normal(x - 1)).reduce(1, (a, b) -> a * b);
    Lff f = Lff.approximate(cube(10, -8, 8), density, Accuracy.relative(1e-7)).orElseThrow();
    assertThat(f.integral()).isCloseTo(1, within(1e-5));
  }

  @Test
  void aSingleOddStateIsFound() {
    List<Domain> bits =
        IntStream.range(0, 10)
            .mapToObj(k -> Domain.of(Variable.discrete("b" + k, "0", "1")))
            .toList();
    Lff f = Lff.approximate(bits, p -> sum(p) == 10 ? 2 : 1, Accuracy.relative(1e-9)).orElseThrow();
    assertThat(f.integral()).isCloseTo(1025, within(1e-9));
  }

  @Test
  void aGaussianMeasureAndGaussianKernelsServe() {
    Lff f =
        Lff.approximate(
                List.of(
                    Domain.of(X, HermiteBasis.of(0, 1, 1)),
                    Axis.of(Y, GaussianBasis.of(-6, 6, 32))),
                p -> Math.exp(p[0] / 2) * normal(p[1]),
                Accuracy.relative(1e-4))
            .orElseThrow();
    assertThat(f.average(X).evaluate(0.3)).isCloseTo(Math.exp(0.125) * normal(0.3), within(1e-4));
  }

  @Test
  void scaleDoesNotMatter() {
    for (double scale : new double[] {1e-300, 1e300}) {
      ToDoubleFunction<double[]> function = p -> scale * Math.cos(sum(p));
      Lff f = Lff.approximate(cube(3, 0, 1), function, Accuracy.relative(1e-6)).orElseThrow();
      assertThat(trueError(function, f)).isLessThan(1e-6);
    }
    assertThat(
            Lff.approximate(cube(3, 0, 1), p -> 0, Accuracy.relative(1e-6))
                .orElseThrow()
                .termCount())
        .isZero();
  }

  @Test
  void jumpsAndNoiseAreReported() {
    SplittableRandom random = new SplittableRandom(1);
    List<ToDoubleFunction<double[]>> rough =
        List.of(p -> p[1] > 0.3 ? p[0] : 0, p -> p[0] + 1e-3 * random.nextGaussian());
    for (ToDoubleFunction<double[]> function : rough) {
      Approximation result = Lff.approximate(cube(2, 0, 1), function, Accuracy.relative(1e-6));
      assertThat(result.errorEstimate()).isGreaterThan(trueError(function, result.function()) / 2);
      assertThatThrownBy(result::orElseThrow).hasMessageContaining("not resolved along x");
    }
  }

  @Test
  void aCapThatDefeatsTheToleranceIsReported() {
    ToDoubleFunction<double[]> function = p -> 1 / (1 + sum(p));
    Approximation result =
        Lff.approximate(cube(4, 0, 1), function, Accuracy.relative(1e-6).withMaxTerms(2));
    assertThat(result.function().termCount()).isEqualTo(2);
    assertThat(result.errorEstimate())
        .isCloseTo(trueError(function, result.function()), withinPercentage(30));
    assertThatThrownBy(result::orElseThrow).hasMessageContaining("allow more terms");
  }

  @Test
  void badDomainsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domain.of(X, 1, 0))
        .withMessageContaining("[1.0, 0.0] of x");
    List<Domain> twice = List.of(Domain.of(X, 0, 1), Domain.of(X, 0, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lff.approximate(twice, p -> 1, Accuracy.terms(1)))
        .withMessage("x is given twice");
  }

  @Test
  void approximationCanBeInterrupted() {
    try {
      assertThatThrownBy(
              () ->
                  Lff.approximate(
                      cube(3, 0, 1),
                      p -> Math.cos(sum(p)),
                      Accuracy.relative(1e-6),
                      done -> Thread.currentThread().interrupt()))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1e-3,6", "2,1e-9,15", "3,1e-4,7"})
  void aSmoothFunctionTakesFewCallsAndIsNotResolvedFarPastItsTolerance(
      int variables, double tolerance, int size) {
    AtomicInteger calls = new AtomicInteger();
    ToDoubleFunction<double[]> function =
        p -> {
          calls.incrementAndGet();
          return 1 / (1 + sum(p) * sum(p));
        };
    List<Double> reports = new ArrayList<>();
    Approximation result =
        Lff.approximate(
            cube(variables, 0, 1), function, Accuracy.relative(tolerance), reports::add);
    assertThat(result.errorEstimate()).isBetween(tolerance / 200, tolerance);
    assertThat(reports).isSorted().startsWith(0.5 / 24).endsWith(1.0).allMatch(done -> done <= 1);
    // Three checks of 4,096 points, and one sweep.
    assertThat(calls).hasValueLessThan(3 * 4096 + 1800);
    assertThat(result.function().axes()).allMatch(axis -> axis.size() <= size);
  }

  @Test
  void aCapAloneAimsForTwelveDigitsInTwoVariablesAndSixInMore() {
    assertThat(Lambdas.tolerance(Accuracy.terms(9), 2)).isEqualTo(1e-12);
    assertThat(Lambdas.tolerance(Accuracy.terms(9), 3)).isEqualTo(1e-6);
    assertThatThrownBy(() -> Lff.approximate(List.of(), p -> 1, Accuracy.terms(1)))
        .hasMessageContaining("Lff.constant");
    assertThatThrownBy(() -> Lff.approximate(cosines(X, 40_000), x -> 1, Accuracy.terms(1)))
        .hasMessageContainingAll("3.20e+09", "a smaller basis");
  }

  @Test
  void aToleranceBelowRoundingIsReported() {
    assertThatThrownBy(
            Lff.approximate(Domain.of(X, 0, 1), Math::sin, Accuracy.relative(1e-18))::orElseThrow)
        .hasMessageEndingWith("; the values are too noisy for this tolerance");
  }
}

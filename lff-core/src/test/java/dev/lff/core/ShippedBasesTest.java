package dev.lff.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The closed forms of each shipped basis against plain quadrature and differences. */
class ShippedBasesTest {
  static final Warp SKEWED = Warp.empirical(0.5, 0.6, 0.7, 0.75, 0.9, 1, 1.4, 2, 3);

  /** Every one of these is defined on [0.5, 3]. */
  static List<SmoothBasis> bounded() {
    return List.of(
        CosineBasis.of(0.5, 3, 9),
        CosineBasis.of(0.5, 3, 9, Warp.log()),
        CosineBasis.of(0.5, 3, 9, Warp.logit(0.4, 3.2)),
        CosineBasis.of(0.5, 3, 9, SKEWED),
        LegendreBasis.of(0.5, 3, 1),
        LegendreBasis.of(0.5, 3, 9),
        LegendreBasis.of(0.5, 3, 9, Warp.asinh(1, 0.5)),
        GaussianBasis.of(0.5, 3, 9));
  }

  static List<SmoothBasis> all() {
    List<SmoothBasis> all = new ArrayList<>(bounded());
    all.add(HermiteBasis.of(1, 0.8, 7));
    all.add(GaussianBasis.of(new double[] {0, 1, 2.5}, 0.7, ProbabilityMeasure.gaussian(1, 0.8)));
    return all;
  }

  static double integral(double lower, double upper, DoubleUnaryOperator f) {
    Quadrature rule = Quadrature.uniform(lower, upper, 60);
    return IntStream.range(0, rule.size())
        .mapToDouble(i -> (upper - lower) * rule.weight(i) * f.applyAsDouble(rule.point(i)))
        .sum();
  }

  static double integral(Basis basis, DoubleUnaryOperator f) {
    return integral(Math.max(-12, basis.domain().lower()), Math.min(14, basis.domain().upper()), f);
  }

  static double slope(DoubleUnaryOperator f, double x) {
    double h = 1e-4;
    double near = f.applyAsDouble(x + h) - f.applyAsDouble(x - h);
    return (8 * near - f.applyAsDouble(x + 2 * h) + f.applyAsDouble(x - 2 * h)) / (12 * h);
  }

  @ParameterizedTest
  @MethodSource("all")
  void sumsMatchQuadrature(SmoothBasis basis) {
    Lff f = Lff.of(Axis.of(RandomFunctions.X, basis), new RandomFunctions(1).numbers(basis.size()));
    double square = integral(basis, x -> Math.pow(f.evaluate(x), 2) * basis.density(x));
    assertThat(f.norm()).isCloseTo(Math.sqrt(square), within(1e-12));
    assertThat(f.mean())
        .isCloseTo(integral(basis, x -> f.evaluate(x) * basis.density(x)), within(1e-12));
    assertThat(BasisDefaults.productSums(basis, x -> 1))
        .containsExactly(basis.gram(), within(1e-12));
    if (basis instanceof HermiteBasis) {
      assertThatThrownBy(f::integral).hasMessageContaining("no integral");
    } else {
      assertThat(f.integral()).isCloseTo(integral(basis, x -> f.evaluate(x)), within(1e-12));
      assertThat(f.integrateProduct(f, Set.of(RandomFunctions.X)).evaluate())
          .isCloseTo(integral(basis, x -> Math.pow(f.evaluate(x), 2)), within(1e-11));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void slopesMatchDifferences(SmoothBasis basis) {
    double[] expected = new double[basis.size()];
    Arrays.setAll(expected, j -> slope(x -> Functions.of(basis).at(x)[j], 1.3));
    assertThat(Functions.slopesOf(basis).at(1.3)).containsExactly(expected, within(1e-8));
  }

  @Test
  void polynomialsMultiplyExactly() {
    for (SpectralBasis basis : List.of(LegendreBasis.of(0, 2, 40), HermiteBasis.of(1, 2, 8))) {
      RandomFunctions random = new RandomFunctions(2);
      Lff f = random.terms(List.of(Axis.of(RandomFunctions.X, basis)), 2);
      Lff g = random.terms(List.of(Axis.of(RandomFunctions.X, basis.withSize(5))), 2);
      for (double x : new double[] {0, 0.3, 1.9}) {
        double expected = f.evaluate(x) * g.evaluate(x);
        assertThat(f.times(g).evaluate(x)).isCloseTo(expected, within(1e-11));
        assertThat(g.times(f).evaluate(x)).isCloseTo(expected, within(1e-11));
      }
    }
  }

  @Test
  void anEmpiricalWarpSpreadsItsSampleAndInverts() {
    double[] sample = new SplittableRandom(3).doubles(999).map(u -> -Math.log(u)).toArray();
    Warp warp = Warp.empirical(sample);
    // A tenth of this interval lies below the median.
    assertThat(CosineBasis.of(0, 7, 4, warp).toUnit(Math.log(2))).isBetween(0.35, 0.6);
    for (double x : new double[] {-50, 0, 0.01, 1, 6, 1e4}) {
      assertThat(warp.invert(warp.apply(x))).isCloseTo(x, within(1e-13 * (1 + Math.abs(x))));
    }
    assertThatThrownBy(() -> Warp.empirical(2, 2)).hasMessageContaining("two different");
  }

  @Test
  void kernelsThatOverlapTooMuchAreRefused() {
    double[] centers = IntStream.range(0, 20).asDoubleStream().toArray();
    assertThatThrownBy(() -> GaussianBasis.of(centers, 3, ProbabilityMeasure.uniform(0, 19)))
        .hasMessageContaining("linearly dependent");
    assertThat(GaussianBasis.of(0, 1, 200).size()).isEqualTo(200);
  }
}

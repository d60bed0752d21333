package dev.lff.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules, panels and primitives under the calculus, against closed forms. */
class QuadratureTest {
  private static final Chart UNIT = new Chart(0, 1, Warp.identity());

  private static Functions single(DoubleUnaryOperator function) {
    return new Functions(1, (x, values) -> values[0] = function.applyAsDouble(x));
  }

  private static double moment(Quadrature rule, int power) {
    return IntStream.range(0, rule.size())
        .mapToDouble(i -> rule.weight(i) * Math.pow(rule.point(i), power))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 16})
  void rulesAreExactUpToTheirDegree(int n) {
    for (int power = 0; power < 2 * n; power++) {
      assertThat(moment(UnitRules.gauss(n), power)).isCloseTo(1.0 / (power + 1), within(1e-14));
      assertThat(moment(UnitRules.clenshawCurtis(2 * n), power + 1))
          .isCloseTo(1.0 / (power + 2), within(1e-14));
    }
  }

  @Test
  void panelsAreHalvedOnlyWhereTheyMustBe() {
    assertThat(new Panels(UNIT, single(x -> 1e9 * Math.exp(x)), 3).count()).isEqualTo(3);
    Panels jump = new Panels(UNIT, single(x -> x < 0.3 ? 0 : 1e-9), 3);
    assertThat(jump.integrals()[0]).isCloseTo(0.7e-9, within(1e-22));
    assertThat(jump.count()).isBetween(30, 60);
  }

  @Test
  void anIntegrableSingularityAtAnEndIsResolved() {
    assertThat(Panels.integrals(UNIT, single(Math::log))[0]).isCloseTo(-1, within(1e-12));
  }

  @Test
  void aJumpFarFromTheOriginIsResolvedAsFarAsRoundingAllows() {
    Chart far = new Chart(1e5, 1e5 + 1, Warp.identity());
    Panels panels = new Panels(far, single(x -> x < 1e5 + 0.3 ? 0 : 1e3), 1);
    assertThat(panels.integrals()[0]).isCloseTo(700, within(1e-6));
    assertThat(panels.count()).isLessThan(35);
  }

  @Test
  void whatHasNoIntegralIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> Panels.integrals(UNIT, single(x -> 1 / x)))
        .hasMessageContaining("too rough to integrate near");
    assertThatThrownBy(() -> Panels.integrals(UNIT, single(x -> Math.sqrt(x - 2))))
        .hasMessageContaining("the integrand is NaN at");
  }

  @Test
  void largerBasesStartFromMorePanels() {
    assertThat(Panels.initial(CosineBasis.of(0, 1, 40))).isEqualTo(14);
    // Narrow kernels take a panel for each of their own rule's.
    assertThat(
            Panels.initial(
                GaussianBasis.of(new double[] {1}, 0.125, ProbabilityMeasure.uniform(0, 5))))
        .isEqualTo(24);
  }

  @Test
  void statesAddUpAndInvert() {
    Primitive states = Primitive.of(KroneckerBasis.of(4));
    double[] masses = {0, 2, 6, 0};
    assertThat(states.upTo(1)).containsExactly(1, 1, 0, 0);
    assertThat(DoubleStream.of(0, 0.25, 0.26, 1).map(p -> states.quantile(masses, p)))
        .containsExactly(1.0, 1.0, 2.0, 2.0);
    assertThat(states.point(0.6)).isEqualTo(2);
    assertThat(states.crowding(2)).isEqualTo(0.25);
  }

  @Test
  void anIntervalAddsUpAndInverts() {
    Primitive primitive = Primitive.of(CosineBasis.of(1, 9, 1, Warp.log()));
    assertThat(DoubleStream.of(0, 1, 4, 9, 10).map(x -> primitive.upTo(x)[0]).toArray())
        .containsExactly(new double[] {0, 0, 3, 8, 8}, within(1e-13));
    assertThat(
            DoubleStream.of(0, 0.25, 1).map(p -> primitive.quantile(new double[] {5}, p)).toArray())
        .containsExactly(new double[] {1, 3, 9}, within(1e-13));
    assertThat(primitive.point(0.5)).isCloseTo(3, within(1e-14));
    assertThat(primitive.crowding(3)).isCloseTo(1 / (3 * Math.log(9)), within(1e-15));
  }

  @Test
  void aDerivativeLowersTheDegreeOfAPolynomial() {
    assertThat(Polynomials.derivative(LegendreBasis.of(0, 1, 5)).target().size()).isEqualTo(4);
    assertThat(Polynomials.derivative(HermiteBasis.of(0, 1, 5)).target().size()).isEqualTo(4);
  }

  @Test
  void aPolynomialFarFromTheOriginKeepsItsDegree() {
    assertThat(
            Polynomials.restrict(LegendreBasis.of(1e6, 1e6 + 0.01, 4), 1e6, 1e6 + 0.005)
                .target()
                .size())
        .isEqualTo(4);
  }

  @Test
  void aConversionThatWouldChangeTheMeasureIsRefused() {
    record Sloped(int size, Interval domain) implements Basis {
      @Override
      public void evaluate(double x, double[] values) {
        values[0] = 1;
      }

      @Override
      public Quadrature quadrature() {
        return Quadrature.of(new double[] {2.0 / 3}, new double[] {1});
      }

      @Override
      public double density(double x) {
        return 2 * x;
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Polynomials.convert(new Sloped(1, new Interval(0, 1))))
        .withMessageContaining("would change its measure");
  }

  @Test
  void aChartOfTheWholeLineReaches32DeviationsEachWay() {
    Chart chart = Chart.covering(HermiteBasis.of(10, 2, 3));
    assertThat(chart.lower()).isCloseTo(-54, within(1e-11));
    assertThat(chart.upper()).isCloseTo(74, within(1e-11));
  }
}

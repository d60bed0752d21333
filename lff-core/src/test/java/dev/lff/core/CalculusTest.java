package dev.lff.core;

import static dev.lff.core.RandomFunctions.S;
import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static dev.lff.core.RandomFunctions.Z;
import static dev.lff.core.RandomFunctions.cosines;
import static dev.lff.core.ShippedBasesTest.integral;
import static dev.lff.core.ShippedBasesTest.slope;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calculus and changes of basis, on terms and on tables, against differences and quadrature. */
class CalculusTest {
  /** A user's basis that adds only its domain to the required methods. */
  record Bounded(Basis inner, Interval domain) implements Basis {
    @Override
    public int size() {
      return inner.size();
    }

    @Override
    public void evaluate(double x, double[] values) {
      inner.evaluate(x, values);
    }

    @Override
    public Quadrature quadrature() {
      return inner instanceof Hats
          ? Quadrature.uniform(0, domain.upper(), size() - 1)
          : inner.quadrature();
    }

    @Override
    public double density(double x) {
      return inner.density(x);
    }
  }

  static final Basis CUBICS = new Bounded(new Monomials(4), new Interval(0, 2));
  static final Basis KINKED = new Bounded(new Hats(5), new Interval(0, 2));

  static List<Lff> bounded() {
    List<Basis> bases = new ArrayList<>(ShippedBasesTest.bounded());
    bases.add(CUBICS);
    return functions(bases);
  }

  static List<Lff> all() {
    return functions(ShippedBasesTest.all());
  }

  /** Returns functions of s, x and y, as terms and as a table, for each basis of x. */
  private static List<Lff> functions(List<? extends Basis> bases) {
    RandomFunctions random = new RandomFunctions(5);
    List<Lff> functions = new ArrayList<>();
    for (Basis basis : bases) {
      List<Axis> axes = List.of(Axis.of(S), Axis.of(X, basis), cosines(Y, 3));
      functions.add(random.terms(axes, 3));
      functions.add(random.table(axes));
    }
    return functions;
  }

  private static DoubleUnaryOperator line(Lff f) {
    return x -> f.evaluate(1, x, 0.4);
  }

  private static double at(Lff f, double x) {
    return f.evaluate(Map.of(S, 1, X, x, Y, 0.4));
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void derivativesAndCumulativeIntegrals(Lff f) {
    Lff derivative = Calculus.derivative(f, X);
    Lff cumulative = Calculus.cumulative(f, X);
    double lower = f.axis(X).basis().domain().lower();
    assertThat(derivative.isTable()).isEqualTo(f.isTable());
    for (double x : new double[] {0.6, 1.2, 1.95}) {
      assertThat(at(derivative, x)).isCloseTo(slope(line(f), x), within(1e-7));
      assertThat(at(derivative, x)).isCloseTo(Calculus.gradientAt(f, 1, x, 0.4)[1], within(1e-9));
      assertThat(at(cumulative, x)).isCloseTo(integral(lower, x, line(f)), within(1e-11));
    }
    assertThat(Calculus.gradient(f)).containsOnlyKeys(X, Y);
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void resultsMixWithTheOriginal(Lff f) {
    Lff derivative = Calculus.derivative(f, X);
    double value = at(f, 1.2);
    assertThat(at(f.times(f), 1.2)).isCloseTo(value * value, within(1e-10));
    assertThat(at(f.plus(Lff.constant(2)), 1.2)).isCloseTo(value + 2, within(1e-11));
    assertThat(at(derivative.minus(f), 1.2)).isCloseTo(at(derivative, 1.2) - value, within(1e-11));
    assertThat(at(Calculus.derivative(f.times(f), X), 1.2))
        .isCloseTo(at(f.times(derivative).times(2), 1.2), within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("all")
  void partialAndWeightedIntegrals(Lff f) {
    double part = integral(0.7, 1.9, line(f));
    assertThat(at(Calculus.integrate(f, X, 0.7, 1.9), 0)).isCloseTo(part, within(1e-12));
    Lff expected =
        Calculus.expectation(f, Map.of(X, x -> x > 0.7 && x < 1.9 ? 3 : 0, S, s -> s == 1 ? 2 : 0));
    assertThat(expected.evaluate(0.4)).isCloseTo(part / 1.2, within(1e-11));
    assertThat(at(Projection.restrict(f, X, 0.7, 1.9), 1)).isCloseTo(at(f, 1), within(1e-11));
  }

  @ParameterizedTest
  @MethodSource("all")
  void smoothnessIsTheAverageProductOfSlopes(Lff whole) {
    Lff f = whole.fix(S, 0).fix(Y, 0);
    Lff g = whole.fix(S, 2).fix(Y, 1).lowPass(4);
    Basis basis = f.axis(X).basis();
    double expected =
        integral(
            basis,
            x -> Calculus.gradientAt(f, x)[0] * Calculus.gradientAt(g, x)[0] * basis.density(x));
    assertThat(Calculus.smoothness(f, g)).isCloseTo(expected, within(1e-9));
    assertThat(Calculus.smoothness(f, Lff.constant(1), X)).isZero();
  }

  @ParameterizedTest
  @MethodSource({"all", "bounded"})
  void lowPassIsAnOrthogonalProjection(Lff f) {
    Lff low = f.lowPass(X, 2);
    assertThat(f.inner(low)).isCloseTo(low.inner(low), within(1e-9));
    assertThat(at(low.lowPass(X, 2), 1)).isCloseTo(at(low, 1), within(1e-9));
  }

  @Test
  void lowPassOfKernelsKeepsSlowWavesAndDropsFastOnes() {
    Axis kernels = Axis.of(X, GaussianBasis.of(0, 1, 30));
    Lff waves = Lff.of(Axis.of(X, CosineBasis.of(0, 1, 10)), 0, 1, 0, 0, 0, 0, 0, 0, 0, 1);
    Lff low = Projection.onto(waves, kernels, 0.1).orElseThrow().lowPass(5);
    assertThat(low.minus(waves.lowPass(5)).norm()).isLessThan(0.1);
  }

  @ParameterizedTest
  @MethodSource("all")
  void projectionStatesItsTrueError(Lff whole) {
    Lff f = whole.fix(S, 0).fix(Y, 0);
    for (Basis basis : List.of(CosineBasis.of(0.6, 2, 6, Warp.log()), GaussianBasis.of(1, 3, 5))) {
      Approximation moved = Projection.onto(f, Axis.of(X, basis), 1e-3);
      Lff g = moved.function();
      double miss =
          integral(basis, x -> Math.pow(f.evaluate(x) - g.evaluate(x), 2) * basis.density(x));
      double square = integral(basis, x -> Math.pow(f.evaluate(x), 2) * basis.density(x));
      assertThat(moved.errorEstimate()).isCloseTo(Math.sqrt(miss / square), within(1e-10));
      assertThat(g.inner(g) + miss).isCloseTo(square, within(1e-10));
    }
  }

  @Test
  void aFunctionIsExtendedOnlyOnRequest() {
    Lff box = Lff.of(Axis.of(X, CosineBasis.of(0, 1, 1)), 1);
    Axis wider = Axis.of(X, LegendreBasis.of(0, 4, 1));
    assertThatThrownBy(() -> Projection.onto(box, wider, 0.1)).hasMessageContaining("extendByZero");
    Approximation flat = Projection.extendByZero(box, wider, 0.1);
    assertThat(flat.function().evaluate(3)).isCloseTo(0.25, within(1e-14));
    assertThat(flat.errorEstimate()).isCloseTo(Math.sqrt(0.75), within(1e-13));
    assertThat(flat.converged()).isFalse();
  }

  @Test
  @Tag("slow")
  void highResolutionsAndWideWarpsKeepTheirDigits() {
    for (Basis basis :
        List.of(
            CosineBasis.of(-1, 9, 400),
            LegendreBasis.of(-1, 9, 200),
            CosineBasis.of(1e-3, 1e3, 64, Warp.log()),
            CosineBasis.of(1e-3, 3 - 1e-3, 64, Warp.logit(0, 3)),
            CosineBasis.of(-1e3, 1e3, 64, Warp.asinh(0, 1)))) {
      Lff f = new RandomFunctions(1).terms(List.of(Axis.of(X, basis)), 1);
      Lff derivative = Calculus.derivative(f, X);
      assertThat(derivative.evaluate(2))
          .isCloseTo(Calculus.gradientAt(f, 2)[0], within(1e-10 * derivative.norm()));
      assertThat(Calculus.cumulative(f, X).evaluate(2))
          .isCloseTo(Calculus.integrate(f, X, basis.domain().lower(), 2).evaluate(), within(1e-8));
    }
  }

  @Test
  void aResultThatRoundingWouldDrownIsRefused() {
    Lff wide = Lff.of(Axis.of(X, CosineBasis.of(1e-30, 1e30, 3, Warp.log())), 1, 2, 3);
    Lff steep = Lff.of(Axis.of(X, CosineBasis.of(1e-12, 1 - 1e-12, 3, Warp.logit(0, 1))), 1, 2, 3);
    assertThatThrownBy(() -> Calculus.derivative(wide, X)).hasMessageContaining("magnitude");
    assertThatThrownBy(() -> Calculus.cumulative(wide, X)).hasMessageContaining("magnitude");
    assertThatThrownBy(() -> Calculus.derivative(steep, X)).hasMessageContaining("magnitude");
    assertThat(Calculus.derivative(Projection.restrict(wide, X, 1, 9), X).evaluate(2))
        .isCloseTo(slope(x -> wide.evaluate(x), 2), within(1e-9));
    assertThat(Calculus.cumulative(steep, X).evaluate(0.5))
        .isCloseTo(Calculus.integrate(steep, X, 1e-12, 0.5).evaluate(), within(1e-11));
  }

  @Test
  void hermiteSeriesDifferentiateExactly() {
    Lff f = new RandomFunctions(1).terms(List.of(Axis.of(X, HermiteBasis.of(1, 2, 6))), 2);
    assertThat(Calculus.derivative(f, X).evaluate(4))
        .isCloseTo(slope(x -> f.evaluate(x), 4), within(1e-9));
    assertThatThrownBy(() -> Calculus.expectation(f, Map.of(X, x -> 1)))
        .hasMessageContainingAll("weight of x", "not decayed");
  }

  @Test
  void statesAreSummed() {
    Lff f = Lff.of(Axis.of(S), 1, 2, 4);
    assertThat(Calculus.cumulative(f, S).table()).containsExactly(1, 3, 7);
    assertThat(Calculus.integrate(f, S, 1, 2).evaluate()).isEqualTo(6);
    assertThatThrownBy(() -> Calculus.derivative(f, S)).hasMessageContaining("no derivative");
  }

  @Test
  void aUsersBasisGetsWhatCanBeDoneAndARefusalForTheRest() {
    Lff square = Lff.of(Axis.of(X, new Monomials(3)), 0, 0, 1);
    assertThat(Calculus.integrate(square, X, 0, 1).evaluate()).isCloseTo(1 / 3.0, within(1e-14));
    assertThatThrownBy(() -> Calculus.derivative(square, X)).hasMessageContaining("domain()");
    assertThatThrownBy(() -> Calculus.expectation(square, Map.of(X, x -> 1)))
        .hasMessageContaining("domain()");
    Lff tent = Lff.of(Axis.of(X, KINKED), 0, 1, 0, 0, 0);
    assertThat(Calculus.integrate(tent, X, 0.25, 2).evaluate()).isCloseTo(0.4375, within(1e-12));
    assertThatThrownBy(() -> Calculus.derivative(tent, X)).hasMessageContaining("Projection.onto");
  }

  @Test
  void mismatchesAndBadWeightsAreRefusedWithTheReason() {
    Lff f = Lff.of(Axis.of(X, CosineBasis.of(1, 2, 2)), 1, 2);
    Lff warped = Lff.of(Axis.of(X, CosineBasis.of(1, 2, 2, Warp.log())), 1, 2);
    assertThatThrownBy(() -> f.inner(warped)).hasMessageContaining("measures, differ");
    assertThatThrownBy(() -> Calculus.integrate(f, X, 2, 1)).hasMessageContaining("not in order");
    assertThatThrownBy(() -> Calculus.expectation(f, Map.of(X, x -> 0)))
        .hasMessageContaining("integral is 0");
    assertThatThrownBy(() -> Calculus.expectation(f, Map.of(X, x -> 1 / Math.abs(x - 1.3))))
        .hasMessageContaining("weight of x");
  }

  @Test
  void renamingMaySwapButNotMerge() {
    Lff f = new RandomFunctions(1).table(List.of(cosines(X, 3), cosines(Y, 4)));
    assertThat(f.rename(Map.of(X, Y, Y, X)).evaluate(Map.of(Y, 0.1, X, 1.5)))
        .isEqualTo(f.evaluate(0.1, 1.5));
    assertThat(f.rename(Map.of(X, Z)).variables()).containsExactly(Z, Y);
    assertThatThrownBy(() -> f.rename(Map.of(X, Y))).hasMessageContaining("two axes");
  }

  @Test
  void anExpectationOnNodesTakesTheirWeights() {
    Lff f = Lff.of(Axis.of(X, new Hats(3)), 0, 4, 0);
    assertThat(Calculus.expectation(f, Map.of(X, x -> 1)).evaluate()).isEqualTo(2);
  }
}

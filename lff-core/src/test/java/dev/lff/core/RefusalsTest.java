package dev.lff.core;

import static dev.lff.core.RandomFunctions.S;
import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static dev.lff.core.RandomFunctions.cosines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Each check on an argument refuses what is just past it, and names the cause. */
class RefusalsTest {
  private static final Lff LINE = Lff.of(cosines(X, 2), 1, 2);
  private static final Discrete NAMESAKE = Variable.discrete("x", "a", "b");

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  @Test
  void pointsAndBounds() {
    assertRefused(() -> LINE.evaluate(0, 0), "expected 1 coordinates but got 2");
    assertRefused(() -> LINE.evaluateAll(new double[][] {{0}, {3}}), "point 1: ");
    assertRefused(() -> Calculus.gradientAt(LINE), "expected 1 coordinates but got 0");
    assertRefused(() -> Calculus.integrate(Lff.of(Axis.of(S), 1, 2, 3), S, -1, 1), "-1");
    assertRefused(() -> Calculus.integrate(Lff.of(Axis.of(S), 1, 2, 3), S, 0, 3), "3");
    assertRefused(() -> LINE.times(Double.NaN), "cannot scale");
  }

  @Test
  void variables() {
    assertRefused(() -> LINE.axis(NAMESAKE), "two different variables are named x");
    assertRefused(() -> LINE.integrate(NAMESAKE), "no variable x with these states");
    assertRefused(() -> Variable.discrete("", "a", "b"), "needs a name");
  }

  @Test
  void basesAndRules() {
    assertRefused(() -> KroneckerBasis.of(0), "at least one function");
    assertThat(KroneckerBasis.of(2).contains(2)).isFalse();
    assertRefused(() -> CosineBasis.of(1, 1, 2), "not a finite interval");
    assertRefused(() -> CosineBasis.of(-1e308, 1e308, 2), "not a finite interval");
    assertRefused(() -> CosineBasis.of(0, 1e-30, 2, Warp.log(-1)), "not strictly inside");
    assertRefused(
        () -> Quadrature.of(new double[1], new double[] {1, 0}), "1 points but 2 weights");
    assertRefused(() -> Quadrature.of(new double[] {Double.NaN}, new double[] {1}), "point 0");
    assertRefused(() -> Quadrature.of(new double[1], new double[] {0.5}), "sum to 0.5");
    assertRefused(() -> Quadrature.uniform(1, 1, 1), "not a finite interval");
    assertRefused(() -> Quadrature.uniform(-1e308, 1e308, 1), "not a finite interval");
  }

  @Test
  void aUsersBasisThatLacksWhatAnOperationNeeds() {
    Basis bell = new CalculusTest.Bounded(GaussianBasis.of(0, 1, 1), new Interval(0, 1));
    assertRefused(bell::one, "cannot represent a constant");
    Lff hats = Lff.of(Axis.of(X, new Hats(3)), 1, 2, 3);
    assertRefused(() -> Calculus.integrate(hats, X, 0, 1), "must declare its domain()");
    assertRefused(() -> Density.of(hats), "must declare its domain()");
    Basis halved = new CalculusTest.Bounded(new Monomials(2), new Interval(0, 1));
    assertRefused(() -> Density.of(Lff.of(Axis.of(X, halved), 1e9, 0)), "are not those of its");
  }

  @Test
  void resultsThatWouldBeTooLarge() {
    RandomFunctions random = new RandomFunctions(1);
    Lff terms = random.terms(List.of(cosines(X, 1), cosines(Y, 1)), 40_000);
    Lff table = random.table(List.of(cosines(X, 1), cosines(Y, 40_000)));
    BasisMap wider = BasisMap.toCoordinates(new double[40_000], 40_000);
    assertRefused(() -> AxisMaps.apply(terms, X, wider), "1.60e+09");
    assertRefused(() -> AxisMaps.apply(table, X, wider), "1.60e+09");
    assertRefused(
        random.terms(List.of(cosines(X, 40_000), cosines(Y, 40_000)), 1)::table, "1.60e+09");
  }
}

package dev.lff.inference.internal.noise;

import static dev.lff.core.Expression.max;
import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.integral.Integrals;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  private final Integrals model = new Integrals();

  private static void assertDensity(
      Conditional prior,
      UnaryOperator<Expression> formula,
      double seen,
      double density,
      double root) {
    Integrals model = new Integrals();
    Continuous x = model.add(prior);
    List<Branch> solved = model.solved(Evidence.of(model.let(formula.apply(x)), seen), x);
    assertThat(solved).allMatch(branch -> branch.equations().isEmpty() && branch.densities() == 1);
    Integrals.check(Integrals.byQuadrature(solved, x), 1e-8, density, root);
  }

  @Test
  void eachOperationIsUndoneWithItsSlope() {
    assertDensity(normal(1, 2), x -> x.times(-3).plus(1), -5, Integrals.bell(0.5) / 6, 2);
    assertDensity(normal(0, 1), Expression::exp, 3, Integrals.bell(Math.log(3)) / 3, Math.log(3));
    assertDensity(
        normal(0, 1), x -> Expression.constant(1).dividedBy(x), -2, Integrals.bell(0.5) / 4, -0.5);
    assertDensity(
        normal(0, 1), Expression::invLogit, 0.8, Integrals.bell(Math.log(4)) / 0.16, Math.log(4));
    assertDensity(uniform(1, 5), Expression::log, 1, Math.E / 4, Math.E);
    assertDensity(uniform(1, 5), Expression::sqrt, 2, 1, 4);
    assertDensity(uniform(1, 5), x -> x.times(x), 9, 1.0 / 24, 3);
    assertDensity(gamma(3, 2), x -> x.plus(1), 2, 4 * Math.exp(-2), 1);
  }

  @Test
  void aTruncatedVariableHasTheDensityOfWhatIsLeft() {
    Conditional cut = normal(0, 1).truncated(Expression.constant(1), Expression.constant(2));
    assertDensity(
        cut,
        x -> x.times(2),
        3,
        0.5 * Integrals.bell(1.5) / (Integrals.tail(1) - Integrals.tail(2)),
        1.5);
  }

  @Test
  void aProductOfUniformsHasALogarithmicDensity() {
    Continuous a = model.add(uniform(0, 1));
    Continuous product = model.let(a.times(model.add(uniform(0, 1))));
    Integrals.check(
        Integrals.byQuadrature(model.solved(Evidence.of(product, 0.2), a), a),
        1e-5,
        Math.log(5),
        0.8 / Math.log(5));
  }

  @Test
  void aMinimumHasACaseForEachPart() {
    Continuous a = model.add(exponential(1));
    Continuous first = model.let(min(a, model.add(exponential(3))));
    List<Branch> solved = model.solved(Evidence.of(first, 0.5), a);
    assertThat(solved).hasSize(2);
    Integrals.check(Integrals.byQuadrature(solved, a), 1e-5, 4 * Math.exp(-2), 0.5 + 0.75);
  }

  @Test
  void aFormulaThatCannotBeUndoneIsSearchedForAllRoots() {
    Continuous x = model.add(normal(1, 1));
    List<Branch> solved = model.solved(Evidence.of(model.let(x.times(x)), 4), x);
    double right = Integrals.bell(1);
    double left = Integrals.bell(3);
    Integrals.check(
        Integrals.byQuadrature(solved, x),
        1e-5,
        (right + left) / 4,
        2 * (right - left) / (right + left));
  }

  @Test
  void aPointMassIsToldFromADensity() {
    Continuous x = model.add(normal(0, 1));
    Continuous clipped = model.let(max(x, 1));
    List<Branch> atoms =
        model.solved(Evidence.of(clipped, 1), x).stream().filter(b -> b.densities() == 0).toList();
    double mass = Integrals.tail(-1);
    Integrals.check(Integrals.byQuadrature(atoms, x), 1e-5, mass, -Integrals.bell(1) / mass);

    List<Branch> beyond = model.solved(Evidence.of(clipped, 2), x);
    assertThat(beyond).allMatch(branch -> branch.densities() == 1);
    Integrals.check(Integrals.byQuadrature(beyond, x), 1e-8, Integrals.bell(2), 2);
    assertThat(model.solved(Evidence.of(clipped, 0.5), x)).isEmpty();
  }

  @Test
  void twoFormulasThatCannotBeUndoneAreRefused() {
    Continuous x = model.add(normal(0, 1));
    Continuous y = model.add(normal(0, 1));
    Evidence both =
        Evidence.of(model.let(Expression.sin(x)), 0.5).and(model.let(Expression.cos(y)), 0.5);
    assertThatThrownBy(() -> model.solved(both, x))
        .isInstanceOf(Unsuitable.class)
        .hasMessageContaining("two observed formulas");
  }
}

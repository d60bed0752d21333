package dev.lff.inference.internal.noise;

import static dev.lff.core.Expression.exp;
import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.inference.internal.integral.Integrals;
import dev.lff.network.Evidence;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

/** Rotation, conditioning and rays change an integrand, and must keep its integrals. */
class RewritingTest {
  private final Integrals model = new Integrals();

  private static Expression sum(List<Continuous> parts) {
    return parts.stream().map(Expression.class::cast).reduce(Expression::plus).orElseThrow();
  }

  private static boolean hasCondition(Branch branch) {
    return branch.logWeight().terms().stream()
        .anyMatch(term -> Margins.ofCondition(branch.circuit(), term).isPresent());
  }

  @Test
  void rotationLeavesANoiseForEachIndependentSum() {
    List<Continuous> parts = model.addMany(9, normal(1, 2));
    Continuous all = model.let(sum(parts));
    Continuous product = model.let(all.times(sum(parts.subList(0, 4))));
    Branch rotated = Rotation.of(model.compile(Evidence.none(), all, product).get(0));
    assertThat(rotated.noises(rotated.values().values())).hasSize(2);
    Integrals.check(
        Integrals.byQuadrature(List.of(rotated), all, product), 1e-5, 1, 9, 9 * 4 + 4 * 4);
  }

  @Test
  void aCountMayDependOnRotatedNoises() {
    Continuous count = model.add(poisson(exp(sum(model.addMany(2, normal(0, 0.5))))));
    Branch rotated = Rotation.of(model.compile(Evidence.none(), count).get(0));
    Integrals.check(Integrals.byQuadrature(List.of(rotated), count), 1e-5, 1, Math.exp(0.25));
  }

  @Test
  void rotationLeavesNoisesThatAreReadAlone() {
    List<Continuous> parts = model.addMany(2, normal(0, 1));
    Continuous product = model.let(parts.get(0).times(parts.get(1)));
    Branch branch = model.compile(Evidence.none(), product).get(0);
    assertThat(Rotation.of(branch)).isSameAs(branch);
  }

  @Test
  void conditioningTurnsAFarIntervalIntoBounds() {
    Continuous x = model.add(exponential(2));
    Branch bounded = Conditioning.of(model.compile(Evidence.between(x, 20, 21), x).get(0));
    assertThat(hasCondition(bounded)).isFalse();
    Integrals.check(
        Integrals.byQuadrature(List.of(bounded), x),
        1e-5,
        Math.exp(-40) - Math.exp(-42),
        20.5 - 1 / Math.expm1(2));
  }

  @Test
  void conditioningBoundsOneNoiseByAnother() {
    Continuous a = model.add(exponential(1));
    Continuous lead = model.let(model.add(exponential(3)).minus(a));
    Branch bounded = Conditioning.of(model.compile(Evidence.above(lead, 0), a).get(0));
    assertThat(hasCondition(bounded)).isFalse();
    Integrals.check(Integrals.byQuadrature(List.of(bounded), a), 1e-5, 0.25, 0.25);
  }

  @Test
  void conditioningBoundsEachPartOfAMinimum() {
    Continuous a = model.add(exponential(1));
    Continuous first = model.let(min(a, model.add(exponential(3))));
    Branch bounded = Conditioning.of(model.compile(Evidence.above(first, 5), first).get(0));
    assertThat(hasCondition(bounded)).isFalse();
    Integrals.check(Integrals.byQuadrature(List.of(bounded), first), 1e-5, Math.exp(-20), 5.25);
  }

  @Test
  void raysMeetTheValueOfASum() {
    List<Continuous> parts = model.addMany(6, exponential(1));
    Continuous part = parts.get(0);
    Branch met =
        Rays.ofEquation(model.compile(Evidence.of(model.let(sum(parts)), 9), part).get(0))
            .orElseThrow();
    assertThat(met.equations()).isEmpty();
    Integrals.check(
        Integrals.byPoints(List.of(met), 3e-3, part),
        5e-3,
        new GammaDistribution(6, 1).density(9),
        1.5);
  }

  @Test
  void raysMeetARareIntervalOfASum() {
    Continuous total = model.let(sum(model.addMany(6, exponential(1))));
    Branch met =
        Rays.ofInequalities(model.compile(Evidence.below(total, 0.5), total).get(0)).orElseThrow();
    assertThat(hasCondition(met)).isFalse();
    double mass = Gamma.regularizedGammaP(6, 0.5);
    Integrals.check(
        Integrals.byPoints(List.of(met), 3e-3, total),
        5e-3,
        mass,
        6 * Gamma.regularizedGammaP(7, 0.5) / mass);
  }

  @Test
  void raysLeaveAFormulaThatMayStayLevel() {
    Continuous capped = model.let(min(sum(model.addMany(6, exponential(1))), 9));
    assertThat(Rays.ofEquation(model.compile(Evidence.of(capped, 9)).get(0))).isEmpty();
  }
}

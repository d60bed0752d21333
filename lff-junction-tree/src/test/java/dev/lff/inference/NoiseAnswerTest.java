package dev.lff.inference;

import static dev.lff.core.Expression.exp;
import static dev.lff.core.Expression.max;
import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.integral.Integrals;
import dev.lff.network.Evidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Rare losses, comparisons, narrow peaks and fault trees, through the public API. */
class NoiseAnswerTest {
  private final Model model = new Model();

  private Posterior infer(double tolerance, Variable... targets) {
    Posterior posterior =
        model.tree().withTolerance(tolerance).infer(model.evidence(), List.of(targets));
    assertThat(posterior.converged()).as("%s", posterior.warnings()).isTrue();
    return posterior;
  }

  private static void assertFromNoises(Posterior posterior) {
    assertThat(posterior.parts()).extracting(Part::form).containsExactly(Part.Form.NOISES);
  }

  private static Expression equal(Expression a, Expression b) {
    return new Expression.Operation(Operator.EQUAL, List.of(a, b));
  }

  @Test
  void aRareLossCountsByItsStake() {
    Continuous x = model.add(normal(0, 1));
    Continuous cost = model.add(deterministic(x.plus(x.above(4).times(1e6))));
    double p = Integrals.tail(4);
    double sd = Math.sqrt(1 + 2e6 * Integrals.bell(4) + 1e12 * p * (1 - p));
    Model.check(infer(1e-4, cost).marginal(cost), 1e6 * p, sd, 1e-4);
  }

  @Test
  void aMinimumEqualsOneOfItsParts() {
    Continuous a = model.add(exponential(1));
    Continuous time = model.add(deterministic(min(a, model.add(exponential(3)))));
    Discrete first = model.addSwitch(equal(time, a));
    assertThat(infer(1e-4, first).marginal(first).probability("on")).isCloseTo(0.25, within(1e-4));
  }

  @Test
  void aNarrowPeakOfALikelihoodIsFound() {
    Continuous x = model.add(uniform(0, 100));
    model.observe(normal(exp(x.minus(63).dividedBy(0.5).pow(2).negate()), 0.2), 1);
    double[] sums = new double[3];
    for (int k = 0; k < 100_000; k++) {
      double at = (k + 0.5) / 1000;
      double weight = Math.exp(Model.logNormal(1, Math.exp(-Math.pow((at - 63) / 0.5, 2)), 0.2));
      Arrays.setAll(sums, power -> sums[power] + weight * Math.pow(at, power));
    }
    double mean = sums[1] / sums[0];
    Posterior posterior = infer(1e-4, x);
    Model.check(posterior.marginal(x), mean, Math.sqrt(sums[2] / sums[0] - mean * mean), 1e-4);
    assertThat(posterior.logEvidence()).isCloseTo(Math.log(sums[0] / 100_000), within(1e-4));
  }

  @Test
  void aRareFailureKeepsItsDigits() {
    Discrete fails = model.addSwitch(model.add(normal(10, 1)).below(model.add(normal(2, 1))));
    assertThat(infer(1e-4, fails).marginal(fails).probability("on"))
        .isCloseTo(Integrals.tail(8 / Math.sqrt(2)), withinPercentage(1));
  }

  @Test
  void aValueMayUnderflowOverMuchOfItsRange() {
    Continuous y = model.add(deterministic(exp(model.add(uniform(0, 1000)).negate())));
    Model.check(infer(1e-4, y).marginal(y), 1e-3, Math.sqrt(5e-4 - 1e-6), 1e-4);
  }

  @Test
  void aShortageIsFoundAtALooseTolerance() {
    Continuous demand = model.add(normal(100, 20));
    Continuous sold = model.add(deterministic(min(demand, model.add(normal(110, 15)))));
    Discrete isShort = model.addSwitch(sold.below(demand));
    assertThat(infer(1e-3, isShort).marginal(isShort).probability("on"))
        .isCloseTo(Integrals.tail(0.4), within(1e-3));
  }

  /** Returns the life of a series of two-out-of-three gates, whose parts it adds to a list. */
  private Continuous series(int gates, List<Continuous> parts) {
    List<Expression> lives = new ArrayList<>();
    for (int k = 0; k < gates; k++) {
      Continuous a = model.add(exponential(1));
      Continuous b = model.add(exponential(1));
      Continuous c = model.add(exponential(1));
      parts.addAll(List.of(a, b, c));
      lives.add(model.add(deterministic(max(min(a, b), max(min(a, c), min(b, c))))));
    }
    return model.add(deterministic(lives.stream().reduce(Expression::min).orElseThrow()));
  }

  private static double reliability(double t) {
    return 3 * Math.exp(-2 * t) - 2 * Math.exp(-3 * t);
  }

  @Test
  void aFaultTreeOfThirtyPartsHasItsMeanLife() {
    Continuous life = series(10, new ArrayList<>());
    double[] sums = new double[2];
    for (int k = 0; k < 40_000; k++) {
      double t = (k + 0.5) / 10_000;
      Arrays.setAll(
          sums, j -> sums[j] + Math.pow(2 * t, j) * Math.pow(reliability(t), 10) / 10_000);
    }
    Posterior posterior = infer(1e-3, life);
    assertFromNoises(posterior);
    Model.check(posterior.marginal(life), sums[0], Math.sqrt(sums[1] - sums[0] * sums[0]), 1e-3);
  }

  @Test
  void aFaultTreeOfThirtyPartsExplainsItsTimeOfFailure() {
    List<Continuous> parts = new ArrayList<>();
    Continuous life = series(10, parts);
    Discrete isCause = model.addSwitch(equal(parts.get(4), life));
    model.observe(Evidence.of(life, 0.3));
    Posterior posterior = infer(1e-3, isCause);
    assertFromNoises(posterior);
    double density = 60 * (Math.exp(-0.6) - Math.exp(-0.9)) * Math.pow(reliability(0.3), 9);
    assertThat(posterior.logEvidence()).isCloseTo(Math.log(density), within(1e-3));
    assertThat(posterior.marginal(isCause).probability("on")).isCloseTo(1.0 / 30, within(1e-3));
  }

  @Test
  void drawsMeetTheExactValueOfASum() {
    Continuous a = model.add(exponential(1));
    Continuous b = model.add(exponential(1));
    model.observe(deterministic(a.plus(b)), 1);
    Samples samples = model.tree().sample(model.evidence(), 500, 1);
    double[] first = samples.values(a);
    assertThat(samples.values(b))
        .containsExactly(Arrays.stream(first).map(x -> 1 - x).toArray(), within(1e-9));
    assertThat(Arrays.stream(first).filter(x -> x < 0.25).count() / 500.0)
        .isCloseTo(0.25, within(0.07));
    assertThat(samples.warnings()).isEmpty();
  }

  /** Returns the least of some lives, which are too many for panels to be tried. */
  private Continuous least(List<Continuous> parts) {
    for (int k = 0; k < 17; k++) {
      parts.add(model.add(exponential(k == 0 ? 18 : 0.75)));
    }
    return model.add(
        deterministic(
            parts.stream().map(Expression.class::cast).reduce(Expression::min).orElseThrow()));
  }

  @Test
  @Tag("slow")
  void drawsMeetTheTimeOfFailureOfManyParts() {
    List<Continuous> parts = new ArrayList<>();
    model.observe(Evidence.of(least(parts), 0.1));
    Samples samples = model.tree().withTolerance(1e-2).sample(model.evidence(), 500, 1);
    List<double[]> columns = parts.stream().map(samples::values).toList();
    for (int draw = 0; draw < samples.size(); draw++) {
      int row = draw;
      assertThat(columns.stream().mapToDouble(column -> column[row]).min().orElseThrow())
          .isCloseTo(0.1, within(1e-8));
    }
    assertThat(Arrays.stream(columns.get(0)).filter(x -> x < 0.1 + 1e-8).count() / 500.0)
        .isCloseTo(0.6, within(0.08));
  }

  @Test
  void correlationsComeFromTheNoises() {
    List<Continuous> parts = new ArrayList<>();
    Continuous life = least(parts);
    Posterior posterior = infer(1e-2, life, parts.get(0));
    assertFromNoises(posterior);
    // What a part outlives the first failure by is independent of that time.
    assertThat(posterior.correlations(List.of(life, parts.get(0)))[0][1])
        .isCloseTo(0.6, within(2e-2));
  }

  @Test
  void jointStatesComeFromTheNoises() {
    List<Continuous> parts = new ArrayList<>();
    Continuous life = least(parts);
    Discrete isCause = model.addSwitch(equal(parts.get(0), life));
    Discrete isLate = model.addSwitch(life.above(0.05));
    Posterior posterior = infer(1e-2, isCause, isLate);
    assertFromNoises(posterior);
    double late = Math.exp(-1.5);
    assertThat(posterior.joint(isCause, isLate).evaluate(Map.of(isCause, 0, isLate, 1)))
        .isCloseTo(0.4 * late, within(1e-2));
    assertThat(posterior.mostProbable().states()).isEqualTo(Map.of(isCause, "on", isLate, "off"));
    assertThat(posterior.mostProbable().probability()).isCloseTo(0.6 * (1 - late), within(1e-2));
  }
}

package dev.lff.inference.hostile;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.normal;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.network.Conditionals;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

/** Holds the oracle to closed forms. */
class OracleTest {
  private final Continuous x = Variable.real("X");
  private final Continuous y = Variable.real("Y");
  private final Continuous z = Variable.real("Z");
  private final Discrete event = Variable.discrete("E", "no", "yes");
  private final Model model = new Model();

  @Test
  void findsRareLosses() {
    model.add(x, 0, normal(0, 1));
    model.add(y, 0, deterministic(x.plus(x.above(6).times(1e9))));
    double p = tail(6);
    assertMoments(truth(Map.of(), y), y, 1e9 * p, sqrt(1 + 2e9 * bell(6) + 1e18 * p * (1 - p)));
  }

  @Test
  void comparesRelatedValues() {
    model.add(x, 0, Conditionals.exponential(1));
    model.add(y, 0, Conditionals.exponential(3));
    model.add(event, 0, deterministic(Operator.EQUAL.of(Expression.min(x, y), x)));
    assertThat(probability(truth(Map.of(), event))).isCloseTo(0.25, within(1e-7));
  }

  @Test
  void holdsRareStatesToARelativeError() {
    model.add(x, 0, normal(12, 1));
    model.add(y, 0, normal(2, 1));
    model.add(event, 0, deterministic(x.below(y)));
    assertThat(probability(truth(Map.of(), event)))
        .isCloseTo(tail(10 / sqrt(2)), withinPercentage(1e-3));
  }

  @Test
  void findsNarrowPeaks() {
    model.add(x, 0, Conditionals.uniform(0, 1000));
    model.add(y, 0, deterministic(Expression.exp(x.minus(630).dividedBy(0.01).pow(2).negate())));
    double mean = 1e-5 * sqrt(PI);
    assertMoments(truth(Map.of(), y), y, mean, sqrt(mean / sqrt(2) - mean * mean));
  }

  @Test
  void integratesThroughAPole() {
    model.add(x, 0, Conditionals.gamma(0.1, 2));
    model.add(y, 0, deterministic(Expression.log(x)));
    assertMoments(truth(Map.of(), y), y, Gamma.digamma(0.1) - log(2), sqrt(Gamma.trigamma(0.1)));
  }

  @Test
  void leavesOutMomentsThatDoNotExist() {
    model.add(x, 0, Conditionals.studentT(2, 0, 1));
    model.add(y, 0, deterministic(constant(1).dividedBy(x.minus(0.3))));
    model.add(z, 0, deterministic(x.above(0)));
    Truth truth = truth(Map.of(), x, y, z);
    assertThat(truth.moments().get("X")).containsOnly(NaN);
    assertThat(truth.moments().get("Y")).containsOnly(NaN);
    assertMoments(truth, z, 0.5, 0.5);
  }

  @Test
  void conditionsOnANarrowReading() {
    model.add(x, 0, normal(0, 1));
    model.add(y, 0, normal(0, 1));
    model.add(z, 0, normal(x.plus(y), 1e-4));
    Truth truth = truth(Map.of(z, new Observation.Drawn(9)), x);
    double variance = 2 + 1e-8;
    assertThat(truth.logEvidence())
        .isCloseTo(log(bell(9 / sqrt(variance)) / sqrt(variance)), within(1e-6));
    assertMoments(truth, x, 9 / variance, sqrt(1 - 1 / variance));
  }

  @Test
  void conditionsOnTheValueOfAMinimum() {
    model.add(x, 0, Conditionals.exponential(1));
    model.add(y, 0, Conditionals.exponential(3));
    model.add(z, 0, deterministic(Expression.min(x, y)));
    Truth truth = truth(Map.of(z, new Observation.Window(2, 0.01)), x);
    assertThat(truth.logEvidence()).isCloseTo(log(4) - 8, within(1e-6));
    assertMoments(truth, x, 2.75, sqrt(1.5 - 0.75 * 0.75));
  }

  @Test
  void conditionsOnAnAtomAndOnAFarInterval() {
    model.add(x, 0, normal(0, 1));
    model.add(y, 0, deterministic(Expression.max(x, 0)));
    assertMoments(truth(Map.of(y, new Observation.Atom(0)), x), x, -sqrt(2 / PI), sqrt(1 - 2 / PI));
    Truth far = truth(Map.of(y, new Observation.Interval(9, POSITIVE_INFINITY)), x);
    double hazard = bell(9) / tail(9);
    assertThat(far.logEvidence()).isCloseTo(log(tail(9)), within(1e-6));
    assertMoments(far, x, hazard, sqrt(1 + 9 * hazard - hazard * hazard));
  }

  @Test
  void sumsOverCountsAndPointMasses() {
    model.add(event, 2, Conditionals.bernoulli(0.2));
    model.add(
        x,
        Priors.COUNTS,
        Conditionals.given(event)
            .when("no", deterministic(0))
            .when("yes", Conditionals.poisson(3)));
    assertMoments(truth(Map.of(), x), x, 0.6, sqrt(0.2 * 12 - 0.36));
  }

  @Test
  void givesTheTailsOfATruncatedVariableAndOfALeaf() {
    model.add(x, 0, normal(0, 1).truncated(5, POSITIVE_INFINITY));
    model.add(y, 0, normal(0, 3));
    model.addLeaf(z, y, constant(4));
    var tails = List.of(new Oracle.Tail(x, 7, true, 1e-6), new Oracle.Tail(z, -25, false, 1e-7));
    double[] found =
        new Oracle(model, Map.of()).probabilities(tails, 0, Pass.Resolution.TAILS).orElseThrow();
    assertThat(found[0]).isCloseTo(tail(7) / tail(5), withinPercentage(0.1));
    assertThat(found[1]).isCloseTo(tail(5), withinPercentage(0.1));
  }

  @Test
  void knowsTheLifeOfTwoOutOfThreeAndOfItsFirstPart() {
    Lives lives = new Lives(new double[] {1, 1, 1}, new double[] {1, 1, 1}, 2);
    Discrete order = Variable.discrete("Order", "before", "with", "after");
    model.add(x, 0, values -> lives.system(1));
    model.add(order, 3, values -> lives.orderOfFirst(values[0]));
    model.add(y, 0, values -> lives.first(values[0], (int) values[1]));
    Truth truth = truth(Map.of(), x, order, y);
    assertMoments(truth, x, 1 / 3.0 + 1 / 2.0, sqrt(1 / 9.0 + 1 / 4.0));
    assertMoments(truth, y, 1, 1);
    assertThat(truth.states().get("Order"))
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-7));
  }

  @Test
  void refusesImpossibleEvidence() {
    model.add(x, 0, Conditionals.uniform(0, 1));
    assertThat(new Oracle(model, Map.of(x, new Observation.Interval(2, 3))).truth(List.of(x)))
        .isEmpty();
  }

  private Truth truth(Map<Variable, Observation> evidence, Variable... targets) {
    return new Oracle(model, evidence).truth(List.of(targets)).orElseThrow();
  }

  private static double probability(Truth truth) {
    return Iterables.getOnlyElement(truth.states().values())[1];
  }

  private static void assertMoments(Truth truth, Variable variable, double mean, double deviation) {
    assertThat(truth.moments().get(variable.name()))
        .containsExactly(new double[] {mean, deviation}, within(1e-6 * deviation));
  }

  private static double tail(double z) {
    return Erf.erfc(z / sqrt(2)) / 2;
  }

  private static double bell(double z) {
    return exp(-z * z / 2) / sqrt(2 * PI);
  }
}

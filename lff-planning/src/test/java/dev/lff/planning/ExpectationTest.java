package dev.lff.planning;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.beta;
import static dev.lff.network.Conditionals.binomial;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.mixture;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.LegendreBasis;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class ExpectationTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Discrete PUSH = Variable.discrete("Push", "no", "yes");

  private static Lff random(Random random, int terms, List<Axis> axes) {
    return Lff.of(
        axes,
        random.doubles(terms, -1, 1).toArray(),
        axes.stream()
            .map(axis -> random.doubles((long) terms * axis.size(), -1, 1).toArray())
            .toList());
  }

  private static DecisionProcess.Builder builder() {
    return DecisionProcess.builder().discount(0.9).action(PUSH).reward(constant(0));
  }

  private static double integral(DoubleUnaryOperator function) {
    return new IterativeLegendreGaussIntegrator(24, 1e-10, 1e-12)
        .integrate(1_000_000, function::applyAsDouble, 0, 1);
  }

  @Property(tries = 40, seed = "1")
  void ofDiscreteVariablesEqualsEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    Chain chain = new Chain(seed, random.ints(2 + random.nextInt(6), 2, 4).toArray());
    Lff function =
        random(
            random,
            4,
            chain.variables.stream()
                .filter(unused -> random.nextInt(6) > 0)
                .map(Axis::of)
                .toList());
    double[] values = chain.tabulate(function);
    List<Integer> state = chain.states.get(random.nextInt(values.length));
    for (String action : Chain.ACTION.states()) {
      assertThat(chain.process.expectation(function, chain.state(state), action))
          .isCloseTo(chain.expectation(values, state, Chain.ACTION.indexOf(action)), within(1e-12));
    }
  }

  @Property(tries = 15, seed = "1")
  void ofContinuousVariablesEqualsQuadrature(
      @ForAll long seed,
      @ForAll @DoubleRange(max = 1) double x,
      @ForAll @DoubleRange(max = 1) double y) {
    DecisionProcess process =
        builder()
            .add(X, uniform(0, 1), normal(X.times(Y).plus(PUSH.times(0.3)), 0.1).truncated(0, 1))
            .add(Y, uniform(0, 1), beta(X.times(5).plus(4), Y.times(3).plus(4)))
            .build();
    Lff function =
        random(
            new Random(seed),
            3,
            List.of(Axis.of(X, CosineBasis.of(0, 1, 9)), Axis.of(Y, LegendreBasis.of(0, 1, 7))));
    NormalDistribution first = new NormalDistribution(null, x * y + 0.3, 0.1);
    BetaDistribution second = new BetaDistribution(null, 5 * x + 4, 3 * y + 4);
    double expected =
        integral(u -> first.density(u) * integral(v -> second.density(v) * function.evaluate(u, v)))
            / first.probability(0, 1);
    assertThat(process.expectation(function, State.of(X, x).and(Y, y), "yes"))
        .isCloseTo(expected, within(1e-7));
  }

  @Test
  void ofCountsMixturesAndFormulasEqualsTheirSums() {
    DecisionProcess process =
        builder()
            .add(X, deterministic(0), mixture(0.25, binomial(30, Y), binomial(30, 0.5)))
            .add(Y, uniform(0, 1), deterministic(Y.times(Y)))
            .build();
    Lff function =
        random(
            new Random(1),
            3,
            List.of(Axis.of(X, CosineBasis.of(-1, 31, 20)), Axis.of(Y, CosineBasis.of(0, 1, 5))));
    BinomialDistribution first = new BinomialDistribution(30, 0.3);
    BinomialDistribution second = new BinomialDistribution(30, 0.5);
    double expected =
        IntStream.rangeClosed(0, 30)
            .mapToDouble(
                n ->
                    (0.25 * first.probability(n) + 0.75 * second.probability(n))
                        * function.evaluate(n, 0.09))
            .sum();
    assertThat(process.expectation(function, State.of(X, 2).and(Y, 0.3), "no"))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void refusesABasisThatDoesNotCoverTheDomain() {
    DecisionProcess process = builder().add(X, uniform(0, 1), uniform(0, 2)).build();
    Lff function = Lff.of(Axis.of(X, CosineBasis.of(0, 1, 2)), 0, 1);
    assertThatThrownBy(() -> process.expectation(function, State.of(X, 0.5), "no"))
        .hasMessageContaining("X ranges over [0.0, 2.0]");
  }

  @Test
  void refusesAFractionOfACount() {
    DecisionProcess process = builder().add(X, binomial(3, 0.5), deterministic(X)).build();
    Lff function = Lff.of(Axis.of(X, CosineBasis.of(0, 3, 2)), 0, 1);
    assertThatThrownBy(() -> process.expectation(function, State.of(X, 2.5), "no"))
        .hasMessageContaining("whole numbers");
  }
}

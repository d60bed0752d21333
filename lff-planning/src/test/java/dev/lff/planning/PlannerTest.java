package dev.lff.planning;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Maps;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static final Continuous X = Variable.real("X");
  private static final Discrete MOVE = Variable.discrete("Move", "stay", "leave");

  private static double largestDifference(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElseThrow();
  }

  private static DecisionProcess machines(int count) {
    DecisionProcess.Builder process = DecisionProcess.builder().discount(0.9).action(MOVE);
    Expression reward = MOVE.times(-1);
    for (int k = 0; k < count; k++) {
      Discrete up = Variable.discrete("Up" + k, "no", "yes");
      process.add(up, bernoulli(0.5), bernoulli(up.times(0.6).plus(MOVE.times(0.3))));
      reward = reward.plus(up);
    }
    return process.reward(reward).build();
  }

  @Property(tries = 8, seed = "1")
  void findsTheValuesOfValueIteration(@ForAll long seed) {
    Chain chain = new Chain(seed, 3, 2, 4, 2);
    Plan plan = Planner.builder().tolerance(1e-6).build().plan(chain.process);
    double[] optimal = chain.optimalValues();
    assertThat(plan.converged()).isTrue();
    assertThat(plan.warnings()).isEmpty();
    assertThat(chain.tabulate(plan.policy().valueFunction()))
        .containsExactly(optimal, within(1e-4));
    for (List<Integer> state : chain.states) {
      Decision decision = plan.policy().decide(chain.state(state));
      assertThat(decision.value()).isCloseTo(optimal[chain.states.indexOf(state)], within(1e-4));
      decision
          .actionValues()
          .forEach(
              (action, value) ->
                  assertThat(value)
                      .isCloseTo(
                          chain.actionValue(optimal, state, Chain.ACTION.indexOf(action)),
                          within(1e-4)));
    }
  }

  @Test
  void reportsTheTrueResidualOfAPlanThatIsCutShort() {
    Chain chain = new Chain(1, 3, 3, 2, 2, 2, 2);
    Plan plan = Planner.builder().tolerance(1e-6).maxTerms(20).build().plan(chain.process);
    double[] values = chain.tabulate(plan.policy().valueFunction());
    assertThat(plan.policy().valueFunction().termCount()).isLessThanOrEqualTo(20);
    assertThat(plan.largestResidual())
        .isCloseTo(largestDifference(values, chain.backUp(values)), within(1e-10));
    assertThat(plan.converged()).isFalse();
    assertThat(plan.warnings()).singleElement().asString().contains("has not converged");
  }

  @Test
  void solvesAStoppingProblemInClosedForm() {
    // Staying draws a new offer, so V(x) = max(x, c), where c = 0.9 (1 + c²) / 2.
    DecisionProcess offers =
        DecisionProcess.builder()
            .discount(0.9)
            .action(MOVE)
            .add(X, uniform(0, 1), uniform(0, 1))
            .reward(X.times(MOVE))
            .ending(MOVE)
            .build();
    double threshold = (1 - Math.sqrt(1 - 0.81)) / 0.9;
    Policy policy = Planner.builder().build().plan(offers).policy();
    assertThat(policy.decide(State.of(X, 0.1)).value()).isCloseTo(threshold, within(2e-3));
    assertThat(policy.action(State.of(X, threshold - 0.01))).isEqualTo("stay");
    assertThat(policy.action(State.of(X, threshold + 0.01))).isEqualTo("leave");
  }

  @Test
  void plansAmongMoreStatesThanCanBeListed() {
    // A running machine is worth 1 / (1 - 0.9 · 0.6), and mending pays in every state.
    DecisionProcess process = machines(50);
    double each = 1 / (1 - 0.54);
    Plan plan = Planner.builder().build().plan(process);
    Decision allUp = plan.policy().decide(State.of(Maps.toMap(process.variables(), unused -> 1)));
    assertThat(plan.converged()).isTrue();
    assertThat(allUp.value())
        .isCloseTo(50 * each + (0.9 * 0.3 * 50 * each - 1) / 0.1, withinPercentage(1e-4));
  }

  @Test
  void givesTheSamePlanWithAnyNumberOfThreads() throws Exception {
    Chain chain = new Chain(2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3);
    Planner planner = Planner.builder().maxTerms(40).build();
    List<double[]> weights = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      weights.add(
          pool.submit(() -> planner.plan(chain.process)).get().policy().valueFunction().weights());
      pool.shutdown();
    }
    assertThat(weights.get(0)).isEqualTo(weights.get(1));
  }

  @Test
  void reportsProgressAndCanBeInterrupted() {
    DecisionProcess process = new Chain(1, 3, 3, 3, 3).process;
    Planner planner = Planner.builder().tolerance(1e-6).build();
    List<Double> shares = new ArrayList<>();
    planner.plan(process, shares::add);
    assertThat(shares).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
    assertThatThrownBy(() -> planner.plan(process, unused -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}

package dev.lff.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Accuracy;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Domain;
import dev.lff.core.Expression;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.regression.Dataset;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProcessTrainerTest {
  private static final ProcessTrainer TRAINER =
      ProcessTrainer.builder().discount(Chain.DISCOUNT).build();
  private static final Continuous LEVEL = Variable.real("Level");
  private static final Discrete ACTION = Variable.discrete("action", "rest", "work");

  @Test
  void learnsATableAndItsValues() {
    // Work mends with probability 0.8, and costs 0.3. Whatever runs breaks with probability 0.2.
    Discrete up = Variable.discrete("Up", "no", "yes");
    Random random = new Random(1);
    double[] before = random.ints(4000, 0, 2).asDoubleStream().toArray();
    double[] actions = random.ints(4000, 0, 2).asDoubleStream().toArray();
    Dataset log =
        Dataset.builder()
            .add(up, before)
            .add(ACTION, actions)
            .add(
                DecisionProcess.next(up),
                column(
                    4000, i -> random.nextDouble() < 0.8 * Math.max(before[i], actions[i]) ? 1 : 0))
            .add(
                "reward",
                column(4000, i -> before[i] - 0.3 * actions[i] + 0.1 * random.nextGaussian()))
            .add("Note", before)
            .build();
    LearnedProcess learned = TRAINER.fit(log);
    Policy policy = Planner.builder().build().plan(learned.process()).policy();
    assertThat(policy.action(State.of(up, "no"))).isEqualTo("work");
    assertThat(policy.action(State.of(up, "yes"))).isEqualTo("rest");
    assertThat(policy.decide(State.of(up, "yes")).value())
        .isCloseTo(1 + 9 * (0.8 - 0.2 * 0.3), within(0.25));
    assertThat(learned.warnings()).singleElement().asString().contains("'Note' is ignored");
  }

  @Test
  void learnsTheChangeOfANumberAndAConstantReward() {
    Random random = new Random(1);
    double[] before = random.doubles(500).toArray();
    double[] actions = random.ints(500, 0, 2).asDoubleStream().toArray();
    Dataset log =
        Dataset.builder()
            .add(LEVEL, before)
            .add(ACTION, actions)
            .add(
                "Level'",
                column(500, i -> 0.5 * before[i] + 0.3 * actions[i] + 0.02 * random.nextGaussian()))
            .add("reward", column(500, i -> -1))
            .build();
    DecisionProcess process = TRAINER.fit(log).process();
    Lff level =
        Lff.approximate(Domain.of(LEVEL, -1, 2), x -> x, Accuracy.relative(1e-8)).function();
    assertThat(process.expectation(level, State.of(LEVEL, 0.4), "work"))
        .isCloseTo(0.5, within(0.005));
    assertThat(process.reward()).isEqualTo(Expression.constant(-1));
  }

  @Test
  void refusesALogWithNoPairOfColumns() {
    Dataset log =
        Dataset.builder()
            .add(LEVEL, new double[] {1, 2})
            .add(ACTION, new double[] {0, 1})
            .add("reward", new double[] {0, 1})
            .build();
    assertThatThrownBy(() -> TRAINER.fit(log)).hasMessageContaining("X and X'");
  }

  private static double[] column(int rows, IntToDoubleFunction cell) {
    return IntStream.range(0, rows).mapToDouble(cell).toArray();
  }
}

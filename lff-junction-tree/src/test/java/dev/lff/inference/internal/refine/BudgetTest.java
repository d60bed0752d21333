package dev.lff.inference.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");

  private final AtomicLong seconds = new AtomicLong();
  private final Budget budget = budget(1e-4, X);

  private Budget budget(double tolerance, Variable... targets) {
    Network network =
        Network.builder()
            .add(X, Conditionals.normal(0, 1))
            .add(Y, Conditionals.normal(X, 1))
            .build();
    Settings settings = new Settings(tolerance, Duration.ofSeconds(10), done -> {});
    return new Budget(
        new Query(network, Evidence.none(), List.of(targets), settings, new TreeCache()),
        Deadline.after(settings.timeLimit(), () -> 1_000_000_000 * seconds.get()));
  }

  private static Cost cost(double work, double bytes) {
    return new Cost(work, bytes, Set.of(Variable.real("Wide")));
  }

  @Test
  void aPassIsJudgedByTheSpeedOfTheLast() {
    assertThat(budget.obstacle(cost(2e6, 1))).isEmpty();
    budget.timed(cost(1e6, 1), () -> seconds.addAndGet(4));
    assertThat(budget.obstacle(cost(1.4e6, 1))).isEmpty();
    assertThat(budget.obstacle(cost(1.6e6, 1))).contains(Obstacle.TIME);
  }

  @Test
  void aRefusalAdvisesOnlyWhatWouldHelp() {
    assertThat(budget(1e-4, X, Y).noFirstAnswer())
        .hasMessageEndingWith(
            ". Raise the time limit, raise the tolerance, or ask for fewer targets.");
    assertThat(budget(1e-2, X).noFirstAnswer()).hasMessageEndingWith(". Raise the time limit.");
    for (Cost cost : List.of(cost(1e13, 1), cost(1, 1e15))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> budget.checkFirst(cost))
          .withMessageEndingWith("some of these.");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> budget(1e-4, X, Y).checkFirst(cost))
          .withMessageEndingWith("some of these, or ask for fewer targets.");
    }
  }

  @Test
  void aHopelessFirstPassIsRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> budget.checkFirst(cost(1e13, 1)))
        .withMessageContainingAll("Raise the time limit", "Wide");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> budget.checkFirst(cost(1, 1e15)))
        .withMessageContainingAll("GB of memory", "Wide");
  }
}

package dev.lff.inference.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.tree.Cost;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final AtomicLong seconds = new AtomicLong();
  private final Budget budget =
      new Budget(Deadline.after(Duration.ofSeconds(10), () -> 1_000_000_000 * seconds.get()));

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
  void aHopelessFirstPassIsRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> budget.checkFirst(cost(1e13, 1)))
        .withMessageContainingAll("Raise the time limit", "Wide");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> budget.checkFirst(cost(1, 1e15)))
        .withMessageContainingAll("GB of memory", "Wide");
  }
}

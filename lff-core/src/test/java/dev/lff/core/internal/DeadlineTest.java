package dev.lff.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  private final AtomicLong clock = new AtomicLong();
  private final AtomicInteger done = new AtomicInteger();

  private Deadline after(int seconds) {
    return Deadline.after(Duration.ofSeconds(seconds), clock::get);
  }

  private int work(int seconds) {
    for (int i = 0; i < seconds; i++) {
      clock.addAndGet(1_000_000_001);
      Parallel.checkInterrupt();
      done.incrementAndGet();
    }
    return seconds;
  }

  @Test
  void workStopsAtItsFirstCheckAfterTheDeadlineAndLaterWorkGoesOn() {
    Deadline deadline = after(5);
    assertThat(deadline.attempt(() -> work(3))).contains(3);
    assertThat(deadline.attempt(() -> work(100))).isEmpty();
    assertThat(done).hasValue(4);
    assertThat(work(2)).isEqualTo(2);
  }

  @Test
  void ofNestedDeadlinesTheEarlierEndsItsOwnAttempt() {
    assertThat(after(50).attempt(() -> after(2).attempt(() -> work(10))))
        .contains(Optional.empty());
    assertThat(after(2).attempt(() -> after(50).attempt(() -> work(10)))).isEmpty();
  }

  @Test
  void parallelTasksShareTheDeadline() {
    Optional<Boolean> result =
        after(5)
            .attempt(
                () -> {
                  Parallel.forEach(64, 1e9, task -> work(1000));
                  return true;
                });
    assertThat(result).isEmpty();
    assertThat(done.get()).isLessThan(5);
  }

  @Test
  void theLongestDurationNeverPasses() {
    Deadline never = Deadline.after(Duration.ofSeconds(Long.MAX_VALUE), clock::get);
    assertThat(never.plusSeconds(2).attempt(() -> work(3))).contains(3);
  }
}

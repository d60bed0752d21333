package dev.lff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class TimeLimitTest {
  private long nanos;

  private TimeLimit after(int spent, double seconds) {
    Stopwatch clock =
        Stopwatch.createStarted(
            new Ticker() {
              @Override
              public long read() {
                return nanos;
              }
            });
    nanos += Duration.ofSeconds(spent).toNanos();
    return new TimeLimit(seconds, clock);
  }

  @Test
  void theTimeLeftIsNeverNegative() {
    assertThat(after(3, 10).left()).hasSeconds(7);
    assertThat(after(30, 10).left()).isZero();
  }

  @Test
  void workInTimeGivesItsResultOrItsOwnFailure() {
    assertThat(after(0, Double.POSITIVE_INFINITY).hold("adding", () -> 1 + 1)).isEqualTo(2);
    OutOfMemoryError failure = new OutOfMemoryError();
    assertThatThrownBy(
            () ->
                after(0, 1000)
                    .hold(
                        "failing",
                        () -> {
                          throw failure;
                        }))
        .isSameAs(failure);
  }

  @Test
  void workThatNeverEndsIsLeftBehind() {
    CountDownLatch release = new CountDownLatch(1);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                after(12, 10)
                    .hold(
                        "waiting",
                        () -> {
                          Uninterruptibles.awaitUninterruptibly(release);
                          return 0;
                        }))
        .withMessage("the time limit ran out while waiting; raise --time-limit");
    release.countDown();
  }
}

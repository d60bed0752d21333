package dev.lff.cli;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.base.Stopwatch;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** The time that a whole command may take. */
final class TimeLimit {
  /** Work may end this many seconds late, which leaves a moment of the 2 s to print and exit. */
  private static final double GRACE = 1.7;

  private final double seconds;
  private final Stopwatch sinceStart;

  TimeLimit(double seconds, Stopwatch sinceStart) {
    this.seconds = seconds;
    this.sinceStart = sinceStart;
  }

  Duration left() {
    return Duration.ofMillis((long) (1000 * Math.max(0, secondsLeft())));
  }

  private double secondsLeft() {
    return seconds - sinceStart.elapsed(NANOSECONDS) / 1e9;
  }

  /**
   * Does work that does not watch the clock itself.
   *
   * @param activity completes "the time limit ran out while"
   * @throws IllegalArgumentException if it is not done in time; it is then interrupted and left
   */
  <T> T hold(String activity, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread worker = new Thread(task, activity);
    worker.setDaemon(true);
    worker.start();
    try {
      long nanos = (long) (1e9 * (secondsLeft() + GRACE));
      return requireNonNull(Uninterruptibles.getUninterruptibly(task, nanos, NANOSECONDS));
    } catch (TimeoutException e) {
      task.cancel(true);
      throw new IllegalArgumentException(
          "the time limit ran out while " + activity + "; raise --time-limit", e);
    } catch (ExecutionException e) {
      if (e.getCause() != null) {
        Throwables.throwIfUnchecked(e.getCause());
      }
      throw new IllegalStateException(e);
    }
  }
}

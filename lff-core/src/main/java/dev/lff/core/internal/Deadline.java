package dev.lff.core.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A time by which work must stop. Work under {@link #attempt} is abandoned at its first {@link
 * Parallel#checkInterrupt} after that, also in the tasks that it gives to {@link Parallel#forEach}.
 */
public final class Deadline {
  private static final ThreadLocal<@Nullable Deadline> CURRENT = new ThreadLocal<>();

  /** Unwinds the work. No caller of {@link #attempt} sees it. */
  private static final class Passed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Passed() {
      super("the deadline has passed", null, false, false);
    }
  }

  private final LongSupplier nanoClock;
  private final long start;
  private final double seconds;

  private Deadline(LongSupplier nanoClock, long start, double seconds) {
    this.nanoClock = nanoClock;
    this.start = start;
    this.seconds = seconds;
  }

  /** Returns the deadline that long from now. */
  public static Deadline after(Duration time) {
    return after(time, System::nanoTime);
  }

  /** As {@link #after(Duration)}, by a clock that counts nanoseconds. */
  public static Deadline after(Duration time, LongSupplier nanoClock) {
    return new Deadline(
        nanoClock, nanoClock.getAsLong(), time.getSeconds() + 1e-9 * time.getNano());
  }

  /** Returns a later deadline. */
  public Deadline plusSeconds(double more) {
    return new Deadline(nanoClock, start, seconds + more);
  }

  /** Returns the deadline that leaves a share of the time that is left now. */
  public Deadline share(double share) {
    return plusSeconds((share - 1) * Math.max(0, secondsLeft()));
  }

  /** Returns the seconds that are left, which are negative once it has passed. */
  public double secondsLeft() {
    return seconds - 1e-9 * (nanoClock.getAsLong() - start);
  }

  /**
   * Returns the work's result, or nothing if it was abandoned, which may leave what it changes half
   * done. Within another attempt, whose deadline comes first, that attempt is abandoned instead.
   */
  public <T> Optional<T> attempt(Supplier<T> work) {
    Deadline outer = CURRENT.get();
    if (outer != null && outer.secondsLeft() < secondsLeft()) {
      return Optional.of(work.get());
    }
    CURRENT.set(this);
    try {
      return Optional.of(work.get());
    } catch (Passed passed) {
      return Optional.empty();
    } finally {
      CURRENT.set(outer);
    }
  }

  static @Nullable Deadline current() {
    return CURRENT.get();
  }

  /** Runs a task under the deadline, if any, of the thread that it is for. */
  static void runUnder(@Nullable Deadline deadline, Runnable task) {
    Deadline own = CURRENT.get();
    CURRENT.set(deadline);
    try {
      task.run();
    } finally {
      CURRENT.set(own);
    }
  }

  static void check() {
    Deadline deadline = CURRENT.get();
    if (deadline != null && deadline.secondsLeft() < 0) {
      throw new Passed();
    }
  }
}

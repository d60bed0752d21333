package dev.lff.core.internal;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs independent tasks, on the common pool when there is enough work to pay for it. */
public final class Parallel {
  /** Multiplications below which waking another thread costs more than it saves; empirical. */
  private static final double MIN_WORK = 500_000;

  private Parallel() {}

  /**
   * Runs tasks 0 to {@code count - 1}. They must write to disjoint places, which makes the result
   * the same with any number of threads.
   *
   * @param work roughly the number of multiplications in all tasks together
   * @throws CancellationException if the work is large and the calling thread is interrupted
   */
  public static void forEach(int count, double work, IntConsumer task) {
    if (work < MIN_WORK) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Thread caller = Thread.currentThread();
    Deadline deadline = Deadline.current();
    IntStream.range(0, count)
        .parallel()
        .forEach(
            i ->
                Deadline.runUnder(
                    deadline,
                    () -> {
                      checkInterrupt(caller);
                      task.accept(i);
                    }));
  }

  /**
   * Throws {@link CancellationException} if this thread is interrupted, and leaves it so. It is
   * also where work is abandoned after its {@link Deadline}.
   */
  public static void checkInterrupt() {
    checkInterrupt(Thread.currentThread());
  }

  /** Throws {@link CancellationException} if the thread for which this one works is interrupted. */
  public static void checkInterrupt(Thread thread) {
    if (thread.isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    Deadline.check();
  }
}

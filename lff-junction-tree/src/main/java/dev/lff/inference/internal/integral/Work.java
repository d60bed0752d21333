package dev.lff.inference.internal.integral;

import dev.lff.core.internal.Parallel;

/** Counts the points of one thread, and ends its task if they are too many or time is up. */
final class Work {
  private static final int BETWEEN_CHECKS = 1 << 12;

  /** Thrown when the points are used up. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super("too many points", null, false, false);
    }
  }

  private final double most;
  private long points;

  Work(double most) {
    this.most = most;
  }

  void count() {
    if (++points % BETWEEN_CHECKS == 0) {
      Parallel.checkInterrupt();
      if (points > most) {
        throw new Exhausted();
      }
    }
  }

  /** Returns a count for another thread, which this is to absorb. */
  Work part() {
    return new Work(most / 4);
  }

  void absorb(Work part) {
    points += part.points;
    part.points = 0;
    Parallel.checkInterrupt();
    if (points > most) {
      throw new Exhausted();
    }
  }

  long points() {
    return points;
  }
}

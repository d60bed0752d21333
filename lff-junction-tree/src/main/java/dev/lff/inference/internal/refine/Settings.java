package dev.lff.inference.internal.refine;

import java.time.Duration;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * How hard a query tries, and whom it tells how far it has come.
 *
 * @param levels those of the quantiles that will be read
 * @param holdsTails whether the probability beyond each of those, and that of each state, must be
 *     within {@link #TAIL_TOLERANCE} of itself
 */
public record Settings(
    double tolerance,
    Duration timeLimit,
    DoubleConsumer progress,
    List<Double> levels,
    boolean holdsTails) {
  public static final double TAIL_TOLERANCE = 0.01;

  /** A state that is less probable than this is not held to a relative error. */
  public static final double LEAST_HELD = 1e-15;

  public Settings(double tolerance, Duration timeLimit, DoubleConsumer progress) {
    this(tolerance, timeLimit, progress, List.of(0.05, 0.5, 0.95), false);
  }

  public Settings withTolerance(double other) {
    return new Settings(other, timeLimit, progress, levels, holdsTails);
  }

  public Settings withTimeLimit(Duration other) {
    return new Settings(tolerance, other, progress, levels, holdsTails);
  }

  public Settings withProgress(DoubleConsumer other) {
    return new Settings(tolerance, timeLimit, other, levels, holdsTails);
  }

  public Settings withTails(List<Double> others) {
    return new Settings(tolerance, timeLimit, progress, List.copyOf(others), true);
  }
}

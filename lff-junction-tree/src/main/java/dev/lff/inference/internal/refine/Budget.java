package dev.lff.inference.internal.refine;

import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.tree.Cost;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** The time and memory that one query may take. */
public final class Budget {
  /** The bytes that tables may fill: most of the heap. */
  private static final double BYTES = 0.7 * Runtime.getRuntime().maxMemory();

  /** The multiplications that a second is assumed to do, until a pass is long enough to tell. */
  private static final double ASSUMED_SPEED = 3e9;

  /** A first pass is not tried if it would be late even at this many times the assumed speed. */
  private static final double FASTEST = 4;

  /** Without a first pass there is no answer at all, so it may end this many seconds late. */
  private static final double FIRST_GRACE = 1.5;

  /** A later pass that was expected to end in time may end this many seconds late. */
  private static final double LATER_GRACE = 0.5;

  private final Query query;
  private final Deadline limit;
  private double speed = ASSUMED_SPEED;

  Budget(Query query, Deadline limit) {
    this.query = query;
    this.limit = limit;
  }

  /**
   * Does work without which there is no answer.
   *
   * @throws NoAnswer if the time runs out
   */
  public <T> T require(Supplier<T> work) {
    return limit.plusSeconds(FIRST_GRACE).attempt(work).orElseThrow(this::noFirstAnswer);
  }

  /** Returns the refusal of a query whose time ran out too early. */
  public NoAnswer noFirstAnswer() {
    return refusal(
        "the time limit passed before there was a first answer",
        query.canCoarsen()
            ? List.of("Raise the time limit", Obstacle.RAISE_TOLERANCE)
            : List.of("Raise the time limit"));
  }

  private NoAnswer refusal(String reason, List<String> remedies) {
    List<String> useful = new ArrayList<>(remedies);
    if (query.targets().size() > 1) {
      useful.add(Obstacle.FEWER_TARGETS);
    }
    return new NoAnswer(reason + ". " + Obstacle.anyOf(useful) + ".");
  }

  /** Does work that improves an answer, and returns nothing if the time runs out. */
  <T> Optional<T> attempt(Supplier<T> work) {
    return limit.plusSeconds(LATER_GRACE).attempt(work);
  }

  /** Runs a pass, and learns the speed from it. */
  <T> T timed(Cost cost, Supplier<T> pass) {
    double before = limit.secondsLeft();
    T result = pass.get();
    double taken = before - limit.secondsLeft();
    speed = taken > 0.5 ? cost.work() / taken : speed;
    return result;
  }

  /** Returns why a pass does not fit into memory, if it does not. */
  static Optional<String> memoryObjection(Cost cost) {
    if (cost.bytes() <= BYTES) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "needs %.3g GB of memory, where %.3g GB are allowed, with a table over %s",
            cost.bytes() / 1e9,
            BYTES / 1e9,
            cost.widest()));
  }

  /** Refuses a first pass that cannot fit into the heap, or would end far too late. */
  public void checkFirst(Cost cost) {
    Optional<String> objection = memoryObjection(cost);
    if (objection.isPresent()) {
      throw refusal(
          "the network is too wide: it " + objection.get(), List.of("Observe some of these"));
    }
    double needed = cost.work() / speed;
    if (needed > FASTEST * (Math.max(0, limit.secondsLeft()) + FIRST_GRACE)) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "the network is too wide for the time limit: it needs about %.0f s, with a table over"
                  + " %s",
              needed,
              cost.widest()),
          List.of("Raise the time limit", "observe some of these"));
    }
  }

  /** Returns why a later pass does not fit into memory or the remaining time, if it does not. */
  Optional<Obstacle> obstacle(Cost cost) {
    boolean late = cost.work() / speed > limit.secondsLeft();
    return memoryObjection(cost)
        .map(Obstacle::memory)
        .or(() -> late ? Optional.of(Obstacle.TIME) : Optional.empty());
  }
}

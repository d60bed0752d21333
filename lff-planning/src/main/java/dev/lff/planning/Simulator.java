package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.StatsAccumulator;
import dev.lff.core.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * Evaluates any rule by running episodes from a process's start distribution. Instances are
 * immutable, and give the same result with any number of threads.
 */
public final class Simulator {
  /** By default an episode is cut where the discount has fallen to this. */
  private static final double NEGLIGIBLE = 1e-4;

  private static final int BATCHES_PER_REPORT = 8;

  private final int episodes;
  private final OptionalInt steps;
  private final long seed;

  private Simulator(Builder builder) {
    episodes = builder.episodes;
    steps = builder.steps;
    seed = builder.seed;
  }

  /** Returns a builder in which every setting has a default. */
  public static Builder builder() {
    return new Builder();
  }

  /** As {@link #evaluate(DecisionProcess, Rule, DoubleConsumer)}, with no report of progress. */
  public Returns evaluate(DecisionProcess process, Rule rule) {
    return evaluate(process, rule, done -> {});
  }

  /**
   * Returns what a rule earns. A {@link Policy} may have been planned for another process with the
   * same variables and actions, such as one that was learned.
   *
   * @param progress told the share of the work done, from 0 to 1, on the calling thread
   * @throws IllegalArgumentException if the rule names no action, or a state reached is invalid
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Returns evaluate(DecisionProcess process, Rule rule, DoubleConsumer progress) {
    int horizon =
        steps.orElse(1 + (int) Math.min(1e9, Math.log(NEGLIGIBLE) / Math.log(process.discount())));
    SplittableRandom seeds = new SplittableRandom(seed);
    StatsAccumulator returns = new StatsAccumulator();
    int ended = 0;
    for (int first = 0; first < episodes; first += BATCHES_PER_REPORT * Policy.BATCH) {
      List<Episodes> batches = new ArrayList<>();
      for (int from = first;
          from < episodes && batches.size() < BATCHES_PER_REPORT;
          from += Policy.BATCH) {
        batches.add(
            new Episodes(process, rule, Math.min(Policy.BATCH, episodes - from), seeds.split()));
      }
      Thread caller = Thread.currentThread();
      Parallel.forEach(
          batches.size(),
          1e3 * episodes * horizon,
          batch -> batches.get(batch).run(horizon, caller));
      for (Episodes batch : batches) {
        returns.addAll(batch.returns());
        ended += batch.ended();
      }
      progress.accept((double) returns.count() / episodes);
    }
    return new Returns(
        returns.mean(),
        returns.sampleStandardDeviation() / Math.sqrt(episodes),
        (double) ended / episodes);
  }

  /** Collects settings. */
  public static final class Builder {
    private static final int MOST_EPISODES = 1_000_000_000;

    private int episodes = 1000;
    private OptionalInt steps = OptionalInt.empty();
    private long seed = 1;

    private Builder() {}

    /** Sets the number of episodes, at least 2. The default is 1,000. */
    public Builder episodes(int episodes) {
      checkArgument(
          episodes >= 2 && episodes <= MOST_EPISODES,
          "the episodes must number from 2 to %s, not %s",
          MOST_EPISODES,
          episodes);
      this.episodes = episodes;
      return this;
    }

    /**
     * Sets the most rewards in an episode. By default it runs until the discount is below 0.0001.
     */
    public Builder steps(int steps) {
      checkArgument(steps >= 1, "an episode needs at least one step, not %s", steps);
      this.steps = OptionalInt.of(steps);
      return this;
    }

    /** Sets the seed. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Returns the simulator. */
    public Simulator build() {
      return new Simulator(this);
    }
  }
}

package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.DoubleConsumer;

/**
 * Finds a value function by least-squares policy iteration (Lagoudakis and Parr 2003), with exact
 * expectations in place of sampled next states.
 *
 * <p>The function starts as a sum of one-variable terms. Each round solves the Bellman equation at
 * a set of states, in projection onto the terms, and then adds the products that best match the
 * residual, with finer factors where they are needed. For m terms a round takes O(m³), and is
 * otherwise linear in the numbers of variables and actions.
 *
 * <p>Instances are immutable, and give the same plan with any number of threads.
 */
public final class Planner {
  private final double tolerance;
  private final int maxTerms;
  private final long seed;

  private Planner(Builder builder) {
    tolerance = builder.tolerance;
    maxTerms = builder.maxTerms;
    seed = builder.seed;
  }

  /** Returns a builder in which every setting has a default. */
  public static Builder builder() {
    return new Builder();
  }

  /** As {@link #plan(DecisionProcess, DoubleConsumer)}, with no report of progress. */
  public Plan plan(DecisionProcess process) {
    return plan(process, done -> {});
  }

  /**
   * Returns the best plan found, which says whether it has converged.
   *
   * @param progress told the share of the work done, from 0 to 1, on the calling thread
   * @throws IllegalArgumentException if a transition or the reward is invalid in some state
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Plan plan(DecisionProcess process, DoubleConsumer progress) {
    Refinement.Round best =
        new Refinement(process.dynamics(), tolerance, maxTerms, seed).run(progress);
    return new Plan(
        Policy.of(process, best.function().toLff()),
        best.residual(),
        best.largestResidual(),
        best.error(),
        tolerance);
  }

  /** Collects settings. */
  public static final class Builder {
    private static final int MOST_TERMS = 5000;

    private double tolerance = 1e-2;
    private int maxTerms = 1000;
    private long seed = 1;

    private Builder() {}

    /**
     * Sets the {@linkplain Plan#errorEstimate error} within which a plan has converged. The default
     * is 0.01. While terms remain, the planner goes on to a thirtieth of it, since residuals add up
     * over the steps.
     */
    public Builder tolerance(double tolerance) {
      checkArgument(
          tolerance >= 1e-9 && tolerance < 1,
          "the tolerance must be from 1e-9 to below 1, not %s",
          tolerance);
      this.tolerance = tolerance;
      return this;
    }

    /**
     * Sets the most terms that are fitted, up to 5,000. The default is 1,000. The value function
     * may have fewer, since terms that differ in one factor are added up.
     */
    public Builder maxTerms(int maxTerms) {
      checkArgument(
          maxTerms >= 1 && maxTerms <= MOST_TERMS,
          "the most terms must be from 1 to %s, not %s",
          MOST_TERMS,
          maxTerms);
      this.maxTerms = maxTerms;
      return this;
    }

    /** Sets the seed that places the states at which the equation is solved. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Returns the planner. */
    public Planner build() {
      return new Planner(this);
    }
  }
}

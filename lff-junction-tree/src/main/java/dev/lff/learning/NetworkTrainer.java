package dev.lff.learning;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.learning.internal.Learning;
import dev.lff.learning.internal.Records;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import java.util.function.DoubleConsumer;

/**
 * Learns a network's conditionals from a table.
 *
 * <p>A discrete family becomes a table of counts with a Dirichlet prior. Any other family, and one
 * whose table would be far larger than the data, becomes a {@link dev.lff.network.Mixture}: a soft
 * tree that is grown for as long as the Bayesian information criterion improves. Gaps are taken to
 * be missing at random, and are filled by stochastic expectation-maximisation.
 *
 * <p>Instances are immutable, and give the same network with any number of threads.
 */
public final class NetworkTrainer {
  private final double priorRows;
  private final long seed;

  private NetworkTrainer(double priorRows, long seed) {
    this.priorRows = priorRows;
    this.seed = seed;
  }

  /** Returns a builder in which every setting has a default. */
  public static Builder builder() {
    return new Builder();
  }

  /** As {@link #fit(Dataset, Structure, DoubleConsumer)}, with no report of progress. */
  public LearnedNetwork fit(Dataset data, Structure structure) {
    return fit(data, structure, done -> {});
  }

  /**
   * Learns each variable from the column of its name. A row counts in proportion to its weight. An
   * arc for which the rows give no support may be absent from the result.
   *
   * @param progress told the share of the work done, from 0 to 1, on the calling thread
   * @throws IllegalArgumentException if a column is absent or empty, or does not suit its variable
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public LearnedNetwork fit(Dataset data, Structure structure, DoubleConsumer progress) {
    Records records = Records.of(data, structure.outline());
    Learning learning = new Learning(structure.outline(), records, priorRows, seed);
    Network network = learning.run(progress);
    return new LearnedNetwork(network, records.size(), learning.warnings());
  }

  /** Collects settings. */
  public static final class Builder {
    private double priorRows = 1;
    private long seed = 1;

    private Builder() {}

    /** Sets how many rows the prior is worth in each row of a table. The default is 1. */
    public Builder priorRows(double priorRows) {
      checkArgument(
          priorRows >= 1e-9 && priorRows <= 1e9,
          "the prior must be worth from 1e-9 to 1e9 rows, not %s",
          priorRows);
      this.priorRows = priorRows;
      return this;
    }

    /** Sets the seed of the draws that fill gaps. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Returns the trainer. */
    public NetworkTrainer build() {
      return new NetworkTrainer(priorRows, seed);
    }
  }
}

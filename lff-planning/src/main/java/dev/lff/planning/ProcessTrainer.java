package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.learning.LearnedNetwork;
import dev.lff.learning.NetworkTrainer;
import dev.lff.network.Conditional;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Learns a decision process from logged steps, one to a row, for a {@link Planner} to solve.
 *
 * <p>A state variable is a pair of columns such as {@code X} and {@code X'}, before and after the
 * step. A {@link NetworkTrainer} learns each next state or change in a number, the reward and the
 * ending from the whole state and the action. A number's domain is the range of its columns, and an
 * episode starts anywhere in the domains with equal probability. The log should try every action
 * throughout those.
 *
 * <p>Instances are immutable, and give the same process with any number of threads.
 */
public final class ProcessTrainer {
  private final double discount;
  private final Log.Roles roles;
  private final NetworkTrainer trainer;

  private ProcessTrainer(Builder builder) {
    discount = builder.discount;
    roles = new Log.Roles(builder.action, builder.reward, builder.ending);
    trainer = NetworkTrainer.builder().seed(builder.seed).build();
  }

  /** Returns a builder, in which only the discount has no default. */
  public static Builder builder() {
    return new Builder();
  }

  /** As {@link #fit(Dataset, DoubleConsumer)}, with no report of progress. */
  public LearnedProcess fit(Dataset steps) {
    return fit(steps, done -> {});
  }

  /**
   * Learns from the rows, which may have gaps. Columns with no role are ignored, with a warning.
   *
   * @param progress told the share of the work done, from 0 to 1, on the calling thread
   * @throws IllegalArgumentException if a column is absent or empty, or does not suit its role
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public LearnedProcess fit(Dataset steps, DoubleConsumer progress) {
    Log log = new Log(steps, roles);
    LearnedNetwork learned = trainer.fit(log.data(), log.structure(), progress);
    Network network = learned.network();
    DecisionProcess.Builder process =
        DecisionProcess.builder().discount(discount).action(log.action());
    for (Variable variable : log.variables()) {
      Conditional transition = network.conditional(DecisionProcess.next(variable));
      process.add(
          variable,
          log.anywhere(variable),
          variable instanceof Continuous number
              ? LearnedForms.afterChange(number, transition, log.range(number))
              : transition);
    }
    OptionalDouble constant = log.constantReward();
    process.reward(
        constant.isPresent()
            ? Expression.constant(constant.getAsDouble())
            : LearnedForms.mean(network.conditional(log.reward())));
    log.ending()
        .ifPresent(
            ending ->
                process.ending(
                    Expression.min(
                        Expression.constant(1), LearnedForms.mean(network.conditional(ending)))));
    return new LearnedProcess(
        process.build(), Stream.concat(log.warnings(), learned.warnings().stream()).toList());
  }

  /** Collects settings. */
  public static final class Builder {
    private double discount = Double.NaN;
    private String action = "action";
    private String reward = "reward";
    private Optional<String> ending = Optional.empty();
    private long seed = 1;

    private Builder() {}

    /** Sets the discount, which must be at least 0 and below 1. */
    public Builder discount(double discount) {
      this.discount = DecisionProcess.checkDiscount(discount);
      return this;
    }

    /** Names the column of categories that holds the action. The default is {@code action}. */
    public Builder action(String column) {
      action = column;
      return this;
    }

    /** Names the column of numbers that holds the reward. The default is {@code reward}. */
    public Builder reward(String column) {
      reward = column;
      return this;
    }

    /**
     * Names a column that is 1 where the step ended its episode, and otherwise 0. By default none
     * ends.
     */
    public Builder ending(String column) {
      ending = Optional.of(column);
      return this;
    }

    /** Sets the seed of the draws that fill gaps. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Returns the trainer. */
    public ProcessTrainer build() {
      checkArgument(!Double.isNaN(discount), "a decision process needs a discount");
      return new ProcessTrainer(this);
    }
  }
}

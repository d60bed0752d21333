package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** What the {@link Evidence} says about one variable. */
public sealed interface Finding {
  /** An observed value, which for a discrete variable is its state's position. */
  record Value(double value) implements Finding {
    /** Checks that the value is finite. */
    public Value {
      checkArgument(Double.isFinite(value), "an observed value must be finite, not %s", value);
      value += 0.0; // Makes -0 and 0 the same finding.
    }
  }

  /** The event {@code above < x < below}. An absent bound is infinite. */
  record Between(double above, double below) implements Finding {
    /** Checks that the interval is not empty. */
    public Between {
      checkArgument(above < below, "no value is above %s and below %s", above, below);
    }

    /** Returns whether a value lies strictly between the bounds. */
    public boolean contains(double value) {
      return above < value && value < below;
    }
  }

  /**
   * For each state, the probability or density of some observation given that state: Pearl's
   * virtual evidence. It multiplies the joint distribution as it stands, so its scale shows in the
   * log evidence. It is not the marginal that the variable will have.
   */
  record Likelihood(List<Double> weights) implements Finding {
    /** Checks that the weights are finite, not negative and not all 0. */
    public Likelihood {
      weights = List.copyOf(weights);
      for (double weight : weights) {
        checkArgument(
            weight >= 0 && Double.isFinite(weight),
            "a likelihood must be finite and not negative, not %s",
            weight);
      }
      checkArgument(
          weights.stream().anyMatch(weight -> weight > 0), "the likelihood is 0 for every state");
    }
  }

  /**
   * The like of {@link Likelihood} for a continuous or count variable. The function must be pure,
   * finite and not negative. Inference only sees its values at nodes, so a likelihood far narrower
   * than the prior is better written as an observed child.
   */
  record LikelihoodFunction(DoubleUnaryOperator function) implements Finding {}
}

package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.Map;

/**
 * What a {@link Policy} makes of a state.
 *
 * @param action the action of the highest value; among equals, the first declared
 * @param actionValues for each action in the declared order, its reward plus the discounted
 *     expectation of the value function one step later
 */
public record Decision(String action, Map<String, Double> actionValues) {

  /** Copies the values. */
  public Decision {
    actionValues = ImmutableMap.copyOf(actionValues);
    checkArgument(actionValues.containsKey(action), "the action '%s' has no value", action);
  }

  /** Returns the value of the state, which is that of its best action. */
  public double value() {
    return requireNonNull(actionValues.get(action));
  }
}

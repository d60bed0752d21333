package dev.lff.inference.internal.model;

import dev.lff.core.Expression;
import dev.lff.core.Interval;
import dev.lff.network.Factored;

/**
 * What a user's LFF leaves open.
 *
 * @param weight the position of the model's weight that holds it
 * @param alternative that weight, moved by as much as it may be wrong
 */
public record Doubt(Factored conditional, int weight, Expression alternative) {
  /** Returns the child's bounds, which are infinite where its density was cut off. */
  public Interval bounds() {
    return LffErrors.bounds(conditional.density().axis(conditional.child()).basis());
  }
}

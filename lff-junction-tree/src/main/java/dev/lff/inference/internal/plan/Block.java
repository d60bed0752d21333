package dev.lff.inference.internal.plan;

import dev.lff.core.Variable;
import java.util.List;

/**
 * Some variables that are integrated out together, as diagnostics tell of them.
 *
 * @param rank the most terms that a message among them has
 */
public record Block(Kind kind, List<Variable> variables, long rank) {
  /** The forms of message. */
  public enum Kind {
    TABLE,
    GAUSSIAN,
    QUADRATURE
  }
}

package dev.lff.inference.internal.refine;

import dev.lff.inference.internal.expand.Breakdown;

/**
 * The panels have no answer at all, through no fault of the input: the query is too wide, its time
 * or work ran out before a first pass, or its numbers left the range of a double.
 */
public final class NoAnswer extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public NoAnswer(String message) {
    super(message);
  }

  NoAnswer(Breakdown cause) {
    super(cause.getMessage() + "; change its units or origin, or take its logarithm", cause);
  }
}

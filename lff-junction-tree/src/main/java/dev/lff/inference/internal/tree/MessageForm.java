package dev.lff.inference.internal.tree;

import dev.lff.core.Variable;
import java.util.Set;

/**
 * What {@link Sweeps} needs of its messages. A message may hold numbers, or only name the step of a
 * program that will compute them: the calls come in an order in which such steps can run.
 */
public interface MessageForm<M> {
  /** Returns the message that changes no product. */
  M one();

  /**
   * Returns the product of two messages, with all variables but those to keep eliminated. Neither
   * message need have a variable that is kept, and an eliminated one may be in only one of them.
   */
  M combine(M a, M b, Set<Variable> keep);

  /** Returns how large a message is. A marginal is read off the smallest that has its variable. */
  double size(M message);
}

package dev.lff.inference.internal.tree;

import dev.lff.core.Variable;
import java.util.Set;

/** Asks {@link Sweeps} for a product of factors, with all but a few variables eliminated. */
public sealed interface Request {
  /** The product of all factors, on one of their variables. */
  record Marginal(Variable variable) implements Request {}

  /**
   * The product of all factors but one. The variables to keep are some of that factor's, and the
   * answer lacks those that no other factor has.
   */
  record Without(int factor, Set<Variable> keep) implements Request {}
}

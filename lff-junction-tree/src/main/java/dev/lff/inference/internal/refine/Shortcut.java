package dev.lff.inference.internal.refine;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;

/** Marginals that were found without the general solver. Immutable. */
public interface Shortcut {
  double logEvidence();

  double error();

  /** Returns a target's probabilities. Do not alter them. */
  double[] probabilities(Discrete target);

  /** Returns a continuous target's marginal. */
  Belief belief(Variable target);
}

package dev.lff.inference;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.sample.AncestorSampler;
import java.util.List;

/** What an engine has found for one query. Immutable. */
interface Answer {
  double logEvidence();

  double error();

  List<String> warnings();

  /** Returns a target's probabilities. Do not alter them. */
  double[] probabilities(Discrete target);

  Marginal marginal(Continuous target);

  Lff joint(List<Variable> targets);

  /** Returns the matrix, row by row. An entry that does not exist is NaN. */
  double[] covariances(List<Continuous> targets);

  MostProbable mostProbable(List<Discrete> targets);

  Diagnostics diagnostics();

  List<Part> parts();

  /**
   * Returns what draws the query's targets, which must be the unobserved ancestors of its evidence.
   */
  AncestorSampler sampler();
}

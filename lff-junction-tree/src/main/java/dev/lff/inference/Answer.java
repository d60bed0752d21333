package dev.lff.inference;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.sample.AncestorSampler;
import java.util.List;

/** What an engine has found for one query. Immutable. */
interface Answer {
  double logEvidence();

  double error();

  /**
   * Returns the largest relative error of any target's tails: of each state's probability above
   * {@link Settings#LEAST_HELD}, and of the probability beyond the quantile at each of {@link
   * Settings#levels}, on its nearer side. It is only asked if the query holds tails.
   */
  double tailError();

  /** Returns one state's part in {@link #tailError()}. One that is too large gets its own query. */
  default double tailError(Discrete target, int state) {
    return tailError();
  }

  /** Returns one quantile's part in {@link #tailError()}. */
  default double tailError(Continuous target, double level) {
    return tailError();
  }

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

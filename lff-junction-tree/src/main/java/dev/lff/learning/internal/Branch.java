package dev.lff.learning.internal;

import dev.lff.core.internal.Parallel;
import dev.lff.network.Conditional;

/** A part of a soft tree: a conditional distribution of the child. Immutable. */
sealed interface Branch permits Fork, Leaf {
  Evaluation evaluate(Observations data);

  int parameters();

  int leaves();

  Conditional toConditional(Observations data);

  /** Returns this after some steps of expectation-maximisation. */
  default Branch improve(Observations data, int steps) {
    Branch branch = this;
    for (int step = 0; step < steps; step++) {
      Parallel.checkInterrupt();
      branch = branch.evaluate(data).improve(data.rows());
    }
    return branch;
  }

  default double logLikelihood(Observations data) {
    return data.rows().logLikelihood(evaluate(data).densities());
  }

  /** Returns the log-likelihood less Schwarz's (1978) price of the parameters. */
  default double score(Observations data) {
    return logLikelihood(data) - price(data.rows()) * parameters();
  }

  /** Returns the price of a parameter that is fitted to these rows. */
  static double price(Rows rows) {
    return 0.5 * Math.log(Math.max(rows.mass, 20));
  }
}

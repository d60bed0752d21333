package dev.lff.learning.internal;

import java.util.function.Function;

/** A branch at some rows: the E-step of expectation-maximisation, and the M-step that follows. */
final class Evaluation {
  private final double[] densities;
  private final Function<Rows, Branch> step;

  Evaluation(double[] densities, Function<Rows, Branch> step) {
    this.densities = densities;
    this.step = step;
  }

  /** Returns the child's density or probability in each row. */
  double[] densities() {
    return densities;
  }

  /** Refits the branch to the same rows, with the weights that fall to it. */
  Branch improve(Rows weighted) {
    return step.apply(weighted);
  }
}

package dev.lff.inference.internal.form;

import java.util.List;

/** The nodes at which one variable is summed or integrated, for each point of a batch. */
interface Rule {
  /**
   * Chooses the nodes, and returns the logarithm of each one's weighted value. The arrays are
   * reused by the next call, and the caller may overwrite them.
   */
  List<double[]> evaluate();

  /** Returns a node of the last evaluation. */
  double[] node(int position);
}

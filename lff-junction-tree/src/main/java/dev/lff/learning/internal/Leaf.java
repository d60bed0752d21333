package dev.lff.learning.internal;

/** A branch with no fork. */
sealed interface Leaf extends Branch permits NormalLeaf, SharesLeaf, SoftmaxLeaf {
  /** Returns how far each row lies above what this expects, in standard deviations. */
  double[] residuals(Observations data);

  @Override
  default int leaves() {
    return 1;
  }
}

package dev.lff.core.internal;

/**
 * A basis that is one of several, finer and coarser, which were made for the same function. An
 * operation on two of them is carried out in the smaller one.
 */
public interface KindredBasis {
  /**
   * Returns whether both were made for the same function, so that either holds all but its error.
   */
  boolean isAkin(KindredBasis other);

  /** Returns, for each function of this basis, a row of coefficients in one that is akin. */
  double[] imagesIn(KindredBasis other);
}

package dev.lff.inference.internal.cubature;

/**
 * Evenly spread points of the unit cube, which a seed moves at random so that their average is
 * unbiased. Immutable.
 */
public interface UnitPoints {
  /** Up to this many smooth coordinates a lattice is far better than Sobol points; empirical. */
  int MOST_ON_LATTICE = 7;

  int size();

  /** Returns a column for each coordinate, strictly between 0 and 1. */
  double[][] columns(long seed);

  /**
   * Returns about as many points as wanted.
   *
   * @param leading how many coordinates matter most
   * @param trailing how many follow them
   */
  static UnitPoints of(int wanted, int leading, int trailing) {
    return leading <= MOST_ON_LATTICE
        ? new Lattice(wanted, leading, trailing)
        : new SobolPoints(wanted, leading + trailing);
  }
}

package dev.lff.inference.internal.cubature;

import java.util.SplittableRandom;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The points of Sobol (1967) with the random linear scrambling of Matoušek (1998). */
final class SobolPoints implements UnitPoints {
  private static final int BITS = 52;

  /** For each coordinate, the digits that each bit of a point's number adds. */
  private final long[][] directions;

  SobolPoints(int wanted, int dimensions) {
    int bits = Math.max(1, (int) Math.round(Math.log(wanted) / Math.log(2)));
    directions = new long[dimensions][bits];
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
    for (int bit = 0; bit < bits; bit++) {
      // The sequence is in Gray code order, in which this number has the one bit.
      double[] point = sequence.skipTo((2 << bit) - 1);
      for (int k = 0; k < dimensions; k++) {
        directions[k][bit] = (long) Math.scalb(point[k], BITS);
      }
    }
  }

  @Override
  public int size() {
    return 1 << directions[0].length;
  }

  @Override
  public double[][] columns(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] columns = new double[directions.length][size()];
    for (int k = 0; k < columns.length; k++) {
      long[] scrambled = new long[directions[k].length];
      for (int digit = 0; digit < BITS; digit++) {
        long image = 1L << digit | (random.nextLong() & ((1L << digit) - 1));
        for (int bit = 0; bit < scrambled.length; bit++) {
          scrambled[bit] ^= (directions[k][bit] >> digit & 1) * image;
        }
      }
      long digits = random.nextLong(1L << BITS);
      for (int i = 0; i < columns[k].length; i++) {
        digits ^= i == 0 ? 0 : scrambled[Integer.numberOfTrailingZeros(i)];
        columns[k][i] = Math.scalb(digits + 0.5, -BITS);
      }
    }
    return columns;
  }
}

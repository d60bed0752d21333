package dev.lff.inference.internal.cubature;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The points of Sobol (1967) with the random linear scrambling of Matoušek (1998). */
public final class SobolPoints implements UnitPoints {
  private static final int BITS = 52;
  private static final int MOST_BITS = 30;

  /** Reading the direction numbers takes longer than a small query does. */
  private static final Map<Integer, SobolPoints> UNLIMITED = new ConcurrentHashMap<>();

  /** For each coordinate, the digits that each bit of a point's number adds. */
  private final long[][] directions;

  SobolPoints(int wanted, int dimensions) {
    int bits = Math.max(1, (int) Math.round(Math.log(wanted) / Math.log(2)));
    directions = new long[dimensions][bits];
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(Math.max(1, dimensions));
    for (int bit = 0; bit < bits; bit++) {
      // The sequence is in Gray code order, in which this number has the one bit.
      double[] point = sequence.skipTo((2 << bit) - 1);
      for (int k = 0; k < dimensions; k++) {
        directions[k][bit] = (long) Math.scalb(point[k], BITS);
      }
    }
  }

  /** Returns points that are to be walked, however many are wanted. */
  public static SobolPoints unlimited(int dimensions) {
    return UNLIMITED.computeIfAbsent(dimensions, size -> new SobolPoints(1 << MOST_BITS, size));
  }

  @Override
  public int size() {
    return 1 << directions[0].length;
  }

  @Override
  public double[][] columns(long seed) {
    double[][] columns = new double[directions.length][size()];
    int[] row = {0};
    walk(
        seed,
        0,
        size(),
        point -> {
          for (int k = 0; k < point.length; k++) {
            columns[k][row[0]] = point[k];
          }
          row[0]++;
        });
    return columns;
  }

  /** Visits the points with some numbers, in one array that the visitor must not keep. */
  public void walk(long seed, int from, int to, Consumer<double[]> visitor) {
    SplittableRandom random = new SplittableRandom(seed);
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(to - 1);
    long[][] scrambled = new long[bits][directions.length];
    long[] digits = new long[directions.length];
    for (int k = 0; k < digits.length; k++) {
      for (int digit = 0; digit < BITS; digit++) {
        long image = 1L << digit | (random.nextLong() & ((1L << digit) - 1));
        for (int bit = 0; bit < bits && digit >= BITS - bits; bit++) {
          scrambled[bit][k] ^= (directions[k][bit] >> digit & 1) * image;
        }
      }
      digits[k] = random.nextLong(1L << BITS);
      for (int bit = 0; bit < bits; bit++) {
        digits[k] ^= ((from ^ from >> 1) >> bit & 1) * scrambled[bit][k];
      }
    }
    double[] point = new double[digits.length];
    for (int i = from; i < to; i++) {
      for (int k = 0; k < digits.length; k++) {
        digits[k] ^= i == from ? 0 : scrambled[Integer.numberOfTrailingZeros(i)][k];
        point[k] = (digits[k] + 0.5) / (1L << BITS);
      }
      visitor.accept(point);
    }
  }
}

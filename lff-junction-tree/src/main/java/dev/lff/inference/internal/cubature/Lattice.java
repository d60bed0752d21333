package dev.lff.inference.internal.cubature;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.primes.Primes;

/**
 * A rank-1 lattice with a random shift (Cranley and Patterson 1976). On a function that dies away
 * at the faces of the cube it converges as a trapezoid rule does. The generator is chosen component
 * by component among random candidates (Sloan and Reztsov 2002).
 */
final class Lattice implements UnitPoints {
  /** The candidates for a component take about this many multiplications, within their limits. */
  private static final int SEARCH_WORK = 2_000_000;

  private static final int FEWEST_CANDIDATES = 24;

  /** How much a leading and a trailing coordinate count in the worst-case error; empirical. */
  private static final double LEADING = 0.5;

  private static final double TRAILING = 0.05;

  private final int size;
  private final int[] generator;

  Lattice(int wanted, int leading, int trailing) {
    size = Primes.nextPrime(wanted);
    generator = new int[leading + trailing];
    double[] kernel = new double[size];
    // The kernel of the Korobov space of smoothness 4, from a Bernoulli polynomial.
    Arrays.setAll(
        kernel,
        i -> {
          double bump = (double) i / size * (1 - (double) i / size);
          return 2 * Math.pow(Math.PI, 4) / 3 * (1.0 / 30 - bump * bump);
        });
    double[] products = Vectors.ones(size / 2 + 1);
    SplittableRandom random = new SplittableRandom(size);
    int candidates = Math.min(size, Math.max(FEWEST_CANDIDATES, SEARCH_WORK / size));
    for (int k = 0; k < generator.length; k++) {
      double least = POSITIVE_INFINITY;
      for (int c = 0; c < (k == 0 ? 1 : candidates); c++) {
        Parallel.checkInterrupt();
        int step = k == 0 ? 1 : 1 + random.nextInt(size / 2);
        double error = 0;
        for (int i = 1, at = step;
            i < products.length;
            i++, at += at + step < size ? step : step - size) {
          error += products[i] * kernel[at];
        }
        if (error < least) {
          least = error;
          generator[k] = step;
        }
      }
      for (int i = 0; i < products.length; i++) {
        products[i] *=
            1 + (k < leading ? LEADING : TRAILING) * kernel[(int) ((long) i * generator[k] % size)];
      }
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double[][] columns(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] columns = new double[generator.length][size];
    for (int k = 0; k < columns.length; k++) {
      int at = random.nextInt(size);
      double within = Math.max(1e-9, Math.min(1 - 1e-9, random.nextDouble()));
      for (int i = 0; i < size; i++) {
        columns[k][i] = (at + within) / size;
        at += at + generator[k] < size ? generator[k] : generator[k] - size;
      }
    }
    return columns;
  }
}

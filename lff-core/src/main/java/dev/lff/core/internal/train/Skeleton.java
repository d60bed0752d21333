package dev.lff.core.internal.train;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A few rows of a matrix of which all the others are combinations, up to a threshold. They are the
 * pivots of Gaussian elimination with complete pivoting, which keeps the combinations small.
 */
final class Skeleton {
  /** The position of each pivot in the matrix; there is at least one. */
  final List<Integer> pivots = new ArrayList<>();

  /** For each pivot, the weight of its row in every row. */
  private final List<double[]> weights = new ArrayList<>();

  /** Eliminates until no entry is above a share of the largest. */
  Skeleton(double[] matrix, int columns, double threshold, int maxRank) {
    int rows = matrix.length / columns;
    double[] rest = matrix.clone();
    Vectors.takeExponent(rest, 0, rest.length);
    int pivot = largest(rest);
    double negligible = threshold * Math.abs(rest[pivot]);
    do {
      Parallel.checkInterrupt();
      int start = pivot - pivot % columns;
      double[] row = Arrays.copyOfRange(rest, start, start + columns);
      double head = rest[pivot];
      double[] multiples = new double[rows];
      for (int i = 0; head != 0 && i < rows; i++) {
        multiples[i] = rest[i * columns + pivot % columns] / head;
        Vectors.axpy(-multiples[i], row, 0, rest, i * columns, columns);
      }
      for (double[] earlier : weights) {
        Vectors.axpy(-earlier[pivot / columns], multiples, earlier);
      }
      pivots.add(pivot);
      weights.add(multiples);
      pivot = largest(rest);
    } while (Math.abs(rest[pivot]) > negligible && pivots.size() < Math.min(maxRank, columns));
  }

  private static int largest(double[] values) {
    int best = 0;
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > largest) {
        best = i;
        largest = Math.abs(values[i]);
      }
    }
    return best;
  }

  /** Returns, for each row of the matrix, the weights of the pivots' rows. */
  double[] combinations() {
    return Matrices.transpose(
        Doubles.concat(weights.toArray(double[][]::new)), weights.size(), weights.get(0).length);
  }
}

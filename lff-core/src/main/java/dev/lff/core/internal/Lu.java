package dev.lff.core.internal;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The factorisation P A = L U with row pivoting, in n³/3 multiplications. Unlike that of Commons
 * Math, it works along rows, so its loops are vectorised.
 */
public final class Lu {
  private final double[][] rows;
  private final int[] order;

  private Lu(double[] matrix, int size) {
    rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(matrix, i * size, (i + 1) * size));
    order = IntStream.range(0, size).toArray();
  }

  /** Factorises a row-major matrix. Returns nothing if it is singular in floating point. */
  public static Optional<Lu> of(double[] matrix, int size) {
    Lu lu = new Lu(matrix, size);
    for (int column = 0; column < size; column++) {
      Parallel.checkInterrupt();
      lu.pivot(column);
      if (!Double.isFinite(1 / lu.rows[column][column])
          || !Double.isFinite(lu.rows[column][column])) {
        return Optional.empty();
      }
      for (int i = column + 1; i < size; i++) {
        eliminate(lu.rows[column], lu.rows[i], column);
      }
    }
    return Optional.of(lu);
  }

  private void pivot(int column) {
    int best = column;
    for (int i = column + 1; i < rows.length; i++) {
      if (Math.abs(rows[i][column]) > Math.abs(rows[best][column])) {
        best = i;
      }
    }
    Collections.swap(Arrays.asList(rows), column, best);
    Collections.swap(Ints.asList(order), column, best);
  }

  private static void eliminate(double[] pivotRow, double[] row, int column) {
    double multiple = row[column] / pivotRow[column];
    row[column] = multiple;
    for (int j = column + 1; j < row.length; j++) {
      row[j] -= multiple * pivotRow[j];
    }
  }

  /** Returns the x with A x = b. */
  public double[] solve(double[] b) {
    int size = rows.length;
    double[] x = new double[size];
    for (int i = 0; i < size; i++) {
      x[i] = b[order[i]] - Vectors.dot(rows[i], 0, x, 0, i);
    }
    for (int i = size - 1; i >= 0; i--) {
      x[i] = (x[i] - Vectors.dot(rows[i], i + 1, x, i + 1, size - i - 1)) / rows[i][i];
    }
    return x;
  }
}

package dev.lff.inference.internal.form;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.lff.inference.internal.law.Special;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;

/**
 * A Gaussian as the triangle R and the vector b of exp(-|R x + b|² / 2), at each point of a batch.
 * Rows enter by Givens rotations in a fixed sparse pattern (George and Heath 1980). Unlike a
 * Cholesky factor of the precision, that does not square the ratio of wide to narrow noise.
 */
final class SquareRootInformation {
  /** A variance that is this much smaller than its terms is worked out again. */
  private static final double CANCELLATION = 1e5;

  private final Batch batch;

  /** For each row of R, the columns after its diagonal, in rising order. */
  private final int[][] pattern;

  /** For each row: those entries, then the diagonal, then b. */
  private final double[][][] rows;

  /** The covariances in the pattern, then the variance. */
  private final double[][][] covariances;

  private final double[][] means;

  /** A row on its way into R, with its constant last. It is all 0 in between. */
  private final double[][] entering;

  private final double[] squares;
  private final double[] cosines;
  private final double[] sines;

  SquareRootInformation(Batch batch, int[][] pattern) {
    this.batch = batch;
    this.pattern = pattern;
    int size = pattern.length;
    rows = new double[size][][];
    covariances = new double[size][][];
    for (int j = 0; j < size; j++) {
      rows[j] = new double[pattern[j].length + 2][batch.width];
      covariances[j] = new double[pattern[j].length + 1][batch.width];
    }
    means = new double[size][batch.width];
    entering = new double[size + 1][batch.width];
    squares = batch.newArray();
    cosines = batch.newArray();
    sines = batch.newArray();
  }

  void clear() {
    for (double[][] row : rows) {
      for (double[] entry : row) {
        Arrays.fill(entry, 0);
      }
    }
    Arrays.fill(squares, 0);
  }

  /** Returns where to write an entry of the next row. Its constant comes after the last column. */
  double[] entry(int column) {
    return entering[column];
  }

  /** Takes in the row that has been written. */
  void absorb(int firstColumn) {
    int count = batch.count();
    double[] constant = entering[pattern.length];
    for (int j = firstColumn; j >= 0; ) {
      int[] columns = pattern[j];
      double[] diagonal = diagonal(j);
      double[] pivot = entering[j];
      for (int i = 0; i < count; i++) {
        double length = Math.sqrt(diagonal[i] * diagonal[i] + pivot[i] * pivot[i]);
        cosines[i] = length == 0 ? 1 : diagonal[i] / length;
        sines[i] = length == 0 ? 0 : pivot[i] / length;
        diagonal[i] = length;
        pivot[i] = 0;
      }
      rotate(rows[j][columns.length + 1], constant, count);
      int next = -1;
      for (int k = 0; k < columns.length; k++) {
        rotate(rows[j][k], entering[columns[k]], count);
        next = next < 0 && !isZero(entering[columns[k]], count) ? columns[k] : next;
      }
      j = next;
    }
    for (int i = 0; i < count; i++) {
      squares[i] += constant[i] * constant[i];
      constant[i] = 0;
    }
  }

  private void rotate(double[] upper, double[] lower, int count) {
    double[] c = cosines;
    double[] s = sines;
    for (int i = 0; i < count; i++) {
      double above = upper[i];
      double below = lower[i];
      upper[i] = c[i] * above + s[i] * below;
      lower[i] = c[i] * below - s[i] * above;
    }
  }

  /** A point that has overflowed is lost anyway, and must not keep the others' rows travelling. */
  private boolean isZero(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (Math.abs(values[i]) > 0) {
        return false;
      }
    }
    Arrays.fill(values, 0, count, 0);
    return true;
  }

  private double[] diagonal(int j) {
    return rows[j][pattern[j].length];
  }

  void addLogIntegral(double[] logs) {
    int count = batch.count();
    for (int i = 0; i < count; i++) {
      logs[i] += pattern.length * Special.LOG_ROOT_TWO_PI - 0.5 * squares[i];
    }
    for (int j = 0; j < pattern.length; j++) {
      double[] diagonal = diagonal(j);
      for (int i = 0; i < count; i++) {
        logs[i] -= Math.log(diagonal[i]);
      }
    }
  }

  /**
   * Returns the solution of R x + b = noise: the means if that is 0, and a draw if it is normal.
   */
  double[][] solve(DoubleSupplier noise) {
    int count = batch.count();
    for (int j = pattern.length - 1; j >= 0; j--) {
      double[] x = means[j];
      double[] constant = rows[j][pattern[j].length + 1];
      for (int i = 0; i < count; i++) {
        x[i] = noise.getAsDouble() - constant[i];
      }
      for (int k = 0; k < pattern[j].length; k++) {
        subtractProduct(rows[j][k], means[pattern[j][k]], x, count);
      }
      divide(x, diagonal(j), count);
    }
    return means;
  }

  /** Works out the covariances within the pattern (Takahashi, Fagan and Chin 1973). */
  void invert() {
    int count = batch.count();
    for (int j = pattern.length - 1; j >= 0; j--) {
      int[] columns = pattern[j];
      double[] diagonal = diagonal(j);
      double[] variance = variance(j);
      for (int i = 0; i < count; i++) {
        variance[i] = 1 / diagonal[i];
        cosines[i] = 0;
      }
      for (int a = 0; a < columns.length; a++) {
        double[] covariance = covariances[j][a];
        Arrays.fill(covariance, 0);
        for (int b = 0; b < columns.length; b++) {
          subtractProduct(rows[j][b], covariance(columns[a], columns[b]), covariance, count);
        }
        divide(covariance, diagonal, count);
        subtractProduct(rows[j][a], covariance, variance, count);
        double[] entry = rows[j][a];
        double[] other = variance(columns[a]);
        for (int i = 0; i < count; i++) {
          cosines[i] += entry[i] * entry[i] * other[i];
        }
      }
      divide(variance, diagonal, count);
      if (cancels(j, cosines)) {
        Arrays.fill(entering[j], 0, count, 1);
        varianceOfRow(new int[] {j}, variance);
      }
    }
  }

  private boolean cancels(int j, double[] squaredTerms) {
    for (int i = 0; i < batch.count(); i++) {
      if (squaredTerms[i] > CANCELLATION * variance(j)[i] * diagonal(j)[i] * diagonal(j)[i]) {
        return true;
      }
    }
    return false;
  }

  private double[] covariance(int a, int b) {
    int row = Math.min(a, b);
    return a == b
        ? variance(a)
        : covariances[row][Arrays.binarySearch(pattern[row], Math.max(a, b))];
  }

  /** Returns a variable's variance, after {@link #invert}. */
  double[] variance(int column) {
    return covariances[column][pattern[column].length];
  }

  /** Writes the variance of the combination that has been written as a row, in some columns. */
  void varianceOfRow(int[] columns, double[] variance) {
    int count = batch.count();
    TreeSet<Integer> pending = new TreeSet<>(Ints.asList(columns));
    Arrays.fill(variance, 0);
    while (!pending.isEmpty()) {
      int j = requireNonNull(pending.pollFirst());
      double[] y = entering[j];
      divide(y, diagonal(j), count);
      for (int k = 0; k < pattern[j].length; k++) {
        subtractProduct(rows[j][k], y, entering[pattern[j][k]], count);
      }
      for (int i = 0; i < count; i++) {
        variance[i] += y[i] * y[i];
        y[i] = 0;
      }
      // The rest of a row's columns are those of its first.
      if (pattern[j].length > 0) {
        pending.add(pattern[j][0]);
      }
    }
  }

  private static void subtractProduct(double[] a, double[] b, double[] from, int count) {
    for (int i = 0; i < count; i++) {
      from[i] -= a[i] * b[i];
    }
  }

  private static void divide(double[] values, double[] by, int count) {
    for (int i = 0; i < count; i++) {
      values[i] /= by[i];
    }
  }
}

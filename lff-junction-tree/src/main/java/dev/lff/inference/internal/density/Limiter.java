package dev.lff.inference.internal.density;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Panel;
import java.util.Arrays;
import java.util.List;

/**
 * Makes a piecewise polynomial nowhere negative by the limiter of Zhang and Shu (2010): a patch
 * that dips below 0 is drawn towards its own mean, just far enough, and so keeps its mass. How far
 * it dips is bounded, between the nodes too, by its Bernstein coefficients.
 */
final class Limiter {
  /** Subdividing tightens a bound. It may go on until a table has about this many coefficients. */
  private static final double MOST_COEFFICIENTS = 1 << 27;

  private static final int HALVINGS_PER_AXIS = 5;

  /** A bound need not be tighter than this multiple of a value that is known to occur. */
  private static final double SLACK = 1.2;

  /** A patch of smaller values is 0, since its rounding errors would not be relative. */
  private static final double SMALLEST = 1e-290;

  private final int[] sizes;

  /** The least value of the polynomial that has been seen, or 0. */
  private double seen;

  private Limiter(int[] sizes) {
    this.sizes = sizes;
  }

  /** Limits a table in place. */
  static void limit(List<Patch> patches, double[] table) {
    int halvings = (int) Math.max(0, Math.log(MOST_COEFFICIENTS / table.length) / Math.log(2));
    for (Patch patch : patches) {
      Parallel.checkInterrupt();
      int[] cells = patch.cells();
      double[] values = Arrays.stream(cells).mapToDouble(cell -> table[cell]).toArray();
      double[] weights = patch.weights();
      double mean = Vectors.dot(values, weights) / Vectors.sum(weights);
      double level = mean > SMALLEST ? mean : 0;
      double kept = level > 0 ? keptShare(patch.panels(), values, mean, halvings) : 0;
      for (int i = 0; i < cells.length; i++) {
        table[cells[i]] = kept * values[i] + (1 - kept) * level;
      }
    }
  }

  private static double keptShare(List<Panel> panels, double[] values, double mean, int halvings) {
    Limiter limiter = new Limiter(panels.stream().mapToInt(Panel::size).toArray());
    double[] coefficients = values;
    // The margin covers the rounding of this change of basis, and that of any later evaluation.
    double margin = 0;
    for (int axis = 0; axis < panels.size(); axis++) {
      coefficients = limiter.transform(coefficients, axis, panels.get(axis).toBernstein());
      margin += Math.scalb(1e-15, 4 + limiter.sizes[axis]) * Vectors.maxAbs(values);
    }
    limiter.seen = Math.min(0, Doubles.min(values));
    double least =
        limiter.bound(coefficients, Math.min(halvings, HALVINGS_PER_AXIS * panels.size())) - margin;
    return least >= 0 ? 1 : mean / (mean - least);
  }

  private int stride(int axis) {
    return Arrays.stream(sizes, axis + 1, sizes.length).reduce(1, (a, b) -> a * b);
  }

  private double[] transform(double[] values, int axis, double[][] matrix) {
    int size = sizes[axis];
    int stride = stride(axis);
    double[] result = new double[values.length];
    for (int block = 0; block < values.length; block += size * stride) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          Vectors.axpy(
              matrix[i][j], values, block + j * stride, result, block + i * stride, stride);
        }
      }
    }
    return result;
  }

  /** Returns a lower bound, by de Casteljau's subdivision of one axis after another. */
  private double bound(double[] coefficients, int halvings) {
    seen = Math.min(seen, Math.min(coefficients[0], coefficients[coefficients.length - 1]));
    double least = Doubles.min(coefficients);
    if (halvings == 0 || least >= SLACK * seen) {
      return least;
    }
    int size = sizes[halvings % sizes.length];
    int stride = stride(halvings % sizes.length);
    double[] lower = coefficients.clone();
    double[] upper = coefficients.clone();
    for (int block = 0; block < upper.length; block += size * stride) {
      for (int step = 1; step < size; step++) {
        for (int i = block; i < block + (size - step) * stride; i++) {
          upper[i] = 0.5 * (upper[i] + upper[i + stride]);
        }
        System.arraycopy(upper, block, lower, block + step * stride, stride);
      }
    }
    return Math.min(bound(lower, halvings - 1), bound(upper, halvings - 1));
  }
}

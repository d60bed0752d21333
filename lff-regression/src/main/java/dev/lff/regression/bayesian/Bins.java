package dev.lff.regression.bayesian;

import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.internal.Vectors;
import dev.lff.regression.internal.Columns;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One input's rows, grouped by value so that a factor is evaluated once for each group. Numbers
 * that lie closer than the cosines can tell are merged. The last bin holds the missing cells.
 */
final class Bins {
  /** Stands for a factor of 0. Factors are about 1, so this is lost in their rounding. */
  private static final double NEARLY_ZERO = 1e-20;

  final Axis axis;

  /** Each row's bin. */
  final char[] codes;

  /** The share of the rows in each bin but the last. */
  final double[] shares;

  /** cos(jπu) by bin and then frequency, as far as products of two basis functions reach. */
  final double[][] byBin;

  /** cos(jπu) by frequency and then bin. */
  final double[][] byFrequency;

  /** Takes the number of cells into which a continuous input's domain is cut. */
  Bins(Axis axis, double[] values, int cells) {
    this.axis = axis;
    codes = new char[values.length];
    double[] positions =
        axis.basis() instanceof CosineBasis basis ? group(basis, values, cells) : new double[0];
    int count = isCategorical() ? axis.size() : positions.length;
    shares = new double[count];
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        codes[row] = (char) count;
      } else {
        codes[row] = isCategorical() ? (char) values[row] : codes[row];
        shares[codes[row]]++;
      }
    }
    double present = Vectors.sum(shares);
    Arrays.setAll(shares, bin -> present > 0 ? shares[bin] / present : 1.0 / count);
    byBin =
        Arrays.stream(positions)
            .mapToObj(u -> cosines(u, 2 * axis.size() - 1))
            .toArray(double[][]::new);
    byFrequency = new double[isCategorical() ? 0 : axis.size()][count];
    for (int j = 0; j < byFrequency.length; j++) {
      for (int bin = 0; bin < count; bin++) {
        byFrequency[j][bin] = byBin[bin][j];
      }
    }
  }

  /** Sets the codes, and returns the mean position of each bin's rows. */
  private double[] group(CosineBasis basis, double[] values, int cells) {
    int[] binOfCell = new int[cells];
    Arrays.fill(binOfCell, -1);
    double[] sums = new double[cells];
    int[] counts = new int[cells];
    int used = 0;
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        double u = basis.toUnit(Columns.within(axis, values[row]));
        int cell = Math.max(0, Math.min(cells - 1, (int) (u * cells)));
        binOfCell[cell] = binOfCell[cell] < 0 ? used++ : binOfCell[cell];
        codes[row] = (char) binOfCell[cell];
        sums[codes[row]] += u;
        counts[codes[row]]++;
      }
    }
    return IntStream.range(0, Math.max(1, used))
        .mapToDouble(bin -> sums[bin] / Math.max(1, counts[bin]))
        .toArray();
  }

  private static double[] cosines(double u, int count) {
    double[] values = new double[count];
    double step = StrictMath.cos(Math.PI * u);
    Arrays.setAll(
        values, j -> j == 0 ? 1 : j == 1 ? step : 2 * step * values[j - 1] - values[j - 2]);
    return values;
  }

  boolean isCategorical() {
    return axis.variable() instanceof Discrete;
  }

  /** Returns the number of bins without the one for missing cells. */
  int count() {
    return shares.length;
  }

  /**
   * Returns a factor's value in each bin, which is safe to divide by. Where the input is missing,
   * it is integrated out.
   */
  double[] evaluate(double[] coefficients) {
    double[] values =
        isCategorical() ? Arrays.copyOf(coefficients, count() + 1) : sumCosines(coefficients);
    values[count()] = Vectors.dot(shares, values);
    for (int bin = 0; bin < values.length; bin++) {
      if (Math.abs(values[bin]) < NEARLY_ZERO) {
        values[bin] = NEARLY_ZERO;
      }
    }
    return values;
  }

  private double[] sumCosines(double[] coefficients) {
    double[] values = new double[count() + 1];
    double[][] rows = byFrequency;
    int j = 0;
    for (; j + 3 < coefficients.length; j += 4) {
      Vectors.axpy4(
          coefficients, j, rows[j], rows[j + 1], rows[j + 2], rows[j + 3], values, 0, count());
    }
    for (; j < coefficients.length; j++) {
      Vectors.axpy(coefficients[j], rows[j], values);
    }
    return values;
  }
}

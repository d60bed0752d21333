package dev.lff.inference.hostile;

import static java.lang.Math.PI;
import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The integrals of several functions over an interval by the rule of Clenshaw and Curtis (1960)
 * with 17 points, and their distance from the rule with 9. The rules read the interval's ends, from
 * just inside, so a peak or a jump beside a breakpoint cannot hide.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and in the innermost loop.
record Panel(double start, double end, double[] sums, double[] errors) {
  private static final int CELLS = 16;
  private static final double[] POINTS =
      IntStream.rangeClosed(0, CELLS)
          .mapToDouble(i -> Math.cos(PI * i / CELLS) * (i % CELLS == 0 ? 1 - 3e-7 : 1))
          .toArray();
  private static final double[] FINE = weights(CELLS);
  private static final double[] COARSE = weights(CELLS / 2);

  static Panel of(DoubleFunction<double[]> integrand, int size, double start, double end) {
    double half = (end - start) / 2;
    double[] sums = new double[size];
    double[] errors = new double[size];
    for (int i = 0; i <= CELLS; i++) {
      double[] values = integrand.apply(start + half + half * POINTS[i]);
      double difference = FINE[i] - (i % 2 == 0 ? COARSE[i / 2] : 0);
      for (int c = 0; c < size; c++) {
        sums[c] += half * FINE[i] * values[c];
        errors[c] += half * difference * values[c];
      }
    }
    Arrays.setAll(errors, c -> abs(errors[c]));
    return new Panel(start, end, sums, errors);
  }

  private static double[] weights(int cells) {
    double[] weights = new double[cells + 1];
    for (int i = 0; i <= cells; i++) {
      double sum = 1;
      for (int j = 1; 2 * j <= cells; j++) {
        sum -= (2 * j == cells ? 1 : 2) * Math.cos(2 * PI * i * j / cells) / (4 * j * j - 1);
      }
      weights[i] = (i % cells == 0 ? 1 : 2) * sum / cells;
    }
    return weights;
  }
}

package dev.lff.core;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.train.Cross;
import dev.lff.core.internal.train.Train;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A train that, times 2<sup>exponent</sup>, holds a function's orthonormal coordinates on some
 * nodes.
 */
record Interpolant(Train train, int exponent, List<Nodes> nodes) {
  private static final int BATCH = 64;

  Interpolant(Cross.Result sweep, List<Line> lines) {
    this(sweep.train(), sweep.exponent(), lines.stream().map(Line::nodes).toList());
  }

  double[] evaluate(double[][] points) {
    double[] values = new double[points.length];
    for (int from = 0; from < points.length; from += BATCH) {
      Parallel.checkInterrupt();
      int count = Math.min(BATCH, points.length - from);
      List<double[]> factors = new ArrayList<>();
      for (int k = 0; k < nodes.size(); k++) {
        int axis = k;
        double[] xs = Arrays.stream(points, from, from + count).mapToDouble(p -> p[axis]).toArray();
        factors.add(nodes.get(k).valuesAt(xs));
      }
      System.arraycopy(train.contract(factors, count), 0, values, from, count);
    }
    return Arrays.stream(values).map(value -> Math.scalb(value, exponent)).toArray();
  }
}

package dev.lff.core;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Matrices;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** A basis with its quadrature points, at which functions are sampled to project them onto it. */
final class Nodes {
  final Axis axis;
  final Quadrature rule;

  /** Row i is what the value at point i adds to the coordinates; empty for a nodal basis. */
  private final double[] projector;

  Nodes(Axis axis) {
    this.axis = axis;
    rule = axis.basis().quadrature();
    if (axis.basis() instanceof NodalBasis) {
      projector = new double[0];
      return;
    }
    projector = valuesAt(IntStream.range(0, count()).mapToDouble(rule::point).toArray());
    for (int i = 0; i < projector.length; i++) {
      projector[i] *= rule.weight(i / axis.size());
    }
  }

  int count() {
    return rule.size();
  }

  /** Returns the values of the orthonormal functions that span the basis, a row for each point. */
  double[] valuesAt(double[] xs) {
    int size = axis.size();
    double[] matrix = new double[Math.multiplyExact(xs.length, size)];
    double[] values = new double[size];
    for (int i = 0; i < xs.length; i++) {
      axis.basis().evaluate(xs[i], values);
      System.arraycopy(values, 0, matrix, i * size, size);
    }
    return Orthonormal.values(axis.basis(), matrix);
  }

  /** Returns the values of some functions, a row for each point. */
  double[] sample(DoubleFunction<double[]> functions) {
    double[][] rows = new double[count()][];
    Arrays.setAll(rows, i -> functions.apply(rule.point(i)));
    return Doubles.concat(rows);
  }

  /** Projects columns of values at the points to columns of orthonormal coordinates. */
  double[] project(double[] values) {
    int columns = values.length / count();
    if (projector.length > 0) {
      return Matrices.transposeMultiply(projector, values, axis.size(), count(), columns);
    }
    double[] coordinates = new double[values.length];
    Arrays.setAll(coordinates, i -> values[i] * Math.sqrt(rule.weight(i / columns)));
    return coordinates;
  }
}

package dev.lff.inference.internal.compile;

import com.google.common.collect.Multimaps;
import dev.lff.core.internal.Givens;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Replaces the normal factors that share their terms and their standard deviation by the rows of
 * the triangle of a QR factorisation. That is a sufficient statistic, whatever the number of rows,
 * and unlike sums of squares it loses no digits to collinear columns.
 */
final class RowMerging {
  private record Shape(List<Formula> terms, Formula sd) {}

  private RowMerging() {}

  /** Returns fewer factors, and adds to a log density what is left with a constant residual. */
  static List<NormalFactor> merge(Circuit circuit, List<NormalFactor> factors, Sum log) {
    List<NormalFactor> merged = new ArrayList<>();
    Multimaps.index(factors, factor -> new Shape(factor.residual().terms(), factor.sd()))
        .asMap()
        .forEach(
            (shape, rows) -> {
              boolean shrinks = rows.size() > shape.terms.size();
              for (NormalFactor row : shrinks ? triangle(circuit, shape, rows) : rows) {
                if (row.residual().isConstant()) {
                  log.plus(row.log(circuit));
                } else {
                  merged.add(row);
                }
              }
            });
    return merged;
  }

  private static List<NormalFactor> triangle(
      Circuit circuit, Shape shape, Collection<NormalFactor> rows) {
    int size = shape.terms.size();
    double[][] triangle = new double[size + 1][size + 1];
    double[] row = new double[size + 1];
    for (NormalFactor factor : rows) {
      Formula residual = factor.residual();
      Arrays.setAll(row, k -> k < size ? residual.coefficient(k) : residual.constant());
      Givens.absorb(triangle, row);
    }
    List<NormalFactor> reduced = new ArrayList<>();
    for (double[] line : triangle) {
      Sum residual = circuit.sum().plus(line[size]);
      for (int k = 0; k < size; k++) {
        residual.plus(line[k], shape.terms.get(k));
      }
      reduced.add(new NormalFactor(residual.build(), shape.sd));
    }
    return reduced;
  }
}

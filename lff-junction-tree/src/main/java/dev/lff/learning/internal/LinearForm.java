package dev.lff.learning.internal;

import com.google.common.primitives.Ints;
import dev.lff.core.Expression;
import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** An intercept, plus a slope for some numeric parents and an offset for each state of others. */
final class LinearForm {
  /** The precision of the prior on a slope, against a row's 1. It only keeps the fit unique. */
  private static final double SLOPE_RIDGE = 1e-2;

  /** An offset is shrunk as if by this many rows, since its state may be rare. */
  private static final double OFFSET_RIDGE = 0.1;

  private final int[] parents;
  private final int[] starts;
  private final double[] coefficients;

  private LinearForm(int[] parents, int[] starts, double[] coefficients) {
    this.parents = parents;
    this.starts = starts;
    this.coefficients = coefficients;
  }

  /** Returns the form that is 0, in the parents at some positions. */
  static LinearForm zero(Observations data, List<Integer> positions) {
    int[] starts = new int[positions.size() + 1];
    starts[0] = 1;
    for (int k = 0; k < positions.size(); k++) {
      starts[k + 1] = starts[k] + data.parent(positions.get(k)).width();
    }
    return new LinearForm(Ints.toArray(positions), starts, new double[starts[positions.size()]]);
  }

  int size() {
    return coefficients.length;
  }

  /** Returns the value in each row. */
  double[] values(Observations data) {
    int[] rows = data.rows().positions;
    double[] values = new double[rows.length];
    Arrays.fill(values, coefficients[0]);
    for (int k = 0; k < parents.length; k++) {
      Column column = data.parent(parents[k]);
      for (int i = 0; i < rows.length; i++) {
        values[i] += coefficients[starts[k] + column.slot(rows[i])] * column.feature(rows[i]);
      }
    }
    return values;
  }

  /**
   * Takes Newton's step up a weighted sum over the rows.
   *
   * @param gradient the derivative of a row's term by this form's value there
   * @param curvature its second derivative, negated
   * @param longest the most that the step may change the form, in the mean square
   */
  LinearForm step(Observations data, double[] gradient, double[] curvature, double longest) {
    int size = size();
    double[] matrix = new double[size * size];
    double[] right = new double[size];
    int[] slots = new int[parents.length + 1];
    double[] features = Vectors.ones(slots.length);
    Rows rows = data.rows();
    Column[] columns = Arrays.stream(parents).mapToObj(data::parent).toArray(Column[]::new);
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.counts(i)) {
        continue;
      }
      for (int k = 0; k < columns.length; k++) {
        slots[k + 1] = starts[k] + columns[k].slot(rows.positions[i]);
        features[k + 1] = columns[k].feature(rows.positions[i]);
      }
      for (int a = 0; a < slots.length; a++) {
        double weighted = rows.weights[i] * features[a];
        right[slots[a]] += weighted * gradient[i];
        for (int b = 0; b <= a; b++) {
          matrix[slots[a] * size + slots[b]] += weighted * curvature[i] * features[b];
        }
      }
    }
    for (int k = -1; k < columns.length; k++) {
      double ridge = k >= 0 && columns[k].states() > 0 ? OFFSET_RIDGE : SLOPE_RIDGE;
      for (int j = k < 0 ? 0 : starts[k]; j < starts[k + 1]; j++) {
        matrix[j * size + j] += ridge;
        right[j] -= ridge * coefficients[j];
      }
    }
    double[] change = Cholesky.of(matrix, size).orElseThrow().solve(right);
    double length = Math.sqrt(Vectors.dot(change, 0, change, 0, size) / size);
    double[] moved = coefficients.clone();
    Vectors.axpy(Math.min(1, longest / length), change, 0, moved, 0, size);
    return new LinearForm(parents, starts, moved);
  }

  /** Returns {@code shift + factor * this}, in the parents' own units. */
  Expression toExpression(Observations data, double shift, double factor) {
    Expression sum = Expression.constant(shift + factor * coefficients[0]);
    for (int k = 0; k < parents.length; k++) {
      double[] own =
          Arrays.stream(coefficients, starts[k], starts[k + 1]).map(c -> factor * c).toArray();
      sum = sum.plus(data.parent(parents[k]).term(own));
    }
    return sum;
  }
}

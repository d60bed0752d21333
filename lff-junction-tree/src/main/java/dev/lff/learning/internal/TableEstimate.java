package dev.lff.learning.internal;

import dev.lff.core.Discrete;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A table of counts with a Dirichlet prior, which spreads some rows' worth evenly over the possible
 * states, in each row of the table.
 *
 * @param possible the cells that may be above 0
 */
record TableEstimate(Conditional conditional, IntPredicate possible, double priorRows)
    implements Estimate {
  /** A table with more cells than this for each row of data is mostly its prior. */
  private static final double MOST_CELLS_PER_ROW = 2;

  /** One this small costs nothing, however few the rows. */
  private static final double SMALL = 256;

  /** Whether all of a family is discrete, and its table not far larger than the data. */
  static boolean suits(Observations data) {
    double cells =
        data.parents().stream()
            .mapToDouble(Column::states)
            .reduce(data.child().states(), (a, b) -> a * b);
    return cells > 0
        && (data.parents().isEmpty()
            || cells <= Math.max(SMALL, MOST_CELLS_PER_ROW * data.rows().mass));
  }

  static TableEstimate fit(Observations data, IntPredicate possible, double priorRows) {
    int states = data.child().states();
    double[] cells =
        new double
            [data.parents().stream().mapToInt(Column::states).reduce(states, Math::multiplyExact)];
    Rows rows = data.rows();
    for (int i = 0; i < rows.size(); i++) {
      cells[cell(data, rows.positions[i])] += rows.weights[i];
    }
    for (int start = 0; start < cells.length; start += states) {
      int[] open = IntStream.range(start, start + states).filter(possible).toArray();
      double total = priorRows + Arrays.stream(open).mapToDouble(cell -> cells[cell]).sum();
      for (int cell = start; cell < start + states; cell++) {
        cells[cell] = possible.test(cell) ? (cells[cell] + priorRows / open.length) / total : 0;
      }
    }
    List<Discrete> parents =
        data.parents().stream().map(parent -> (Discrete) parent.variable).toList();
    return new TableEstimate(Conditionals.table(parents, cells), possible, priorRows);
  }

  /** Returns the position in the table of a row of the data. */
  static int cell(Observations data, int row) {
    int cell = 0;
    for (Column parent : data.parents()) {
      cell = cell * parent.states() + parent.slot(row);
    }
    return cell * data.child().states() + data.child().slot(row);
  }

  @Override
  public TableEstimate refit(Observations data) {
    return fit(data, possible, priorRows);
  }
}

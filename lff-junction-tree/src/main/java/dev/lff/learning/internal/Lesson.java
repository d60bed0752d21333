package dev.lff.learning.internal;

import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** One family that is to be learned. */
final class Lesson {
  private final List<Variable> variables;

  /** The child, and then its parents. */
  private final int[] positions;

  private final List<Scale> scales;
  private final BitSet zeros;
  private final double priorRows;

  Lesson(Records records, int[] positions, BitSet zeros, double priorRows) {
    this.positions = positions;
    this.zeros = zeros;
    this.priorRows = priorRows;
    variables = Arrays.stream(positions).mapToObj(records.variables()::get).toList();
    scales =
        Arrays.stream(positions)
            .mapToObj(k -> Scale.of(records.variables().get(k), records.column(k)))
            .toList();
  }

  Variable child() {
    return variables.get(0);
  }

  /** Returns how many rows have a value for the whole family. */
  int completeRows(Records records) {
    return records.having(positions).length;
  }

  /** Chooses a form, and fits it to the rows that are complete for this family. */
  Estimate choose(Records records) {
    Observations data = observations(records);
    return !zeros.isEmpty() || TableEstimate.suits(data)
        ? TableEstimate.fit(data, cell -> !zeros.get(cell), priorRows)
        : TreeEstimate.fit(data, priorRows);
  }

  Observations observations(Records records) {
    int[] rows = records.having(positions);
    List<Column> columns = new ArrayList<>();
    for (int k = 0; k < positions.length; k++) {
      int position = positions[k];
      double[] values =
          Arrays.stream(rows).mapToDouble(row -> records.row(row)[position]).toArray();
      columns.add(new Column(variables.get(k), scales.get(k), values));
    }
    return new Observations(
        columns.get(0),
        columns.subList(1, columns.size()),
        Rows.all(Arrays.stream(rows).mapToDouble(records::weight).toArray()));
  }

  /** Returns how many rows show what was declared to be impossible. */
  long contradictions(Records records) {
    if (zeros.isEmpty()) {
      return 0;
    }
    Observations data = observations(records);
    return IntStream.range(0, data.rows().size())
        .filter(row -> zeros.get(TableEstimate.cell(data, row)))
        .count();
  }
}

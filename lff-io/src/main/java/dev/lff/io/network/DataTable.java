package dev.lff.io.network;

import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.io.table.Excerpt;
import dev.lff.io.table.Table;
import dev.lff.regression.Dataset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One table of a model's data, with the places of its rows for the sake of errors.
 *
 * @param header all its columns, whether or not they were read
 * @param topLine the line of the header, or 0 if the table is no text
 * @param lines the line of each row, or none if the table is no text
 */
record DataTable(String name, List<String> header, int topLine, Dataset data, List<Integer> lines) {
  static DataTable of(Table table, BnUses uses) {
    Map<String, List<String>> labels = new HashMap<>(uses.states);
    uses.groupings.forEach(column -> labels.putIfAbsent(column, List.of()));
    Excerpt excerpt = table.excerpt(List.copyOf(uses.arrays), labels);
    return new DataTable(
        table.name(), table.columns(), excerpt.topLine(), excerpt.data(), excerpt.lines());
  }

  static DataTable of(Dataset data, String name) {
    List<String> header = data.variables().stream().map(Variable::name).toList();
    return new DataTable(name, header, 0, data, List.of());
  }

  String top() {
    return topLine == 0 ? name : name + ":" + topLine;
  }

  InputException problem(String problem) {
    return new InputException(name, topLine, 0, Source.shown(problem));
  }

  /** Takes a row that is counted from 0. */
  String place(int row) {
    return lines.isEmpty() ? "row " + (row + 1) + " of " + name : name + ":" + lines.get(row);
  }
}

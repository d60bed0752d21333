package dev.lff.io.network;

import dev.lff.core.Variable;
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
 * @param top the place of the header
 * @param lines the line of each row, or none if the table is no text
 */
record DataTable(String name, List<String> header, String top, Dataset data, List<Integer> lines) {
  static DataTable of(Table table, BnUses uses) {
    Map<String, List<String>> labels = new HashMap<>(uses.states);
    uses.groupings.forEach(column -> labels.putIfAbsent(column, List.of()));
    Excerpt excerpt = table.excerpt(List.copyOf(uses.arrays), labels);
    String top = table.name() + ":" + excerpt.topLine();
    return new DataTable(table.name(), table.columns(), top, excerpt.data(), excerpt.lines());
  }

  static DataTable of(Dataset data, String name) {
    List<String> header = data.variables().stream().map(Variable::name).toList();
    return new DataTable(name, header, name, data, List.of());
  }

  /** Takes a row that is counted from 0. */
  String place(int row) {
    return lines.isEmpty() ? "row " + (row + 1) + " of " + name : name + ":" + lines.get(row);
  }
}

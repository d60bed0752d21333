package dev.lff.io.table;

import com.google.common.collect.Lists;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads each row of a table as evidence on a network. An empty cell is unobserved. */
public final class EvidenceRows {
  private EvidenceRows() {}

  /**
   * Matches columns to variables by name.
   *
   * @param warnings is told of the columns that match none, and are ignored
   * @throws InputException if none matches, or a cell is no value of its variable
   */
  public static List<Evidence> read(Table table, Network network, Consumer<String> warnings) {
    List<Variable> present =
        table.having(Lists.transform(network.variables(), Variable::name)).stream()
            .map(network::variable)
            .toList();
    if (present.isEmpty()) {
      throw new InputException(
          table.name(),
          "no column is named after a variable of the network, such as '"
              + network.variables().get(0)
              + "'");
    }
    List<String> ignored = new ArrayList<>(table.columns());
    present.forEach(variable -> ignored.remove(table.column(variable.name())));
    if (!ignored.isEmpty()) {
      warnings.accept(
          "these columns name no variable, and were ignored: " + String.join(", ", ignored));
    }
    Dataset data = table.toObservations(present);
    List<double[]> columns =
        present.stream().map(variable -> data.values(variable.name())).toList();
    List<Evidence> rows = new ArrayList<>();
    for (int row = 0; row < data.rows(); row++) {
      List<Evidence> findings = new ArrayList<>();
      for (int k = 0; k < present.size(); k++) {
        try {
          if (!Double.isNaN(columns.get(k)[row])) {
            findings.add(finding(present.get(k), data, columns.get(k)[row]));
          }
        } catch (IllegalArgumentException noValue) {
          throw new InputException(
              table.name(), "in row " + (row + 1) + ": " + noValue.getMessage());
        }
      }
      rows.add(Evidence.allOf(findings));
    }
    return List.copyOf(rows);
  }

  private static Evidence finding(Variable variable, Dataset data, double value) {
    return variable instanceof Discrete discrete
        ? Evidence.of(
            discrete, ((Discrete) data.variable(variable.name())).states().get((int) value))
        : Evidence.of((Continuous) variable, value);
  }
}

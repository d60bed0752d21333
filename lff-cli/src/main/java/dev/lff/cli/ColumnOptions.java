package dev.lff.cli;

import dev.lff.io.table.ColumnRoles;
import dev.lff.io.table.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a table's columns are, for every command that trains. */
final class ColumnOptions {
  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "COLUMN",
      description = "Read these columns as categories, even if they hold numbers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--numeric",
      split = ",",
      paramLabel = "COLUMN",
      description = "Require these columns to hold numbers.")
  private List<String> numeric = new ArrayList<>();

  @Option(
      names = "--drop",
      split = ",",
      paramLabel = "COLUMN",
      description = "Leave these columns out.")
  private List<String> dropped = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "COLUMN",
      description = "The column of the rows' weights.")
  private @Nullable String weights;

  ColumnRoles roles(Table table) {
    ColumnRoles roles =
        ColumnRoles.inferred()
            .categorical(spelled(table, categorical))
            .numeric(spelled(table, numeric))
            .drop(spelled(table, dropped));
    return weights == null ? roles : roles.weights(table.column(weights));
  }

  /** Returns the columns that are neither dropped nor the weights. */
  List<String> remaining(Table table) {
    List<String> columns = new ArrayList<>(table.columns());
    columns.removeAll(spelled(table, dropped));
    if (weights != null) {
      columns.remove(table.column(weights));
    }
    return columns;
  }

  boolean isCategorical(Table table, String column) {
    return spelled(table, categorical).contains(column);
  }

  private static List<String> spelled(Table table, List<String> names) {
    return names.stream().map(table::column).toList();
  }
}

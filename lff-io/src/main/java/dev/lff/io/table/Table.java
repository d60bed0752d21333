package dev.lff.io.table;

import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.io.internal.TextSource;
import dev.lff.learning.Structure;
import dev.lff.planning.DecisionProcess;
import dev.lff.regression.Dataset;
import dev.lff.regression.RegressionModel;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A table of delimited text, as people save them. Its layout is found from the first rows, and what
 * stays in doubt is refused unless a {@link TableFormat} settles it. Cells are read from the file
 * when their columns are asked for, so the file must stay as it is, and a column that is not needed
 * may hold anything. Every problem is an {@link InputException} with its line.
 */
public final class Table {

  private final Heading heading;
  private final Body body;

  private Table(TextSource source, TableFormat format) {
    heading = new Heading(source, Layout.of(source, format), !format.names.isEmpty());
    body = new Body(source, format, heading);
  }

  /** As {@link #read(Path, TableFormat)}, with nothing declared. */
  public static Table read(Path path) {
    return read(path, TableFormat.builder().build());
  }

  /** Finds the layout of a file, which may be gzipped. */
  public static Table read(Path path, TableFormat format) {
    return new Table(TextSource.of(path, format.encoding), format);
  }

  /** Reads a stream to its end and leaves it open. Messages call it by the given name. */
  public static Table read(InputStream in, String name, TableFormat format) {
    return new Table(TextSource.of(in, name, format.encoding), format);
  }

  /** Returns what messages call the table. */
  public String name() {
    return heading.file();
  }

  /** Returns the names in order. Without a header they are column1, column2 and so on. */
  public List<String> columns() {
    return heading.names();
  }

  /** Whether the columns have no names but their positions. */
  public boolean isPositional() {
    return heading.isPositional();
  }

  /**
   * Returns the table's spelling of a name, which may differ in spaces and letter case.
   *
   * @throws InputException if no column matches, or several do and none exactly
   */
  public String column(String name) {
    return heading.spelling(name);
  }

  /** As {@link #toDataset(ColumnRoles, Consumer)}, with every kind inferred and no warnings. */
  public Dataset toDataset() {
    return toDataset(ColumnRoles.inferred());
  }

  /** As {@link #toDataset(ColumnRoles, Consumer)}, without the warnings. */
  public Dataset toDataset(ColumnRoles roles) {
    return toDataset(roles, unused -> {});
  }

  /**
   * Returns the table for training, without its blank rows and its index. Text becomes categories,
   * and a column of numbers with a stray word is refused. Any other column without a name must be
   * empty or have a role.
   *
   * @param warnings is told if a name or a category rests on a guessed code page
   */
  public Dataset toDataset(ColumnRoles roles, Consumer<String> warnings) {
    return new TrainingColumns(heading, body).all(roles, warnings);
  }

  /**
   * Returns the columns that a structure names, under its spelling and as the kinds that it
   * declares.
   *
   * @param warnings is also told of the columns that are left out though they were not dropped
   */
  public Dataset toDataset(Structure structure, ColumnRoles roles, Consumer<String> warnings) {
    return new TrainingColumns(heading, body).namedBy(structure, roles, warnings);
  }

  /**
   * Returns the given inputs, found by name and each read as the kind that it has. A row of empty
   * cells is kept, so that predictions line up with the table.
   */
  public Dataset toInputs(List<Variable> inputs) {
    return new InputColumns(heading, body).byName(inputs);
  }

  /**
   * As {@link #toInputs(List)}. If neither this table nor the model's had a header, they must have
   * the same layout, except that the target may be left out.
   *
   * @param warnings is told if there are more columns than the model knows of
   */
  public Dataset toInputs(RegressionModel model, Consumer<String> warnings) {
    return new InputColumns(heading, body).of(model, warnings);
  }

  /**
   * Returns the state of a process in each row, for its policy to decide. Columns are found by
   * name, and a gap or an unknown state is refused.
   */
  public Dataset toStates(DecisionProcess process) {
    return new InputColumns(heading, body).complete(process.variables());
  }

  /**
   * Returns the columns that any of the names match, under those names, with the line of each row.
   * A blank row is a row of gaps, but those at the end are left out.
   *
   * @param labels the columns that name things. One with known states is read as categories, and
   *     one with none is too if any cell is a word. The others are of the kind that prevails.
   */
  public Excerpt excerpt(List<String> names, Map<String, List<String>> labels) {
    return new InputColumns(heading, body).excerpt(names, labels);
  }

  Dataset toObservations(List<Variable> variables) {
    return new InputColumns(heading, body).withKnownStates(variables);
  }

  List<String> having(List<String> names) {
    return heading.having(names);
  }
}

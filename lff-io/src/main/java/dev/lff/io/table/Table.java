package dev.lff.io.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.io.InputException;
import dev.lff.io.internal.TextSource;
import dev.lff.io.table.ColumnRoles.Role;
import dev.lff.io.table.Rows.Row;
import dev.lff.io.table.TableFormat.Decimal;
import dev.lff.learning.Structure;
import dev.lff.regression.Dataset;
import dev.lff.regression.RegressionModel;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table of delimited text, as people save them. Its layout is found from the first rows, and what
 * stays in doubt is refused unless a {@link TableFormat} settles it. Cells are read from the file
 * when their columns are asked for, so the file must stay as it is, and a column that is not needed
 * may hold anything. Every problem is an {@link InputException} with its line.
 */
public final class Table {
  static final String ENCODING_ADVICE =
      "the file is not UTF-8, and was read as Windows-1252; --encoding names its code page";

  /** A value is held while it is collected, as an array, and in the data set. */
  private static final int HEAP_BYTES_PER_CELL = 32;

  private final TextSource source;
  private final TableFormat format;
  private final Layout layout;

  private Table(TextSource source, TableFormat format) {
    this.source = source;
    this.format = format;
    layout = Layout.of(source, format);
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
    return source.name();
  }

  /** Returns the names in order. Without a header they are column1, column2 and so on. */
  public List<String> columns() {
    return layout.names().stream().filter(name -> !name.isEmpty()).toList();
  }

  /** Whether the columns have no names but their positions. */
  public boolean isPositional() {
    return !layout.hasHeader() && format.names.isEmpty();
  }

  /**
   * Returns the table's spelling of a name, which may differ in spaces and letter case.
   *
   * @throws InputException if no column matches, or several do and none exactly
   */
  public String column(String name) {
    return layout.label(position(name));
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
    Map<String, Role> declared = roles.renamed(this::column).byColumn();
    List<Survey> surveys = new ArrayList<>();
    List<Integer> mustBeEmpty = new ArrayList<>();
    for (int position = 0; position < layout.width(); position++) {
      String name = layout.label(position);
      Role role = declared.getOrDefault(name, Role.INFERRED);
      if (role == Role.INFERRED && layout.names().get(position).isEmpty()) {
        if (position > 0 || !layout.hasIndex()) {
          mustBeEmpty.add(position);
        }
      } else if (role != Role.DROPPED) {
        surveys.add(new Survey(new Column(name(), position, name), role, List.of()));
      }
    }
    return readForTraining(surveys, mustBeEmpty, warnings);
  }

  private Dataset readForTraining(
      List<Survey> surveys, List<Integer> mustBeEmpty, Consumer<String> warnings) {
    Dataset data = read(surveys, Row::isBlank, mustBeEmpty);
    if (source.encodingIsGuessed()) {
      warnOfEncoding(surveys, warnings);
    }
    return data;
  }

  /**
   * Returns the columns that a structure names, under its spelling and as the kinds that it
   * declares.
   *
   * @param warnings is also told of the columns that are left out though they were not dropped
   */
  public Dataset toDataset(Structure structure, ColumnRoles roles, Consumer<String> warnings) {
    Map<String, Role> declared = roles.renamed(this::column).byColumn();
    Set<String> present = Set.copyOf(having(structure.names()));
    List<String> ignored = new ArrayList<>(columns());
    Map<Integer, Survey> surveys = new LinkedHashMap<>();
    for (String name : structure.names()) {
      if (present.contains(name) || !structure.isWritten(name)) {
        Column column = new Column(name(), position(name), name);
        Role role = declared.getOrDefault(column(name), Role.INFERRED);
        if (surveys.put(column.position(), Survey.of(column, role, structure.variable(name)))
            != null) {
          throw problem(
              "column %s matches two variables; each needs a column of its own, spelled exactly"
                  .formatted(Rows.shown(column(name))));
        }
        ignored.remove(column(name));
      }
    }
    declared.forEach(
        (name, role) -> {
          if (role == Role.WEIGHTS) {
            surveys.put(
                position(name),
                new Survey(new Column(name(), position(name), name), role, List.of()));
          }
          if (role == Role.WEIGHTS || role == Role.DROPPED) {
            ignored.remove(name);
          }
        });
    if (!ignored.isEmpty()) {
      warnings.accept(
          "the structure does not name these columns, so they were left out: "
              + String.join(", ", ignored));
    }
    return readForTraining(List.copyOf(surveys.values()), List.of(), warnings);
  }

  /** Returns the names that have a column. One that spells a name exactly stands for no other. */
  List<String> having(List<String> names) {
    Set<String> keys = columns().stream().map(ColumnNames::key).collect(Collectors.toSet());
    Set<String> exact = Sets.intersection(Set.copyOf(columns()), Set.copyOf(names));
    return names.stream()
        .filter(
            name ->
                exact.contains(name)
                    || (keys.contains(ColumnNames.key(name)) && !exact.contains(column(name))))
        .toList();
  }

  /**
   * Returns the given inputs, found by name and each read as the kind that it has. A row of empty
   * cells is kept, so that predictions line up with the table.
   */
  public Dataset toInputs(List<Variable> inputs) {
    return readInputs(inputs, inputs.stream().mapToInt(input -> position(input.name())).toArray());
  }

  /**
   * As {@link #toInputs(List)}. If neither this table nor the model's had a header, they must have
   * the same layout, except that the target may be left out.
   *
   * @param warnings is told if there are more columns than the model knows of
   */
  public Dataset toInputs(RegressionModel model, Consumer<String> warnings) {
    List<Variable> inputs = model.inputs();
    if (!isPositional()) {
      return toInputs(inputs);
    }
    int target = ColumnNames.position(model.target());
    int[] positions = inputs.stream().mapToInt(in -> ColumnNames.position(in.name())).toArray();
    if (target < 0 || IntStream.of(positions).anyMatch(position -> position < 0)) {
      throw problem("there is no header, but the model needs names; give them with --columns");
    }
    int lastInput = IntStream.of(positions).max().orElse(0);
    int expected = Math.max(target, lastInput) + 1;
    int used = columns().size();
    if (target > lastInput && layout.width() > lastInput) {
      if (used > expected) {
        warnings.accept(
            "%s has no header and %d columns; the first %d were taken to be those of training"
                .formatted(name(), used, expected));
      }
      return readInputs(inputs, positions);
    }
    if (target < lastInput && used == expected) {
      return readInputs(inputs, positions);
    }
    if (target < lastInput && layout.width() == expected - 1) {
      return readInputs(inputs, IntStream.of(positions).map(p -> p > target ? p - 1 : p).toArray());
    }
    throw problem(
        "there is no header and %d columns are filled, but the model expects %d, or %d without the target; name them with --columns"
            .formatted(used, expected, expected - 1));
  }

  private Dataset readInputs(List<Variable> inputs, int[] positions) {
    List<Survey> surveys = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < positions.length; i++) {
      if (!taken.add(positions[i])) {
        throw problem(
            "column %s matches two inputs; each needs a column of its own, spelled exactly"
                .formatted(Rows.shown(layout.label(positions[i]))));
      }
      Column column = new Column(name(), positions[i], inputs.get(i).name());
      surveys.add(
          inputs.get(i) instanceof Discrete discrete
              ? new Survey(column, Role.CATEGORIES, discrete.states())
              : new Survey(column, Role.NUMERIC_INPUT, List.of()));
    }
    return read(surveys, row -> row.isBlank() && row.width() != layout.width(), List.of());
  }

  private int position(String name) {
    if (!name.isEmpty() && layout.names().contains(name)) {
      return layout.names().indexOf(name);
    }
    String key = ColumnNames.key(name);
    int[] matches =
        IntStream.range(0, layout.width())
            .filter(position -> ColumnNames.key(layout.label(position)).equals(key))
            .toArray();
    if (matches.length > 1) {
      throw problem(
          "'%s' may mean column %s or %s; spell it exactly"
              .formatted(
                  name,
                  Rows.shown(layout.label(matches[0])),
                  Rows.shown(layout.label(matches[1]))));
    }
    if (matches.length == 0) {
      boolean mayBeMisread = source.encodingIsGuessed() && !Cells.isAscii(name);
      throw problem(
          "there is no column '%s'%s"
              .formatted(
                  name, mayBeMisread ? ": " + ENCODING_ADVICE : Names.suggestion(name, columns())));
    }
    return matches[0];
  }

  /** Takes two passes, since the last row can decide how the first is read. */
  private Dataset read(List<Survey> surveys, Predicate<Row> skipped, List<Integer> mustBeEmpty) {
    scan(
        skipped,
        surveys.size(),
        row -> {
          mustBeEmpty.forEach(position -> requireEmpty(row, position));
          surveys.forEach(survey -> survey.see(row.cell(survey.column.position()), row.line()));
        });
    Decimal mark =
        format.decimal != null ? format.decimal : Survey.decimalMark(surveys, layout.delimiter());
    List<ColumnReader> readers = surveys.stream().map(survey -> reader(survey, mark)).toList();
    scan(
        skipped,
        surveys.size(),
        row -> {
          for (int i = 0; i < readers.size(); i++) {
            readers.get(i).read(row.cell(surveys.get(i).column.position()), row.line());
          }
        });
    Dataset.Builder data = Dataset.builder();
    readers.forEach(reader -> reader.addTo(data));
    return data.build();
  }

  private ColumnReader reader(Survey survey, Decimal mark) {
    return survey.isText()
        ? new CategoryReader(survey.column, survey.known, source.encodingIsGuessed())
        : new NumberReader(survey.column, survey.role, mark);
  }

  private void scan(Predicate<Row> skipped, int columns, Consumer<Row> action) {
    long mostRows = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CELL / Math.max(1, columns);
    long count = 0;
    try (Rows rows = new Rows(source, layout.delimiter(), format.skippedLines)) {
      while (rows.hasNext()) {
        Row row = requireNonNull(rows.next());
        if (!layout.isBelowTop(row) || skipped.test(row)) {
          continue;
        }
        if (row.width() != layout.width()) {
          throw new InputException(name(), row.line(), 0, layout.describeMismatch(row));
        }
        if (++count > mostRows) {
          throw new InputException(
              name(),
              "the heap has room for %d rows of %d columns; allow more with, for example, LFF_JAVA_OPTS=-Xmx8g"
                  .formatted(mostRows, columns));
        }
        action.accept(row);
      }
    }
    if (count == 0) {
      throw problem("there are no rows under the header");
    }
  }

  private void requireEmpty(Row row, int position) {
    if (!row.cell(position).isEmpty()) {
      throw problem(
          "column %d has no name; give --drop %s, name it with --columns, or --skip a title"
              .formatted(position + 1, layout.label(position)));
    }
  }

  private void warnOfEncoding(List<Survey> surveys, Consumer<String> warnings) {
    for (Survey survey : surveys) {
      Survey.Witness witness = survey.firstBeyondAscii();
      boolean inName = !Cells.isAscii(survey.column.name());
      if (inName || witness != null) {
        String text = witness != null ? witness.cell() : survey.column.name();
        int line = witness != null ? witness.line() : layout.line();
        warnings.accept(
            "%s:%d: %s may be misread: %s"
                .formatted(name(), line, Rows.shown(text), ENCODING_ADVICE));
        return;
      }
    }
  }

  private InputException problem(String problem) {
    return new InputException(name(), layout.line(), 0, problem);
  }
}

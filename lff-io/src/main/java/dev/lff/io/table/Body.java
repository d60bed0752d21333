package dev.lff.io.table;

import static java.util.Objects.requireNonNull;

import dev.lff.io.InputException;
import dev.lff.io.internal.TextSource;
import dev.lff.io.table.Rows.Row;
import dev.lff.io.table.TableFormat.Decimal;
import dev.lff.regression.Dataset;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads chosen columns from the rows under a table's header. */
final class Body {
  /** A value is held while it is collected, as an array, and in the data set. */
  private static final int HEAP_BYTES_PER_CELL = 32;

  /** The last row that is not blank, and its position among those that were read. */
  private record End(Row row, int position) {}

  private final TextSource source;
  private final TableFormat format;
  private final Heading heading;
  private final Layout layout;

  Body(TextSource source, TableFormat format, Heading heading) {
    this.source = source;
    this.format = format;
    this.heading = heading;
    layout = heading.layout();
  }

  /** Takes two passes, since the last row can decide how the first is read. */
  Dataset read(List<Survey> surveys, Predicate<Row> skipped, List<Integer> mustBeEmpty) {
    return read(surveys, skipped, mustBeEmpty, unused -> {});
  }

  /** Also shows each row that is kept to a witness. */
  Dataset read(
      List<Survey> surveys,
      Predicate<Row> skipped,
      List<Integer> mustBeEmpty,
      Consumer<Row> witness) {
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
    End end =
        scan(
            skipped,
            surveys.size(),
            row -> {
              witness.accept(row);
              for (int i = 0; i < readers.size(); i++) {
                readers.get(i).read(row.cell(surveys.get(i).column.position()), row.line());
              }
            });
    Dataset.Builder columns = Dataset.builder();
    readers.forEach(reader -> reader.addTo(columns));
    Dataset data = columns.build();
    if (format.totals == null && TotalsRow.isLikely(end.row(), data, end.position())) {
      throw new InputException(
          heading.file(),
          end.row().line(),
          0,
          "this row holds the sums of the rows above it; give --totals to leave it out, or --no-totals if it is data");
    }
    return data;
  }

  private ColumnReader reader(Survey survey, Decimal mark) {
    return survey.isText()
        ? new CategoryReader(survey, source.encodingIsGuessed())
        : new NumberReader(survey, mark);
  }

  private End scan(Predicate<Row> skipped, int columns, Consumer<Row> action) {
    long mostRows = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CELL / Math.max(1, columns);
    int count = 0;
    End end = null;
    int totalsLine = Boolean.TRUE.equals(format.totals) ? lastFilledLine() : Integer.MAX_VALUE;
    try (Rows rows = new Rows(source, layout.delimiter(), format.skippedLines)) {
      while (rows.hasNext()) {
        Row row = requireNonNull(rows.next());
        if (!layout.isBelowTop(row) || row.line() >= totalsLine || skipped.test(row)) {
          continue;
        }
        if (row.width() != layout.width()) {
          throw new InputException(heading.file(), row.line(), 0, layout.describeMismatch(row));
        }
        if (++count > mostRows) {
          throw new InputException(
              heading.file(),
              "the heap has room for %d rows of %d columns; allow more with, for example, LFF_JAVA_OPTS=-Xmx8g"
                  .formatted(mostRows, columns));
        }
        action.accept(row);
        if (end == null || !row.isBlank()) {
          end = new End(row, count - 1);
        }
      }
    }
    if (end == null) {
      throw heading.problem("there are no rows under the header");
    }
    return end;
  }

  int lastFilledLine() {
    int line = 0;
    try (Rows rows = new Rows(source, layout.delimiter(), format.skippedLines)) {
      while (rows.hasNext()) {
        Row row = requireNonNull(rows.next());
        line = row.isBlank() ? line : row.line();
      }
    }
    return line;
  }

  private void requireEmpty(Row row, int position) {
    if (!row.cell(position).isEmpty()) {
      throw heading.problem(
          "column %d has no name; give --drop %s, name it with --columns, or --skip a title"
              .formatted(position + 1, layout.label(position)));
    }
  }
}

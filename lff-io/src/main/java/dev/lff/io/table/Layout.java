package dev.lff.io.table;

import dev.lff.io.InputException;
import dev.lff.io.internal.TextSource;
import dev.lff.io.table.Rows.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a table's cells lie.
 *
 * @param line the line of the header or, if there is none, of the first row
 * @param names one for each cell of a row, and empty for a column without a name
 * @param hasIndex whether the first column only labels the rows
 */
record Layout(char delimiter, int line, boolean hasHeader, List<String> names, boolean hasIndex) {
  /** What pandas and readr call an index that they have read back. */
  private static final Pattern INDEX_NAME = Pattern.compile("|Unnamed: 0|\\.\\.\\.1");

  static Layout of(TextSource source, TableFormat format) {
    Sample sample = Sample.of(source, format);
    if (sample.rows().isEmpty()) {
      try (Rows rows = new Rows(source, sample.delimiter(), format.skippedLines)) {
        rows.forEachRemaining(unused -> {}); // A broken first row is the better thing to report.
      }
      throw new InputException(source.name(), "the file is empty");
    }
    HeaderSearch.Top top =
        new HeaderSearch(source.name(), sample, format.header).find(format.requiredNames);
    int line = top.row().line();
    List<Row> body =
        sample.regularRows().stream().filter(row -> !top.isHeader() || row.line() > line).toList();
    int usedWidth = body.stream().mapToInt(Row::usedWidth).max().orElse(0);
    List<String> names = new ArrayList<>();
    if (!format.names.isEmpty()) {
      if (format.names.size() < usedWidth || format.names.size() > sample.width()) {
        throw new InputException(
            source.name(),
            line,
            0,
            "the table has %d columns, but --columns names %d"
                .formatted(sample.width(), format.names.size()));
      }
      names.addAll(format.names);
    } else if (top.isHeader()) {
      names.addAll(headerNames(top.row(), sample, body, usedWidth));
    } else {
      IntStream.range(0, usedWidth).mapToObj(ColumnNames::positional).forEach(names::add);
    }
    // Writers differ in whether a delimiter ends the header, the rows or both.
    while (names.size() >= usedWidth && names.size() < sample.width()) {
      names.add("");
    }
    while (names.size() > sample.width() && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    boolean hasIndex = INDEX_NAME.matcher(names.get(0)).matches() && startsWithLabels(body);
    if (hasIndex) {
      names.set(0, "");
    }
    requireDistinct(names, source.name(), line);
    return new Layout(sample.delimiter(), line, top.isHeader(), List.copyOf(names), hasIndex);
  }

  int width() {
    return names.size();
  }

  /** Returns the name that selects a column, even one that has none in the header. */
  String label(int position) {
    return names.get(position).isEmpty() ? ColumnNames.positional(position) : names.get(position);
  }

  boolean isBelowTop(Row row) {
    return hasHeader ? row.line() > line : row.line() >= line;
  }

  String describeMismatch(Row row) {
    String separators =
        switch (delimiter) {
          case ',' -> "commas";
          case ';' -> "semicolons";
          case '\t' -> "tabs";
          case TableFormat.SPACES -> "spaces";
          default -> "'" + delimiter + "'";
        };
    return "cells separated by %s: %d in this row, but %d in the %s on line %d; correct the row, or see --delimiter and --skip"
        .formatted(separators, row.width(), width(), hasHeader ? "header" : "first row", line);
  }

  private static List<String> headerNames(
      Row header, Sample sample, List<Row> body, int usedWidth) {
    List<String> names = new ArrayList<>(ColumnNames.uncommented(header, sample.width()).cells());
    // R's write.table leaves the row names out of the header. With commas, a header that is one
    // short may as well stand above decimal commas, so there the labels have to count the rows.
    boolean lacksIndex =
        names.size() > 1
            && names.size() == usedWidth - 1
            && body.size() > 1
            && (countsRows(body) || (sample.delimiter() != ',' && startsWithWords(body)));
    if (lacksIndex) {
      names.add(0, "");
    }
    return names;
  }

  private static boolean countsRows(List<Row> body) {
    return IntStream.range(0, body.size())
        .allMatch(i -> body.get(i).cell(0).equals(String.valueOf(i + 1)));
  }

  private static boolean startsWithWords(List<Row> body) {
    return startsWithLabels(body) && body.stream().noneMatch(row -> Cells.isWhole(row.cell(0)));
  }

  /** Labels are distinct, and are whole numbers or words. */
  private static boolean startsWithLabels(List<Row> body) {
    Set<String> seen = new HashSet<>();
    return body.stream()
        .map(row -> row.cell(0))
        .allMatch(cell -> seen.add(cell) && (Cells.isWhole(cell) || !Cells.resemblesNumber(cell)));
  }

  private static void requireDistinct(List<String> names, String file, int line) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(name)) {
        throw new InputException(
            file,
            line,
            0,
            "there are two columns named " + Rows.shown(name) + "; --columns can rename them");
      }
    }
  }
}

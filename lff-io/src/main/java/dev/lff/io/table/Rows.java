package dev.lff.io.table;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.AbstractIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lff.io.InputException;
import dev.lff.io.internal.TextSource;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of trimmed cells. */
final class Rows extends AbstractIterator<Rows.Row> implements AutoCloseable {
  /** The cells that start on a line, which counts from 1. */
  record Row(int line, List<String> cells) {
    boolean isBlank() {
      return usedWidth() == 0;
    }

    int width() {
      return cells.size();
    }

    /** The width without the empty cells at the end. */
    int usedWidth() {
      int width = width();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    /** Returns an empty cell beyond the row's end. */
    String cell(int position) {
      return position < width() ? cells.get(position) : "";
    }
  }

  private static final int SHOWN_LENGTH = 60;

  /** Joined files and some exports leave byte-order marks and zero-width spaces in cells. */
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\uFEFF\u200B")).precomputed();

  private final TextSource source;
  private final Reader text;
  private final Iterator<CsvRecord> records;
  private int line;

  Rows(TextSource source, char delimiter, int skippedLines) {
    this.source = source;
    boolean spaced = delimiter == TableFormat.SPACES;
    text = new TidyText(source.open(), spaced, skippedLines);
    records =
        CsvReader.builder()
            .fieldSeparator(spaced ? '\t' : delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .skipEmptyLines(false)
            .ofCsvRecord(text)
            .iterator();
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  /** Returns a cell in quotes, short and on one line, for a message. */
  static String shown(String cell) {
    String printable = CharMatcher.javaIsoControl().replaceFrom(cell, ' ');
    return "'" + Ascii.truncate(printable, SHOWN_LENGTH, "...") + "'";
  }

  @Override
  protected @Nullable Row computeNext() {
    List<String> cells = nextCells();
    if (cells.equals(List.of(TidyText.END))) {
      return endOfData();
    }
    if (cells.get(cells.size() - 1).contains(TidyText.END)) {
      throw new InputException(source.name(), line, 0, "a quote is opened here and never closed");
    }
    return new Row(line, cells);
  }

  private List<String> nextCells() {
    try {
      CsvRecord record = records.next();
      line = (int) record.getStartingLineNumber();
      String[] cells = new String[record.getFieldCount()];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = PADDING.trimFrom(record.getField(i));
      }
      return List.of(cells);
    } catch (UncheckedIOException e) {
      throw source.failure(new IOException(e.getMessage(), e));
    } catch (CsvParseException e) {
      Throwable reason = e.getCause() == null ? e : e.getCause();
      String summary = String.valueOf(reason.getMessage()).lines().findFirst().orElse("");
      throw new InputException(source.name(), line + 1, 0, "this is not valid CSV: " + summary);
    }
  }
}

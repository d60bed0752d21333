package dev.lff.io.table;

import java.io.IOException;
import java.io.Reader;

/**
 * Prepares text for the CSV parser, and keeps its line numbers. Every line ends in {@code \n},
 * skipped lines are emptied, blank lines at the end are dropped, and {@link #END} follows.
 */
final class TidyText extends Reader {
  /**
   * A last line that no text file holds. FastCSV lets an open quote swallow the rest of a file, and
   * this line turning up inside a cell gives that away.
   */
  static final String END = "\0";

  private static final int CHUNK = 1 << 13;
  private static final char DOS_END_OF_FILE = 0x1a;

  private final Reader in;
  private final boolean spaced;
  private final char[] chunk = new char[CHUNK];
  private final StringBuilder tidied = new StringBuilder();

  /** How much of the tidied text is sure not to be blank space at the end. */
  private int ready;

  private int linesToSkip;
  private char previous;
  private boolean ended;
  private boolean lineHasCell;
  private boolean inCell;
  private boolean cellIsQuoted;
  private boolean inQuotes;

  /** If {@code spaced}, each run of spaces and tabs between two cells becomes one tab. */
  TidyText(Reader in, boolean spaced, int skippedLines) {
    this.in = in;
    this.spaced = spaced;
    linesToSkip = skippedLines;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (ready == 0 && !ended) {
      fill();
    }
    if (ready == 0) {
      return -1;
    }
    int count = Math.min(length, ready);
    tidied.getChars(0, count, buffer, offset);
    tidied.delete(0, count);
    ready -= count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void fill() throws IOException {
    int count = in.read(chunk);
    if (count < 0) {
      ended = true;
      tidied.setLength(0);
      ready = tidied.append('\n').append(END).length();
    } else if (tidied.length() > CHUNK) {
      ready = tidied.length(); // Endless blank space must not fill the heap.
    }
    for (int i = 0; i < count; i++) {
      int end = spaced || linesToSkip > 0 ? i : endOfOrdinary(i, count);
      if (end > i) {
        ready = tidied.append(chunk, i, end - i).length();
        previous = chunk[end - 1];
        i = end - 1;
        continue;
      }
      char c = chunk[i];
      if (c != '\uFEFF' && c != DOS_END_OF_FILE && !(c == '\n' && previous == '\r')) {
        accept(c == '\r' ? '\n' : c);
      }
      previous = c;
    }
  }

  /** Finds a run that needs no tidying, and so can be copied at once. */
  private int endOfOrdinary(int start, int count) {
    int end = start;
    while (end < count && chunk[end] > ' ' && chunk[end] != '\uFEFF') {
      end++;
    }
    return end;
  }

  private void accept(char c) {
    if (linesToSkip > 0) {
      if (c == '\n') {
        linesToSkip--;
        append(c);
      }
    } else if (spaced) {
      acceptSpaced(c);
    } else {
      append(c);
    }
  }

  private void acceptSpaced(char c) {
    if (!inQuotes && (c == ' ' || c == '\t' || c == '\n')) {
      inCell = false;
      if (c == '\n') {
        lineHasCell = false;
        append(c);
      }
      return;
    }
    if (!inCell) {
      if (lineHasCell) {
        append('\t');
      }
      lineHasCell = true;
      inCell = true;
      cellIsQuoted = c == '"';
    }
    inQuotes ^= cellIsQuoted && c == '"';
    append(c);
  }

  private void append(char c) {
    tidied.append(c);
    if (c != ' ' && c != '\n') {
      ready = tidied.length();
    }
  }
}

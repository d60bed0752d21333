package dev.lff.cli;

import dev.lff.cli.display.TextWidth;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints aligned columns for a person. */
final class TextTable {
  private TextTable() {}

  /** Takes an l or an r for each column. A table without rows prints nothing. */
  static void print(
      List<String> header, String alignment, List<List<String>> body, PrintWriter out) {
    if (!body.isEmpty()) {
      printTight(header, alignment, body, out);
      out.println();
    }
  }

  /** As {@link #print}, with no blank line after it. */
  static void printTight(
      List<String> header, String alignment, List<List<String>> body, PrintWriter out) {
    lines(header, alignment, body).forEach(out::println);
  }

  /** Returns the header's line, and then one for each row. */
  static List<String> lines(List<String> header, String alignment, List<List<String>> body) {
    List<List<String>> rows =
        Stream.concat(Stream.of(header), body.stream())
            .map(row -> row.stream().map(TextWidth::printable).toList())
            .toList();
    int[] widths = new int[header.size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], TextWidth.of(row.get(i)));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - TextWidth.of(row.get(i)));
        cells.add(alignment.charAt(i) == 'l' ? row.get(i) + padding : padding + row.get(i));
      }
      lines.add(String.join("  ", cells).stripTrailing());
    }
    return lines;
  }
}

package dev.lff.io.table;

import dev.lff.io.table.Rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How columns are named, and how names are compared. */
final class ColumnNames {
  private static final Pattern POSITIONAL = Pattern.compile("column([1-9]\\d{0,5})");

  private ColumnNames() {}

  /** Returns the name of a column that has none. Positions count from 0, and names from 1. */
  static String positional(int position) {
    return "column" + (position + 1);
  }

  /** The inverse of {@link #positional}, or -1 for any other name. */
  static int position(String name) {
    Matcher matcher = POSITIONAL.matcher(name);
    return matcher.matches() ? Integer.parseInt(matcher.group(1)) - 1 : -1;
  }

  /** Removes the "#" that NumPy puts before a header of the given width. */
  static Row uncommented(Row header, int width) {
    List<String> cells = new ArrayList<>(header.cells());
    if (header.cell(0).equals("#") && header.width() == width + 1) {
      cells.remove(0);
    }
    return new Row(header.line(), cells);
  }
}

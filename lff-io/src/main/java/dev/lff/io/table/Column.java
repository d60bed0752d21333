package dev.lff.io.table;

import dev.lff.io.InputException;

/** A column to read: its position in the file, from 0, and its name in the result. */
record Column(String file, int position, String name) {
  InputException gap(String cell, int line) {
    String reason = "but every row needs a value there";
    return cell.isEmpty()
        ? new InputException(
            file, line, 0, "column %s is empty, %s".formatted(Rows.shown(name), reason))
        : refusal(cell, line, reason);
  }

  InputException refusal(String cell, int line, String reason) {
    return new InputException(
        file,
        line,
        0,
        "column %s holds %s, %s".formatted(Rows.shown(name), Rows.shown(cell), reason));
  }
}

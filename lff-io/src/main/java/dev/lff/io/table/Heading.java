package dev.lff.io.table;

import com.google.common.collect.Sets;
import dev.lff.core.internal.Names;
import dev.lff.io.InputException;
import dev.lff.io.internal.LooseNames;
import dev.lff.io.internal.TextSource;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table's columns, found by name. A fault in a name is placed on the header's line.
 *
 * @param hasDeclaredNames whether the user named the columns
 */
record Heading(TextSource source, Layout layout, boolean hasDeclaredNames) {
  static final String ENCODING_ADVICE =
      "the file is not UTF-8, and was read as Windows-1252; --encoding names its code page";

  String file() {
    return source.name();
  }

  List<String> names() {
    return layout.names().stream().filter(name -> !name.isEmpty()).toList();
  }

  boolean isPositional() {
    return !layout.hasHeader() && !hasDeclaredNames;
  }

  String spelling(String name) {
    return layout.label(position(name));
  }

  /** Returns the names that have a column. One that spells a name exactly stands for no other. */
  List<String> having(List<String> names) {
    Set<String> keys = names().stream().map(LooseNames::key).collect(Collectors.toSet());
    Set<String> exact = Sets.intersection(Set.copyOf(names()), Set.copyOf(names));
    return names.stream()
        .filter(
            name ->
                exact.contains(name)
                    || (keys.contains(LooseNames.key(name)) && !exact.contains(spelling(name))))
        .toList();
  }

  int position(String name) {
    if (!name.isEmpty() && layout.names().contains(name)) {
      return layout.names().indexOf(name);
    }
    String key = LooseNames.key(name);
    int[] matches =
        IntStream.range(0, layout.width())
            .filter(position -> LooseNames.key(layout.label(position)).equals(key))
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
                  name, mayBeMisread ? ": " + ENCODING_ADVICE : Names.suggestion(name, names())));
    }
    return matches[0];
  }

  InputException problem(String problem) {
    return new InputException(file(), layout.line(), 0, problem);
  }
}

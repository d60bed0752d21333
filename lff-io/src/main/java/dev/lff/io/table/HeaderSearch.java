package dev.lff.io.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.CharMatcher;
import dev.lff.io.InputException;
import dev.lff.io.internal.LooseNames;
import dev.lff.io.table.Rows.Row;
import dev.lff.io.table.TableFormat.Header;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells titles, the header and the data apart: a header has words where the data have numbers. */
final class HeaderSearch {
  /** The first row of a table, below any title. */
  record Top(Row row, boolean isHeader) {}

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  private final String file;
  private final Sample sample;
  private final Header declared;
  private final List<Integer> numeric;

  HeaderSearch(String file, Sample sample, Header declared) {
    this.file = file;
    this.sample = sample;
    this.declared = declared;
    List<Row> regular = sample.regularRows();
    List<Row> body = regular.subList(regular.size() > 1 ? 1 : 0, regular.size());
    numeric =
        IntStream.range(0, sample.width())
            .filter(position -> holdsNumbers(body, position))
            .boxed()
            .toList();
  }

  Top find(List<String> requiredNames) {
    List<Row> rows = sample.rows();
    Row first = rows.stream().filter(row -> !isComment(row)).findFirst().orElse(rows.get(0));
    if (declared == Header.ABSENT) {
      return new Top(first, false);
    }
    Optional<Row> named = naming(requiredNames);
    if (named.isPresent()) {
      return new Top(named.get(), true);
    }
    if (numeric.isEmpty()) {
      return amongWords();
    }
    List<Row> names = rows.stream().takeWhile(row -> !isData(row)).filter(this::isNames).toList();
    if (!names.isEmpty()) {
      return new Top(fullest(names), true);
    }
    if (declared == Header.PRESENT) {
      return new Top(first, true);
    }
    if (count(first, HeaderSearch::isWord) > 0) {
      if (first.width() != sample.width()) {
        return new Top(first, true); // Reading will report the first row that is wider or narrower.
      }
      throw doubt(first, "it has both words and numbers above columns of numbers");
    }
    if (declared == Header.DETECTED) {
      requirePlainData(first);
    }
    return new Top(first, false);
  }

  /** Only rows too sparse to hold the required columns are passed over, so no data is lost. */
  private Optional<Row> naming(List<String> required) {
    Set<String> keys = required.stream().map(LooseNames::key).collect(toImmutableSet());
    return sample.rows().stream()
        .filter(row -> !keys.isEmpty() && filledCells(row) >= keys.size())
        .findFirst()
        .filter(
            row ->
                row.cells().stream()
                    .map(LooseNames::key)
                    .collect(toImmutableSet())
                    .containsAll(keys))
        .filter(row -> count(row, HeaderSearch::isNumber) == 0);
  }

  private static long filledCells(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  private Top amongWords() {
    Row first = sample.regularRows().get(0);
    if (declared == Header.PRESENT) {
      return new Top(first, true);
    }
    if (declared == Header.UNLIKELY) {
      return new Top(first, ColumnNames.position(first.cell(0)) >= 0);
    }
    if (IntStream.range(0, first.width()).anyMatch(position -> recurs(first, position))) {
      throw doubt(first, "its words also occur below it");
    }
    return new Top(first, true);
  }

  private Row fullest(List<Row> candidates) {
    Comparator<Row> byFullness =
        Comparator.comparingLong(HeaderSearch::filledCells).thenComparing(row -> !isComment(row));
    List<Row> plain = candidates.stream().filter(row -> !isComment(row)).toList();
    // "#" may itself be a name, so a comment still competes with a title.
    List<Row> ranked =
        (plain.contains(candidates.get(candidates.size() - 1)) ? plain : candidates)
            .stream().sorted(byFullness.reversed()).toList();
    Row best = ranked.get(0);
    if (ranked.size() > 1 && byFullness.compare(best, ranked.get(1)) == 0) {
      int later = ranked.get(1).line();
      throw new InputException(
          file,
          best.line(),
          0,
          "this line or line %d may be the header; give --skip %d for the latter, or remove it"
              .formatted(later, later - 1));
    }
    Row last = candidates.get(candidates.size() - 1);
    if (last.line() > best.line() && declared != Header.PRESENT) {
      throw new InputException(
          file,
          last.line(),
          0,
          "this row has words and no number above the columns of numbers; remove it if it gives units, or give --header if it is data");
    }
    return best;
  }

  /** Years, wavelengths and the names that pandas makes up are headers that look like data. */
  private void requirePlainData(Row first) {
    List<String> cells = numeric.stream().map(first::cell).filter(c -> !c.isEmpty()).toList();
    if (cells.size() > 1 && cells.stream().allMatch(Cells::isWhole)) {
      long[] values = cells.stream().mapToLong(Long::parseLong).toArray();
      boolean rises = IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
      boolean counts = values[values.length - 1] - values[0] == values.length - 1;
      boolean standsOut =
          sample.rows().size() > 1
              && sample.rows().stream()
                  .filter(row -> row.line() > first.line())
                  .allMatch(row -> count(row, Cells::isWhole) < cells.size());
      if (rises && (standsOut || (counts && (values.length > 2 || values[0] == 0)))) {
        throw doubt(first, "its whole numbers rise, as years or column numbers do");
      }
    }
    for (int position = 0; position < first.width(); position++) {
      if (isWord(first.cell(position)) && !recurs(first, position)) {
        throw doubt(first, Rows.shown(first.cell(position)) + " does not occur below it");
      }
    }
  }

  private boolean recurs(Row first, int position) {
    String cell = first.cell(position);
    return !cell.isEmpty()
        && sample.rows().stream()
            .anyMatch(row -> row.line() > first.line() && row.cell(position).equals(cell));
  }

  private boolean isData(Row row) {
    return row.width() == sample.width()
        && count(row, HeaderSearch::isWord) == 0
        && count(row, HeaderSearch::isNumber) > 0;
  }

  private boolean isNames(Row row) {
    Row names = ColumnNames.uncommented(row, sample.width());
    return names.usedWidth() <= sample.width()
        && names.width() >= sample.width() - 1
        && names.cells().stream().anyMatch(HeaderSearch::isWord)
        && count(names, HeaderSearch::isNumber) == 0
        && (names.width() < sample.width() || count(names, HeaderSearch::isWord) > 0);
  }

  /** Counts among the columns of numbers. */
  private long count(Row row, Predicate<String> kind) {
    return numeric.stream().map(row::cell).filter(kind).count();
  }

  private InputException doubt(Row row, String reason) {
    return new InputException(
        file,
        row.line(),
        0,
        "this row may be a header or data: " + reason + "; give --header or --no-header");
  }

  private static boolean holdsNumbers(List<Row> rows, int position) {
    int numbers = 0;
    int words = 0;
    for (Row row : rows) {
      if (isNumber(row.cell(position))) {
        numbers++;
      } else if (!Cells.isGapAmongNumbers(row.cell(position))) {
        words++;
      }
    }
    return numbers > 0 && numbers >= words;
  }

  private static boolean isComment(Row row) {
    return row.cell(0).equals("#") || row.cell(0).startsWith("# ");
  }

  /** "INF" is more often a name. */
  private static boolean isNumber(String cell) {
    return Cells.resemblesNumber(cell) && DIGIT.matchesAnyOf(cell);
  }

  private static boolean isWord(String cell) {
    return !isNumber(cell) && !Cells.isGapAmongNumbers(cell);
  }
}

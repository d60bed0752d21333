package dev.lff.io.table;

import dev.lff.core.internal.Names;
import dev.lff.io.internal.LooseNames;
import dev.lff.io.table.ColumnRoles.Role;
import dev.lff.regression.Dataset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column of categories and gaps. */
final class CategoryReader implements ColumnReader {
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("^(-?\\d++)\\.0$");

  private final Column column;
  private final Set<String> known;
  private final LooseNames names;
  private final boolean refusesUnknown;
  private final boolean refusesGaps;
  private final boolean encodingIsGuessed;
  private final List<@Nullable String> categories = new ArrayList<>();

  /** The category of each spelling, so that all its rows share one string. */
  private final Map<String, String> spellings = new HashMap<>();

  CategoryReader(Survey survey, boolean encodingIsGuessed) {
    column = survey.column;
    known = new LinkedHashSet<>(survey.known);
    names = new LooseNames(known);
    refusesUnknown = survey.role == Role.STATES;
    refusesGaps = survey.needsEveryCell;
    this.encodingIsGuessed = encodingIsGuessed;
    // A known category stands as it is spelled, even if it looks like a gap.
    known.forEach(category -> spellings.put(category, category));
  }

  @Override
  public void read(String cell, int line) {
    if (encodingIsGuessed && mayBeMisread(cell)) {
      throw column.refusal(cell, line, "which may be misread: " + Heading.ENCODING_ADVICE);
    }
    boolean isGap = !spellings.containsKey(cell) && Cells.isGap(cell);
    if (isGap && refusesGaps) {
      throw column.gap(cell, line);
    }
    categories.add(isGap ? null : spellings.computeIfAbsent(cell, unused -> match(cell, line)));
  }

  private String match(String cell, int line) {
    String category = names.spelling(category(cell));
    if (refusesUnknown && !known.contains(category)) {
      throw column.refusal(
          cell, line, "which is none of its states" + Names.suggestion(cell, known));
    }
    return category;
  }

  /** A wrong code page would hide a category from the model, or merge two. */
  private boolean mayBeMisread(String cell) {
    return known.isEmpty()
        ? cell.indexOf('\uFFFD') >= 0
        : !Cells.isAscii(cell)
            && !known.contains(names.spelling(cell))
            && !Cells.isGapAmongNumbers(cell);
  }

  // pandas writes the code 3 as "3.0" as soon as its column has a gap, and an accent can be encoded
  // in two ways.
  private static String category(String cell) {
    return WHOLE_WITH_POINT
        .matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
        .replaceFirst("$1");
  }

  @Override
  public void addTo(Dataset.Builder data) {
    data.add(column.name(), categories);
  }
}

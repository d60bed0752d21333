package dev.lff.io.table;

import dev.lff.regression.Dataset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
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
  private final boolean encodingIsGuessed;
  private final List<@Nullable String> categories = new ArrayList<>();

  /** The category of each spelling, so that all its rows share one string. */
  private final Map<String, String> spellings = new HashMap<>();

  /** Takes the categories that a model knows, which stand as they are spelled. */
  CategoryReader(Column column, List<String> known, boolean encodingIsGuessed) {
    this.column = column;
    this.known = Set.copyOf(known);
    this.encodingIsGuessed = encodingIsGuessed;
    known.forEach(category -> spellings.put(category, category));
  }

  @Override
  public void read(String cell, int line) {
    if (encodingIsGuessed && mayBeMisread(cell)) {
      throw column.refusal(cell, line, "which may be misread: " + Heading.ENCODING_ADVICE);
    }
    boolean isGap = !spellings.containsKey(cell) && Cells.isGap(cell);
    categories.add(isGap ? null : spellings.computeIfAbsent(cell, CategoryReader::category));
  }

  /** A wrong code page would hide a category from the model, or merge two. */
  private boolean mayBeMisread(String cell) {
    return known.isEmpty()
        ? cell.indexOf('\uFFFD') >= 0
        : !Cells.isAscii(cell) && !known.contains(cell) && !Cells.isGapAmongNumbers(cell);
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

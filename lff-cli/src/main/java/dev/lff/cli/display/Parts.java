package dev.lff.cli.display;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import dev.lff.core.Variable;
import dev.lff.inference.Part;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The parts of a query that have one form and lie in the same arrays, taken together.
 *
 * @param rank the largest among them
 */
public record Parts(String form, List<Variable> variables, int count, long rank, long points) {
  /** The headings of {@link #row}. */
  public static final List<String> HEADINGS =
      List.of("form", "variables", "parts", "rank", "points");

  private static final int MOST_NAMES = 8;

  /** Groups the parts of a posterior. Each mode of a hub stays on its own. */
  public static List<Parts> of(List<Part> parts) {
    record Key(Part.Form form, List<Family> families, int mode) {}
    Map<Key, List<Part>> groups = new LinkedHashMap<>();
    for (Part part : parts) {
      Key key =
          new Key(
              part.form(),
              part.variables().stream().map(Family::of).distinct().toList(),
              part.form() == Part.Form.LOW_RANK ? groups.size() : 0);
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(part);
    }
    return groups.values().stream().map(Parts::together).toList();
  }

  private static Parts together(List<Part> alike) {
    return new Parts(
        Ascii.toLowerCase(alike.get(0).form().name()),
        alike.stream().flatMap(part -> part.variables().stream()).distinct().toList(),
        alike.size(),
        alike.stream().mapToLong(Part::rank).max().orElseThrow(),
        alike.get(0).points());
  }

  /** Returns the cells of a table's row. */
  public List<String> row() {
    return List.of(
        form.replace('_', ' '),
        names(),
        String.valueOf(count),
        String.valueOf(rank),
        points == 0 ? "" : String.valueOf(points));
  }

  private String names() {
    Map<Family, List<Variable>> families = Family.group(variables);
    String first =
        families.entrySet().stream()
            .limit(MOST_NAMES)
            .map(
                family ->
                    family.getValue().size() == 1
                        ? family.getValue().get(0).name()
                        : family.getKey().name() + " (" + family.getValue().size() + ")")
            .collect(joining(", "));
    int more = families.size() - MOST_NAMES;
    return more > 0 ? first + " and " + more + " more" : first;
  }
}

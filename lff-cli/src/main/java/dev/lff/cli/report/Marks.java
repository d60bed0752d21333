package dev.lff.cli.report;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.lff.cli.display.Family;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The findings of a query, by scalar or array. */
final class Marks {
  /** More findings than this in one array are counted, and not listed. */
  private static final int FEW = 4;

  private final Map<Family, List<Mark>> byFamily = new LinkedHashMap<>();
  private final Evidence data;

  Marks(Evidence evidence, Set<Variable> forced, Evidence data) {
    this.data = data;
    evidence
        .findings()
        .forEach(
            (variable, finding) ->
                byFamily
                    .computeIfAbsent(Family.of(variable), unused -> new ArrayList<>())
                    .add(Mark.of(variable, finding, forced.contains(variable))));
  }

  Set<Family> families() {
    return byFamily.keySet();
  }

  List<Mark> of(Family family) {
    return byFamily.getOrDefault(family, List.of());
  }

  /** Returns the commonest kind in a family, if at least half of its members have a finding. */
  Optional<Mark.Kind> kind(Family family, int members) {
    return byKind(of(family)).entrySet().stream()
        .filter(unused -> 2 * of(family).size() >= members)
        .max(comparingInt(entry -> entry.getValue().size()))
        .map(Map.Entry::getKey);
  }

  /** Returns such phrases as "57 observed". */
  List<String> counts(Family array) {
    return byKind(of(array)).values().stream().map(Marks::count).toList();
  }

  /** Adds a label for each finding, or for many of an array. Data do not hide what a user added. */
  void list(Element parent) {
    byFamily.forEach(
        (family, marks) -> {
          list(parent, family, marks.stream().filter(this::isData).toList());
          list(parent, family, marks.stream().filter(mark -> !isData(mark)).toList());
        });
  }

  private static void list(Element parent, Family family, List<Mark> marks) {
    if (marks.size() <= FEW) {
      marks.forEach(mark -> parent.add("span", mark.kind().cssClass()).text(mark.statement()));
    } else {
      byKind(marks)
          .forEach(
              (kind, alike) ->
                  parent
                      .add("span", kind.cssClass())
                      .text(Labels.isolated(family.name()) + ": " + count(alike)));
    }
  }

  private boolean isData(Mark mark) {
    return data.findings().containsKey(mark.variable());
  }

  private static String count(List<Mark> alike) {
    return alike.size()
        + switch (alike.get(0).kind()) {
          case OBSERVED -> " observed";
          case PARTIAL -> " known in part";
          case FORCED -> " set by force";
        };
  }

  private static Map<Mark.Kind, List<Mark>> byKind(List<Mark> marks) {
    return marks.stream().collect(groupingBy(Mark::kind, TreeMap::new, toList()));
  }
}

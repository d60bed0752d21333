package dev.lff.io.network;

import dev.lff.io.InputException;
import dev.lff.io.internal.LooseNames;
import dev.lff.learning.Structure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The names and arcs of a text, with their places, so that a cycle can be given its line. */
final class Sketch {
  private record Arc(String parent, String child, int offset) {}

  private final Source source;
  private final Set<String> names = new LinkedHashSet<>();
  private final List<Arc> arcs = new ArrayList<>();

  Sketch(Source source) {
    this.source = source;
  }

  /** Adds a variable, and returns its name without what an editor may have slipped into it. */
  String add(String name, int offset) {
    String tidy = LooseNames.tidy(Source.BLANK.trimFrom(name));
    if (tidy.isEmpty()) {
      throw source.error(offset, "a variable needs a name");
    }
    names.add(tidy);
    return tidy;
  }

  void arc(String parent, String child, int offset) {
    arcs.add(new Arc(parent, child, offset));
  }

  Structure build() {
    if (names.isEmpty()) {
      throw new InputException(
          source.name(), "there is no arc; write 'Parent -> Child' on each line");
    }
    try {
      return withFirst(arcs.size());
    } catch (IllegalArgumentException cycle) {
      throw firstCycle(cycle);
    }
  }

  /** Bisects for the arc that closes a cycle. */
  private InputException firstCycle(IllegalArgumentException ofAll) {
    IllegalArgumentException cycle = ofAll;
    int acyclic = 0;
    int cyclic = arcs.size();
    while (cyclic - acyclic > 1) {
      int middle = (acyclic + cyclic) / 2;
      try {
        withFirst(middle);
        acyclic = middle;
      } catch (IllegalArgumentException earlier) {
        cycle = earlier;
        cyclic = middle;
      }
    }
    return source.error(arcs.get(cyclic - 1).offset(), String.valueOf(cycle.getMessage()));
  }

  private Structure withFirst(int count) {
    Structure.Builder structure = Structure.builder();
    names.forEach(structure::add);
    arcs.subList(0, count).forEach(arc -> structure.arc(arc.parent(), arc.child()));
    return structure.build();
  }
}

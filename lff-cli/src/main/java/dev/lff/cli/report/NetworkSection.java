package dev.lff.cli.report;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.lff.cli.display.Family;
import dev.lff.network.Network;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;

/** Shows a network whole, and if it is large, first the part that a query is about. */
final class NetworkSection {
  /** Up to this many variables can be read in one picture. */
  private static final int SMALL = 60;

  private static final int EXCERPT = 24;

  /** The layout of more variables and arcs than this takes long, and shows little. */
  private static final int MOST_PARTS = 3000;

  private NetworkSection() {}

  /** The anchors are the ids of the variables' cards, for those that have one. */
  static void fill(Element section, Network network, Marks marks, Map<Family, String> anchors) {
    Plates plates = new Plates(network);
    addLegend(section, plates, marks);
    GraphPicture picture = new GraphPicture(plates, marks, anchors);
    Set<Family> all = plates.nodes();
    // Every variable is a target by default, which says nothing about where to look.
    Stream<Family> targets =
        anchors.size() <= EXCERPT / 2 ? anchors.keySet().stream() : Stream.empty();
    List<Family> centres =
        Stream.concat(targets, marks.families().stream()).distinct().limit(EXCERPT / 2).toList();
    Element whole = section;
    if (all.size() > SMALL && !centres.isEmpty()) {
      Set<Family> near = surroundings(plates, centres);
      section
          .add("p", "note")
          .text(
              "An excerpt: %s of %s variables around the query, and the arcs among them."
                  .formatted(near.size(), all.size()));
      picture.addTo(section, "excerpt", near);
      whole = section.add("details");
      whole.add("summary").text("The whole network");
    }
    int arcs = plates.arcs();
    if (all.size() + arcs <= MOST_PARTS) {
      picture.addTo(whole, "whole", all);
    } else {
      whole
          .add("p", "note")
          .text(
              "With %s variables and %s arcs, it is too large to draw. 'lff convert' saves it as DOT."
                  .formatted(all.size(), arcs));
    }
  }

  private static void addLegend(Element section, Plates plates, Marks marks) {
    Element legend = section.add("p", "legend");
    marks.families().stream()
        .flatMap(family -> marks.of(family).stream())
        .map(Mark::kind)
        .distinct()
        .sorted()
        .forEach(kind -> Page.key(legend, kind.cssClass(), kind.meaning()));
    legend.add("span").text("Square corners: named states. Round: numbers.");
    if (plates.nodes().stream().anyMatch(Family::isArray)) {
      legend.add("span").text("A box is an array; a loop, that its elements depend on each other.");
    }
  }

  /** Searches breadth first, along arcs in either direction. */
  private static Set<Family> surroundings(Plates plates, List<Family> centres) {
    SetMultimap<Family, Family> children = LinkedHashMultimap.create();
    for (Family child : plates.nodes()) {
      plates.parents(child).forEach(parent -> children.put(parent, child));
    }
    Set<Family> found = new LinkedHashSet<>();
    Queue<Family> waiting = new ArrayDeque<>(centres);
    while (!waiting.isEmpty() && found.size() < EXCERPT) {
      Family next = waiting.remove();
      if (found.add(next)) {
        waiting.addAll(plates.parents(next));
        waiting.addAll(children.get(next));
      }
    }
    return found;
  }
}

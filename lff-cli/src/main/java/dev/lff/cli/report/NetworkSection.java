package dev.lff.cli.report;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.lff.core.Variable;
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
  static void fill(
      Element section, Network network, Map<Variable, Mark> marks, Map<Variable, String> anchors) {
    addLegend(section, marks);
    GraphPicture picture = new GraphPicture(network, marks, anchors);
    List<Variable> all = network.variables();
    // Every variable is a target by default, which says nothing about where to look.
    Stream<Variable> targets =
        anchors.size() <= EXCERPT / 2 ? anchors.keySet().stream() : Stream.empty();
    List<Variable> centres =
        Stream.concat(targets, marks.keySet().stream()).distinct().limit(EXCERPT / 2).toList();
    Element whole = section;
    if (all.size() > SMALL && !centres.isEmpty()) {
      Set<Variable> near = surroundings(network, centres);
      section
          .add("p", "note")
          .text(
              "An excerpt: %s of %s variables around the query, and the arcs among them."
                  .formatted(near.size(), all.size()));
      picture.addTo(section, "excerpt", near);
      whole = section.add("details");
      whole.add("summary").text("The whole network");
    }
    int arcs = all.stream().mapToInt(variable -> network.parents(variable).size()).sum();
    if (all.size() + arcs <= MOST_PARTS) {
      picture.addTo(whole, "whole", new LinkedHashSet<>(all));
    } else {
      whole
          .add("p", "note")
          .text(
              "With %s variables and %s arcs, it is too large to draw. 'lff convert' saves it as DOT."
                  .formatted(all.size(), arcs));
    }
  }

  private static void addLegend(Element section, Map<Variable, Mark> marks) {
    Element legend = section.add("p", "legend");
    marks.values().stream()
        .map(Mark::kind)
        .distinct()
        .sorted()
        .forEach(kind -> Page.key(legend, kind.cssClass(), kind.meaning()));
    legend.add("span").text("Square corners: named states. Round: numbers.");
  }

  /** Searches breadth first, along arcs in either direction. */
  private static Set<Variable> surroundings(Network network, List<Variable> centres) {
    SetMultimap<Variable, Variable> children = LinkedHashMultimap.create();
    for (Variable child : network.variables()) {
      network.parents(child).forEach(parent -> children.put(parent, child));
    }
    Set<Variable> found = new LinkedHashSet<>();
    Queue<Variable> waiting = new ArrayDeque<>(centres);
    while (!waiting.isEmpty() && found.size() < EXCERPT) {
      Variable next = waiting.remove();
      if (found.add(next)) {
        waiting.addAll(network.parents(next));
        waiting.addAll(children.get(next));
      }
    }
    return found;
  }
}

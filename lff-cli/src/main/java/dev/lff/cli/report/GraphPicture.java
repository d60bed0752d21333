package dev.lff.cli.report;

import static java.util.stream.Collectors.joining;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Network;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Draws a network, with its evidence and interventions marked. */
final class GraphPicture {

  private static final double LONGEST_LABEL = 190;
  private static final double LINE = 16;

  /** A wider picture is shrunk to fit the page, until the reader asks for its full size. */
  private static final double PAGE_WIDTH = 1150;

  private final Network network;
  private final Map<Variable, Mark> marks;
  private final Map<Variable, String> anchors;

  /** The anchors are the ids of the variables' cards, for those that have one. */
  GraphPicture(Network network, Map<Variable, Mark> marks, Map<Variable, String> anchors) {
    this.network = network;
    this.marks = marks;
    this.anchors = anchors;
  }

  /** Draws some of the variables and the arcs among them. The id must be unique on the page. */
  void addTo(Element parent, String id, Set<Variable> shown) {
    Attempt<GraphLayout> attempt = Attempt.of(() -> GraphLayout.of(network, shown, this::size));
    if (attempt.result().isPresent()) {
      draw(parent.add("div").set("id", id), id, attempt.result().get());
    } else {
      parent.add("p", "warning").text("The graph could not be laid out: " + attempt.failure());
    }
  }

  private void draw(Element frame, String id, GraphLayout layout) {
    GraphLayout.Size size = layout.size();
    if (size.width() > PAGE_WIDTH) {
      frame.add("input").set("type", "checkbox").set("id", id + "-size");
      frame.add("label").set("for", id + "-size").text(" Show at full size");
    }
    Element svg =
        frame
            .add("div", "graph")
            .add("svg")
            .set("aria-label", "The graph of the network")
            .set("width", size.width())
            .set("height", size.height())
            .set(
                "viewBox",
                "0 0 "
                    + Element.coordinate(size.width())
                    + " "
                    + Element.coordinate(size.height()));
    String arrow = id + "-arrow";
    addArrowHead(svg, arrow);
    layout.arcs().forEach((arc, route) -> addArc(svg, arrow, arc.target(), route));
    layout.boxes().forEach((variable, box) -> addNode(svg, variable, box));
  }

  private static void addArrowHead(Element svg, String id) {
    svg.add("defs")
        .add("marker")
        .set("id", id)
        .set("markerWidth", 7)
        .set("markerHeight", 6)
        .set("refX", 7)
        .set("refY", 3)
        .set("orient", "auto")
        .add("path")
        .set("d", "M0 0L7 3L0 6z");
  }

  private void addArc(Element svg, String arrow, Variable child, List<GraphLayout.Point> route) {
    Mark mark = marks.get(child);
    boolean isCut = mark != null && mark.kind() == Mark.Kind.FORCED;
    svg.add("polyline", isCut ? "arc cut" : "arc")
        .set("marker-end", "url(#" + arrow + ")")
        .set(
            "points",
            route.stream()
                .map(point -> Element.coordinate(point.x()) + "," + Element.coordinate(point.y()))
                .collect(joining(" ")));
  }

  private void addNode(Element svg, Variable variable, GraphLayout.Box box) {
    String anchor = anchors.get(variable);
    Mark mark = marks.get(variable);
    Element node =
        anchor == null ? svg.add("g", "node") : svg.add("a", "node").set("href", "#" + anchor);
    node.tooltip(mark == null ? variable.name() : mark.statement());
    GraphLayout.Point corner = box.corner();
    node.add("rect", mark == null ? "free" : mark.kind().cssClass())
        .box(corner.x(), corner.y(), box.size().width(), box.size().height())
        .set("rx", variable instanceof Discrete ? 2 : 14);
    List<String> lines = lines(variable);
    for (int i = 0; i < lines.size(); i++) {
      node.add("text")
          .set("x", corner.x() + box.size().width() / 2)
          .set("y", corner.y() + 6 + LINE * (i + 0.5))
          .text(lines.get(i));
    }
  }

  private GraphLayout.Size size(Variable variable) {
    List<String> lines = lines(variable);
    double widest = lines.stream().mapToDouble(Labels::width).max().orElseThrow();
    return new GraphLayout.Size(widest + 22, LINE * lines.size() + 12);
  }

  private List<String> lines(Variable variable) {
    String name = Labels.isolated(Labels.shortened(variable.name(), LONGEST_LABEL));
    Mark mark = marks.get(variable);
    return mark == null
        ? List.of(name)
        : List.of(name, Labels.shortened(mark.finding(), LONGEST_LABEL));
  }
}

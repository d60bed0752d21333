package dev.lff.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.graph.EndpointPair;
import dev.lff.cli.display.Family;
import dev.lff.cli.report.GraphLayout.Box;
import dev.lff.cli.report.GraphLayout.Point;
import dev.lff.cli.report.GraphLayout.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Draws a network, with a plate around each array, and its findings marked. */
final class GraphPicture {

  private static final double LONGEST_LABEL = 190;
  private static final double LINE = 16;

  /** A wider picture is shrunk to fit the page, until the reader asks for its full size. */
  private static final double PAGE_WIDTH = 1150;

  /** The room between a plate and its node. The count goes below, and a chain's loop above. */
  private static final double MARGIN = 14;

  private static final double COUNT = 22;
  private static final double LOOP = 28;

  private final Plates plates;
  private final Marks marks;
  private final Map<Family, String> anchors;

  /** The anchors are the ids of the nodes' cards, for those that have one. */
  GraphPicture(Plates plates, Marks marks, Map<Family, String> anchors) {
    this.plates = plates;
    this.marks = marks;
    this.anchors = anchors;
  }

  /** Draws some of the nodes and the arcs among them. The id must be unique on the page. */
  void addTo(Element parent, String id, Set<Family> shown) {
    Attempt<GraphLayout> attempt = Attempt.of(() -> GraphLayout.of(plates, shown, this::size));
    if (attempt.result().isPresent()) {
      draw(parent.add("div").set("id", id), id, attempt.result().get());
    } else {
      parent.add("p", "warning").text("The graph could not be laid out: " + attempt.failure());
    }
  }

  private void draw(Element frame, String id, GraphLayout layout) {
    Size size = layout.size();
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
    layout.boxes().forEach((family, box) -> addPlate(svg, arrow, family, box));
    layout.arcs().forEach((arc, route) -> addArc(svg, arrow, arc, route, layout));
    layout.boxes().forEach((family, box) -> addNode(svg, family, inner(family, box)));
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

  private void addPlate(Element svg, String arrow, Family family, Box box) {
    if (!family.isArray()) {
      return;
    }
    Point corner = box.corner();
    Element plate = svg.add("g", "plate");
    plate.add("rect").box(corner.x(), corner.y(), box.size().width(), box.size().height());
    plate
        .add("text")
        .set("x", corner.x() + box.size().width() - 6)
        .set("y", corner.y() + box.size().height() - 6)
        .text(count(family));
    if (plates.isChain(family)) {
      String start =
          Element.coordinate(corner.x() + box.size().width() / 2 + 8)
              + " "
              + Element.coordinate(corner.y() + LOOP);
      svg.add("path", "arc loop")
          .set("marker-end", "url(#" + arrow + ")")
          .set("d", "M" + start + "c14 -28 -30 -28 -16 0");
    }
  }

  private void addArc(
      Element svg, String arrow, EndpointPair<Family> arc, List<Point> route, GraphLayout layout) {
    List<Point> points = new ArrayList<>(route);
    // The layout knows only the plates, and an arc belongs to the node inside.
    if (arc.source().isArray()) {
      points.set(0, end(arc.source(), points.get(0), layout));
    }
    if (arc.target().isArray()) {
      int last = points.size() - 1;
      points.set(last, end(arc.target(), points.get(last), layout));
    }
    List<Mark> found = marks.of(arc.target());
    boolean isCut =
        found.size() == plates.members(arc.target()).size()
            && found.stream().allMatch(mark -> mark.kind() == Mark.Kind.FORCED);
    svg.add("polyline", isCut ? "arc cut" : "arc")
        .set("marker-end", "url(#" + arrow + ")")
        .set(
            "points",
            points.stream()
                .map(point -> Element.coordinate(point.x()) + "," + Element.coordinate(point.y()))
                .collect(joining(" ")));
  }

  private Point end(Family array, Point onPlate, GraphLayout layout) {
    Box plate = requireNonNull(layout.boxes().get(array));
    Box node = inner(array, plate);
    double share = (onPlate.y() - plate.corner().y()) / plate.size().height();
    return node.nearest(
        new Point(onPlate.x(), node.corner().y() + share * node.size().height()), 2);
  }

  private void addNode(Element svg, Family family, Box box) {
    String anchor = anchors.get(family);
    Element node =
        anchor == null ? svg.add("g", "node") : svg.add("a", "node").set("href", "#" + anchor);
    List<Mark> found = marks.of(family);
    node.tooltip(family.isArray() || found.isEmpty() ? family.name() : found.get(0).statement());
    Point corner = box.corner();
    node.add(
            "rect",
            marks
                .kind(family, plates.members(family).size())
                .map(Mark.Kind::cssClass)
                .orElse("free"))
        .box(corner.x(), corner.y(), box.size().width(), box.size().height())
        .set("rx", family.states().isEmpty() ? 14 : 2);
    List<String> lines = lines(family);
    for (int i = 0; i < lines.size(); i++) {
      node.add("text")
          .set("x", corner.x() + box.size().width() / 2)
          .set("y", corner.y() + 6 + LINE * (i + 0.5))
          .text(lines.get(i));
    }
  }

  /** Returns the place of a node within its plate, if it has one. */
  private Box inner(Family family, Box box) {
    if (!family.isArray()) {
      return box;
    }
    return new Box(
        new Point(box.corner().x() + MARGIN, box.corner().y() + above(family)),
        new Size(box.size().width() - 2 * MARGIN, box.size().height() - above(family) - COUNT));
  }

  private double above(Family array) {
    return plates.isChain(array) ? LOOP : MARGIN;
  }

  private Size size(Family family) {
    List<String> lines = lines(family);
    double width = lines.stream().mapToDouble(Labels::width).max().orElseThrow() + 22;
    double height = LINE * lines.size() + 12;
    return family.isArray()
        ? new Size(
            Math.max(Math.max(width, 44), Labels.width(count(family))) + 2 * MARGIN,
            height + above(family) + COUNT)
        : new Size(width, height);
  }

  private String count(Family array) {
    return "× " + plates.members(array).size();
  }

  private List<String> lines(Family family) {
    List<String> lines = new ArrayList<>();
    lines.add(Labels.isolated(Labels.shortened(family.name(), LONGEST_LABEL)));
    if (family.isArray()) {
      lines.addAll(marks.counts(family));
    } else {
      marks.of(family).forEach(mark -> lines.add(Labels.shortened(mark.finding(), LONGEST_LABEL)));
    }
    return lines;
  }
}

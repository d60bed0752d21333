package dev.lff.cli.report;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.graph.EndpointPair;
import com.google.common.primitives.Doubles;
import dev.lff.cli.display.Family;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Places the nodes of a network in layers, with each parent to the left of its children. */
record GraphLayout(Size size, Map<Family, Box> boxes, Map<EndpointPair<Family>, List<Point>> arcs) {
  record Point(double x, double y) {}

  record Size(double width, double height) {}

  record Box(Point corner, Size size) {
    /** Returns the nearest point that is not within a margin of the top or the bottom. */
    Point nearest(Point point, double margin) {
      return new Point(
          Doubles.constrainToRange(point.x(), corner.x(), corner.x() + size.width()),
          Doubles.constrainToRange(
              point.y(), corner.y() + margin, corner.y() + size.height() - margin));
    }
  }

  static GraphLayout of(Plates plates, Set<Family> shown, Function<Family, Size> sizes) {
    ElkNode graph = emptyGraph();
    Map<Family, ElkNode> nodes = Maps.toMap(shown, family -> node(graph, sizes.apply(family)));
    Map<EndpointPair<Family>, ElkEdge> edges = new LinkedHashMap<>();
    for (Family child : shown) {
      for (Family parent :
          Iterables.filter(
              plates.parents(child), each -> shown.contains(each) && !each.equals(child))) {
        edges.put(
            EndpointPair.ordered(parent, child),
            ElkGraphUtil.createSimpleEdge(nodes.get(parent), nodes.get(child)));
      }
    }
    new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());
    return new GraphLayout(
        box(graph).size(),
        Maps.transformValues(nodes, GraphLayout::box),
        Maps.transformValues(edges, GraphLayout::route));
  }

  private static ElkNode emptyGraph() {
    // This registers the options' defaults.
    LayoutMetaDataService.getInstance();
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
    graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 12.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 5.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 40.0);
    return graph;
  }

  private static ElkNode node(ElkNode graph, Size size) {
    ElkNode node = ElkGraphUtil.createNode(graph);
    node.setDimensions(size.width(), size.height());
    return node;
  }

  private static Box box(ElkNode node) {
    return new Box(
        new Point(node.getX(), node.getY()), new Size(node.getWidth(), node.getHeight()));
  }

  private static List<Point> route(ElkEdge edge) {
    ElkEdgeSection section = edge.getSections().get(0);
    List<Point> route = new ArrayList<>();
    route.add(new Point(section.getStartX(), section.getStartY()));
    section.getBendPoints().forEach(bend -> route.add(new Point(bend.getX(), bend.getY())));
    route.add(new Point(section.getEndX(), section.getEndY()));
    return route;
  }
}

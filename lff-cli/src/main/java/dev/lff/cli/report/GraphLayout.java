package dev.lff.cli.report;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.graph.EndpointPair;
import dev.lff.core.Variable;
import dev.lff.network.Network;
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

/** Places variables of a network in layers, with each parent to the left of its children. */
record GraphLayout(
    Size size, Map<Variable, Box> boxes, Map<EndpointPair<Variable>, List<Point>> arcs) {
  record Point(double x, double y) {}

  record Size(double width, double height) {}

  record Box(Point corner, Size size) {}

  static GraphLayout of(Network network, Set<Variable> shown, Function<Variable, Size> sizes) {
    ElkNode graph = emptyGraph();
    Map<Variable, ElkNode> nodes =
        Maps.toMap(shown, variable -> node(graph, sizes.apply(variable)));
    Map<EndpointPair<Variable>, ElkEdge> edges = new LinkedHashMap<>();
    for (Variable child : shown) {
      for (Variable parent : Iterables.filter(network.parents(child), shown::contains)) {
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

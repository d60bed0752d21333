package dev.lff.network;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** Orders variables by descent, or finds a cycle, in linear time and without recursion. */
final class Ancestry {
  /** A longer cycle is printed with its middle left out. */
  private static final int NAMES_SHOWN = 40;

  private Ancestry() {}

  /** Kahn's algorithm on arrays, since an unrolled model can have millions of arcs. */
  static List<Variable> parentsFirst(
      List<Variable> variables, Function<Variable, List<Variable>> parents) {
    int size = variables.size();
    Map<Variable, Integer> positions = Maps.newHashMapWithExpectedSize(size);
    variables.forEach(variable -> positions.put(variable, positions.size()));
    int[][] above = new int[size][];
    int[] childCounts = new int[size];
    for (int child = 0; child < size; child++) {
      List<Variable> its = parents.apply(variables.get(child));
      above[child] = new int[its.size()];
      for (int k = 0; k < its.size(); k++) {
        above[child][k] = requireNonNull(positions.get(its.get(k)));
        childCounts[above[child][k]]++;
      }
    }
    int[][] below = new int[size][];
    Arrays.setAll(below, parent -> new int[childCounts[parent]]);
    for (int child = size - 1; child >= 0; child--) {
      for (int parent : above[child]) {
        below[parent][--childCounts[parent]] = child;
      }
    }
    int[] waiting = new int[size];
    int[] order = new int[size];
    int placed = 0;
    for (int i = 0; i < size; i++) {
      waiting[i] = above[i].length;
      if (waiting[i] == 0) {
        order[placed++] = i;
      }
    }
    for (int next = 0; next < placed; next++) {
      for (int child : below[order[next]]) {
        if (--waiting[child] == 0) {
          order[placed++] = child;
        }
      }
    }
    if (placed < size) {
      List<Variable> cycle = cycle(graph(variables, parents));
      throw new InvalidNetworkException(cycle.get(0), "the network has a cycle: " + print(cycle));
    }
    return Arrays.stream(order).mapToObj(variables::get).toList();
  }

  private static Graph<Variable, DefaultEdge> graph(
      List<Variable> variables, Function<Variable, List<Variable>> parents) {
    Graph<Variable, DefaultEdge> graph = new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
    variables.forEach(graph::addVertex);
    variables.forEach(
        child -> parents.apply(child).forEach(parent -> graph.addEdge(parent, child)));
    return graph;
  }

  // A variable on a cycle has a child on a cycle, so a walk among them must come back on itself.
  private static List<Variable> cycle(Graph<Variable, DefaultEdge> graph) {
    Set<Variable> onCycles = new CycleDetector<>(graph).findCycles();
    Set<Variable> visited = new LinkedHashSet<>();
    Variable next = graph.vertexSet().stream().filter(onCycles::contains).findFirst().orElseThrow();
    while (visited.add(next)) {
      List<Variable> children = Graphs.successorListOf(graph, next);
      next = children.stream().filter(onCycles::contains).findFirst().orElseThrow();
    }
    List<Variable> walk = new ArrayList<>(visited);
    walk.add(next);
    return walk.subList(walk.indexOf(next), walk.size());
  }

  private static String print(List<Variable> cycle) {
    List<String> names = new ArrayList<>(Lists.transform(cycle, Variable::name));
    int hidden = names.size() - NAMES_SHOWN;
    if (hidden > 1) {
      names.subList(NAMES_SHOWN / 2, NAMES_SHOWN / 2 + hidden).clear();
      names.add(NAMES_SHOWN / 2, "(" + hidden + " more)");
    }
    return String.join(" -> ", names);
  }
}

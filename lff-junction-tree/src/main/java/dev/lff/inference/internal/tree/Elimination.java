package dev.lff.inference.internal.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import dev.lff.core.internal.Parallel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jspecify.annotations.Nullable;

/**
 * Triangulates an undirected graph by greedy elimination: next goes the vertex that a rule finds
 * cheapest (Kjærulff 1990). The time is nearly linear in the edges while the cliques stay small,
 * however many neighbours a few vertices have. The graph is not changed.
 */
public final class Elimination<V> {
  /**
   * The fill of a vertex with more neighbours is neither counted nor added, which would be
   * quadratic. It goes late anyway, and no table over so many could be stored.
   */
  public static final int MOST_NEIGHBOURS = 48;

  /** What makes a vertex cheap. */
  public enum Rule {
    /** The fewest new edges, weighted by their ends' sizes. */
    WEIGHTED_FILL,
    /** The fewest new edges. */
    FILL,
    /** The smallest clique. */
    CELLS
  }

  /**
   * A vertex, and its neighbours when it is eliminated. After a step with more than {@link
   * #MOST_NEIGHBOURS}, later ones may lack some.
   */
  public record Step<V>(V vertex, List<V> neighbours) {}

  private record Candidate<V>(V vertex, double cost, int age) {}

  /** The graph that is left. JGraphT's own takes a vertex's degree in time to remove an edge. */
  private final Map<V, Set<V>> adjacent = new LinkedHashMap<>();

  private int addedEdges;

  private Elimination(Graph<V, ?> graph) {
    graph
        .vertexSet()
        .forEach(v -> adjacent.put(v, new LinkedHashSet<>(Graphs.neighborListOf(graph, v))));
  }

  /** Returns the graph that joins the variables of each factor. */
  public static <V> Graph<V, DefaultEdge> graphOf(List<? extends List<V>> scopes) {
    Graph<V, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    for (List<V> scope : scopes) {
      Parallel.checkInterrupt();
      Graphs.addAllVertices(graph, scope);
      for (int i = 0; i < scope.size(); i++) {
        for (int j = 0; j < i; j++) {
          graph.addEdge(scope.get(i), scope.get(j));
        }
      }
    }
    return graph;
  }

  /** Returns the vertices in the order of {@link #greedy}. */
  public static <V> List<V> order(
      Graph<V, ?> graph, ToDoubleFunction<? super V> sizes, Rule rule, int attempt) {
    return ImmutableList.copyOf(
        Iterators.transform(greedy(graph, sizes, rule, attempt), Step::vertex));
  }

  /**
   * Returns the steps of a greedy order, each worked out when it is asked for, so that a caller can
   * give up early. Attempts after the first, which is 0, break near ties at random.
   */
  public static <V> Iterator<Step<V>> greedy(
      Graph<V, ?> graph, ToDoubleFunction<? super V> sizes, Rule rule, int attempt) {
    return new Elimination<>(graph).new Greedy(sizes, rule, attempt);
  }

  /** Returns the steps of a given order, each worked out when it is asked for. */
  public static <V> Iterator<Step<V>> along(Graph<V, ?> graph, List<V> order) {
    return Iterators.transform(order.iterator(), new Elimination<>(graph)::eliminate);
  }

  private Set<V> neighbours(V vertex) {
    return requireNonNull(adjacent.get(vertex));
  }

  private Step<V> eliminate(V vertex) {
    Parallel.checkInterrupt();
    List<V> clique = List.copyOf(requireNonNull(adjacent.remove(vertex)));
    clique.forEach(neighbour -> neighbours(neighbour).remove(vertex));
    for (int i = 0; i < clique.size() && clique.size() <= MOST_NEIGHBOURS; i++) {
      for (int j = 0; j < i; j++) {
        if (neighbours(clique.get(i)).add(clique.get(j))) {
          neighbours(clique.get(j)).add(clique.get(i));
          addedEdges++;
        }
      }
    }
    return new Step<>(vertex, clique);
  }

  private final class Greedy extends AbstractIterator<Step<V>> {
    private final Map<V, Double> logSizes = new HashMap<>();
    private final Map<V, Candidate<V>> current = new HashMap<>();
    private final PriorityQueue<Candidate<V>> queue =
        new PriorityQueue<>(
            Comparator.<Candidate<V>>comparingDouble(Candidate::cost)
                .thenComparingInt(Candidate::age));
    private final SplittableRandom random;
    private final double noise;
    private final Rule rule;
    private int age;

    Greedy(ToDoubleFunction<? super V> sizes, Rule rule, int attempt) {
      this.rule = rule;
      random = new SplittableRandom(attempt);
      noise = attempt == 0 ? 0 : 0.3 * (1 + attempt % 3);
      adjacent.keySet().forEach(v -> logSizes.put(v, Math.log(sizes.applyAsDouble(v))));
      adjacent.keySet().forEach(this::offer);
    }

    @Override
    protected @Nullable Step<V> computeNext() {
      while (!queue.isEmpty()) {
        Candidate<V> next = queue.remove();
        if (current.remove(next.vertex, next)) {
          int before = addedEdges;
          Step<V> step = eliminate(next.vertex);
          Set<V> affected = new LinkedHashSet<>(step.neighbours);
          for (V neighbour : step.neighbours) {
            if (addedEdges != before && neighbours(neighbour).size() <= MOST_NEIGHBOURS) {
              affected.addAll(neighbours(neighbour));
            }
          }
          affected.forEach(this::offer);
          return step;
        }
      }
      return endOfData();
    }

    private void offer(V vertex) {
      Candidate<V> candidate = new Candidate<>(vertex, cost(vertex), age++);
      current.put(vertex, candidate);
      queue.add(candidate);
    }

    private double cost(V vertex) {
      if (neighbours(vertex).size() > MOST_NEIGHBOURS) {
        return 1e6 * neighbours(vertex).size();
      }
      List<V> around = List.copyOf(neighbours(vertex));
      double[] logs = new double[around.size()];
      double fill = 0;
      double logCells = logSize(vertex);
      for (int i = 0; i < logs.length; i++) {
        logs[i] = logSize(around.get(i));
        logCells += logs[i];
        Set<V> joined = neighbours(around.get(i));
        for (int j = 0; j < i && rule != Rule.CELLS; j++) {
          if (!joined.contains(around.get(j))) {
            fill += rule == Rule.FILL ? 1 : logs[i] * logs[j];
          }
        }
      }
      return (fill + 0.1 * logCells) * (1 + noise * random.nextDouble());
    }

    private double logSize(V vertex) {
      return requireNonNull(logSizes.get(vertex));
    }
  }
}

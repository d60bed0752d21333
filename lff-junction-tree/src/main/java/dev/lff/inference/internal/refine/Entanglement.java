package dev.lff.inference.internal.refine;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.lff.core.Axis;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.tree.Propagation;
import dev.lff.inference.internal.tree.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Finds the panels that are too coarse for a loop. There two narrow ridges can cross although every
 * marginal is smooth. The sign is that a factor and the rest of the network both have large last
 * terms along one variable, so that those terms carry a share of the whole integral.
 */
final class Entanglement {
  /** The search for loops recurses, so larger graphs are taken to be all loops. */
  private static final int LARGEST_SEARCHED = 1500;

  private final List<List<Variable>> scopes;
  private final List<Request.Without> requests = new ArrayList<>();

  Entanglement(List<List<Variable>> scopes, Predicate<Variable> hasPanels) {
    this.scopes = scopes;
    Graph<Object, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    for (int factor = 0; factor < scopes.size(); factor++) {
      for (Variable variable : scopes.get(factor)) {
        if (hasPanels.test(variable)) {
          Graphs.addEdgeWithVertices(graph, factor, variable);
        }
      }
    }
    Set<DefaultEdge> bridges =
        graph.vertexSet().size() > LARGEST_SEARCHED
            ? Set.of()
            : new BiconnectivityInspector<>(graph).getBridges();
    for (int factor = 0; factor < scopes.size(); factor++) {
      if (graph.containsVertex(factor)
          && graph.degreeOf(factor) > 1
          && !bridges.containsAll(graph.edgesOf(factor))) {
        requests.add(new Request.Without(factor, Set.copyOf(scopes.get(factor))));
      }
    }
  }

  /** Returns, for each variable in a loop, the share that each panel's last terms carry. */
  Map<Variable, double[]> measure(Propagation propagation) {
    Map<Variable, double[]> shares = new LinkedHashMap<>();
    Map<Request, Lff> rests = propagation.answer(requests);
    for (Request.Without request : requests) {
      Lff factor = propagation.factor(request.factor());
      Lff rest = requireNonNull(rests.get(request));
      double whole = factor.integrateProduct(rest, request.keep()).table()[0];
      for (Axis axis : rest.axes()) {
        if (axis.basis() instanceof Grid grid && !grid.isOpen() && !grid.isExact() && whole != 0) {
          double[] terms = lastTerms(factor, rest, axis.variable(), grid, request.keep());
          double[] known =
              shares.computeIfAbsent(axis.variable(), unused -> new double[terms.length / 2]);
          Arrays.setAll(
              known, p -> Math.max(known[p], Math.abs((terms[2 * p] + terms[2 * p + 1]) / whole)));
        }
      }
    }
    return shares;
  }

  /** Returns what the last two Legendre terms of each panel add to the integral of the product. */
  private double[] lastTerms(
      Lff factor, Lff rest, Variable variable, Grid grid, Set<Variable> scope) {
    int terms = 2 * grid.panels().size();
    double[] polynomials = new double[terms * grid.size()];
    for (int term = 0; term < terms; term++) {
      Panel panel = grid.panels().get(term / 2);
      int degree = panel.size() - 1 - term % 2;
      for (int i = 0; i < panel.size() && degree > 2 && !panel.isWhole(); i++) {
        polynomials[term * grid.size() + grid.offset(term / 2) + i] = panel.orthonormal(degree, i);
      }
    }
    Discrete index =
        Variable.discrete(
            "term of " + scopes.size() + " " + scope,
            IntStream.range(0, terms).mapToObj(String::valueOf).toList());
    Lff basis = Lff.ofTable(List.of(Axis.of(index), grid.axis(variable)), polynomials);
    Set<Variable> along = Set.of(variable);
    return factor
        .integrateProduct(basis, along)
        .integrateProduct(rest.integrateProduct(basis, along), Sets.difference(scope, along))
        .table();
  }
}

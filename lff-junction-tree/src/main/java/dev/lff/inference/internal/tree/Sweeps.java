package dev.lff.inference.internal.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.tree.JoinTree.Vertex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The schedule of Shafer and Shenoy (1990), for any {@link MessageForm}. A sweep to the root
 * eliminates every variable from the product of all factors, and a sweep back answers requests.
 * Nothing is divided, and each sweep sends at most one message along an edge.
 */
public final class Sweeps<M> {
  /** Two messages that met on their way to the root, and the variables that went on from there. */
  public record Join<M>(M left, M right, Set<Variable> kept) {}

  private record Visit<M>(Vertex vertex, M fromAbove) {}

  private final List<Vertex> vertices;
  private final MessageForm<M> form;
  private final List<M> upward = new ArrayList<>();

  private Sweeps(JoinTree tree, MessageForm<M> form) {
    vertices = tree.vertices();
    this.form = form;
  }

  /** Sends all messages towards the root. The factors are in the order of the tree's scopes. */
  public static <M> Sweeps<M> collect(JoinTree tree, List<M> factors, MessageForm<M> form) {
    Sweeps<M> sweeps = new Sweeps<>(tree, form);
    List<M> upward = sweeps.upward;
    upward.addAll(factors);
    for (Vertex vertex : sweeps.vertices.subList(factors.size(), sweeps.vertices.size())) {
      upward.add(
          vertex.isLeaf()
              ? form.one()
              : sweeps.send(upward.get(vertex.left()), upward.get(vertex.right()), vertex.scope()));
    }
    return sweeps;
  }

  private M send(M a, M b, Set<Variable> keep) {
    Parallel.checkInterrupt();
    return form.combine(a, b, keep);
  }

  /** Returns the product of all factors, with every variable eliminated. */
  public M root() {
    return upward.get(upward.size() - 1);
  }

  /**
   * Returns the joins from the root downwards, the order in which to choose values for the
   * variables: all that a join keeps have been eliminated by joins before it in the list.
   */
  public List<Join<M>> joinsFromRoot() {
    return Lists.reverse(vertices).stream()
        .filter(vertex -> !vertex.isLeaf())
        .map(v -> new Join<>(upward.get(v.left()), upward.get(v.right()), v.scope()))
        .toList();
  }

  /** Sends the messages that the requests need, depth first, so that few are alive at once. */
  public Map<Request, M> distribute(Collection<? extends Request> requests) {
    ListMultimap<Integer, ? extends Request> byVertex = assign(requests);
    BitSet needed = new BitSet();
    for (int v = 0; v < vertices.size(); v++) {
      Vertex vertex = vertices.get(v);
      boolean below = !vertex.isLeaf() && (needed.get(vertex.left()) || needed.get(vertex.right()));
      needed.set(v, below || byVertex.containsKey(v));
    }
    Map<Request, M> answers = new LinkedHashMap<>();
    Deque<Visit<M>> pending = new ArrayDeque<>();
    if (!requests.isEmpty()) {
      pending.push(new Visit<>(vertices.get(vertices.size() - 1), form.one()));
    }
    while (!pending.isEmpty()) {
      Visit<M> visit = pending.pop();
      int left = visit.vertex.left();
      int right = visit.vertex.right();
      for (int v : new int[] {left, right}) {
        if (!needed.get(v)) {
          continue;
        }
        Vertex child = vertices.get(v);
        M sibling = upward.get(left + right - v);
        Supplier<M> downward =
            Suppliers.memoize(() -> send(visit.fromAbove, sibling, child.scope()));
        for (Request request : byVertex.get(v)) {
          answers.put(
              request,
              request instanceof Request.Marginal marginal
                  ? send(upward.get(v), downward.get(), Set.of(marginal.variable()))
                  : send(visit.fromAbove, sibling, ((Request.Without) request).keep()));
        }
        if (!child.isLeaf()) {
          pending.push(new Visit<>(child, downward.get()));
        }
      }
    }
    return answers;
  }

  private <R extends Request> ListMultimap<Integer, R> assign(Collection<R> requests) {
    double[] sizes = upward.stream().mapToDouble(form::size).toArray();
    Map<Variable, Integer> smallest = new HashMap<>();
    for (int v = 0; v < sizes.length; v++) {
      for (Variable variable : vertices.get(v).scope()) {
        smallest.merge(variable, v, (known, other) -> sizes[other] <= sizes[known] ? other : known);
      }
    }
    return Multimaps.index(
        requests,
        request ->
            request instanceof Request.Marginal marginal
                ? requireNonNull(smallest.get(marginal.variable()))
                : ((Request.Without) request).factor());
  }
}

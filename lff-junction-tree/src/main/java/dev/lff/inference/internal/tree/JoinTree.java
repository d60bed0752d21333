package dev.lff.inference.internal.tree;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * A binary join tree (Shenoy 1997). Its leaves are the factors. Every other vertex joins two
 * earlier ones, and the last is the root. With no more than three neighbours at a vertex, no
 * product is formed twice, however many factors share a variable.
 */
public final class JoinTree {
  /** Among more tables than this, the best pair is not searched for. */
  private static final int MOST_COMPARED = 8;

  /**
   * A leaf has no children, and its scope is its factor's. Elsewhere the scope is that of the
   * message towards the root: the variables that occur both below the vertex and outside it.
   */
  record Vertex(int left, int right, Set<Variable> scope) {
    boolean isLeaf() {
      return left < 0;
    }
  }

  private final List<Vertex> vertices = new ArrayList<>();

  /** For each variable, the vertices without a parent yet that have it in their scope. */
  private final Map<Variable, Set<Integer>> open = new HashMap<>();

  /** Builds the tree that eliminates the variables, all of them, in the given order. */
  public JoinTree(
      List<List<Variable>> scopes, List<Variable> order, ToDoubleFunction<Variable> sizes) {
    scopes.forEach(scope -> add(new Vertex(-1, -1, ImmutableSet.copyOf(scope))));
    for (Variable variable : order) {
      Parallel.checkInterrupt();
      List<Integer> bucket = new ArrayList<>(holders(variable));
      bucket.sort(Comparator.comparingDouble(v -> -cells(vertices.get(v).scope, sizes)));
      while (bucket.size() > 1) {
        joinBestPair(bucket, sizes);
      }
    }
    joinComponents();
  }

  private Set<Integer> holders(Variable variable) {
    return open.computeIfAbsent(variable, unused -> new LinkedHashSet<>());
  }

  private int add(Vertex vertex) {
    vertex.scope.forEach(variable -> holders(variable).add(vertices.size()));
    vertices.add(vertex);
    return vertices.size() - 1;
  }

  /** Joins the two whose product is smallest, among the small ones at the bucket's end. */
  private void joinBestPair(List<Integer> bucket, ToDoubleFunction<Variable> sizes) {
    int first = 0;
    int second = 1;
    double least = POSITIVE_INFINITY;
    for (int i = Math.max(0, bucket.size() - MOST_COMPARED); i < bucket.size(); i++) {
      for (int j = i + 1; j < bucket.size(); j++) {
        double cells = cells(union(bucket.get(i), bucket.get(j)), sizes);
        if (cells < least) {
          least = cells;
          first = i;
          second = j;
        }
      }
    }
    int right = bucket.remove(second);
    bucket.add(join(bucket.remove(first), right));
  }

  private Set<Variable> union(int a, int b) {
    return Sets.union(vertices.get(a).scope, vertices.get(b).scope);
  }

  private int join(int left, int right) {
    ImmutableSet.Builder<Variable> scope = ImmutableSet.builder();
    for (Variable variable : union(left, right)) {
      Set<Integer> holders = holders(variable);
      holders.remove(left);
      holders.remove(right);
      if (!holders.isEmpty()) {
        scope.add(variable);
      }
    }
    return add(new Vertex(left, right, scope.build()));
  }

  private void joinComponents() {
    BitSet joined = new BitSet();
    for (Vertex vertex : vertices) {
      if (!vertex.isLeaf()) {
        joined.set(vertex.left);
        joined.set(vertex.right);
      }
    }
    int count = vertices.size();
    int root = add(new Vertex(-1, -1, Set.of()));
    for (int v = joined.nextClearBit(0); v < count; v = joined.nextClearBit(v + 1)) {
      root = join(root, v);
    }
  }

  static double cells(Set<Variable> scope, ToDoubleFunction<Variable> sizes) {
    double cells = 1;
    for (Variable variable : scope) {
      cells *= sizes.applyAsDouble(variable);
    }
    return cells;
  }

  /** The first vertices are the factors in their order. Any later leaf is the constant 1. */
  List<Vertex> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  /** Returns the variables of each message that has any. */
  public List<Set<Variable>> separators() {
    return vertices.stream()
        .filter(v -> !v.isLeaf() && !v.scope.isEmpty())
        .map(Vertex::scope)
        .toList();
  }

  /** Two factors, each of which stands for those that it has already met. */
  public record Meeting(int first, int second) {}

  /** Returns how the factors from {@code first} on meet each other on their way to {@code sink}. */
  public List<Meeting> meetings(int first, int sink) {
    List<Meeting> meetings = new ArrayList<>();
    Deque<Integer> besideSink = new ArrayDeque<>();
    int[] delegates = new int[vertices.size()];
    for (int v = 0; v < delegates.length; v++) {
      Vertex vertex = vertices.get(v);
      int a = vertex.isLeaf() ? -1 : Math.min(delegates[vertex.left], delegates[vertex.right]);
      int b = vertex.isLeaf() ? v : Math.max(delegates[vertex.left], delegates[vertex.right]);
      delegates[v] = b >= first && b <= sink ? b : -1;
      if (a >= 0 && b == sink) {
        besideSink.push(a);
      } else if (a >= 0) {
        meetings.add(new Meeting(a, b));
      }
    }
    // Those that join the sink's path to the root travel down it, the highest first.
    int highest = besideSink.pop();
    besideSink.forEach(lower -> meetings.add(new Meeting(highest, lower)));
    return meetings;
  }

  /** Returns what a propagation costs when the variables have the given numbers of nodes. */
  public Cost cost(ToDoubleFunction<Variable> sizes) {
    double work = 0;
    double stored = 0;
    double largest = 0;
    Set<Variable> widest = Set.of();
    for (Vertex vertex : vertices) {
      double cells = cells(vertex.scope, sizes);
      stored += cells;
      work += Cost.WORK_PER_STORED_CELL * cells;
      if (!vertex.isLeaf()) {
        work += 3 * cells(union(vertex.left, vertex.right), sizes);
      }
      if (cells > largest) {
        largest = cells;
        widest = vertex.scope;
      }
    }
    return new Cost(work, Double.BYTES * (stored + 3 * largest), widest);
  }
}

package dev.lff.inference.internal.gate;

import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.noise.Structure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Ordered binary decision diagrams (Bryant 1986) that say whether a gate is above some value, from
 * whether each of its leaves is. A node is a number, of which 0 and 1 are the answers. Leaves are
 * ordered as they are first met, as Rauzy (1993) does for fault trees.
 */
final class Diagram {
  private static final int MOST_NODES = 200_000;
  private static final Node END = new Node(Integer.MAX_VALUE, 0, 0);

  record Node(int leaf, int below, int above) {}

  private record Pair(boolean isMin, int a, int b) {}

  private final List<Node> nodes = new ArrayList<>(List.of(END, END));
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Pair, Integer> combined = new HashMap<>();
  private final Map<Formula, Integer> roots = new HashMap<>();
  private final List<Formula> leaves = new ArrayList<>();

  /** Returns the leaves of all gates so far, in their order. */
  List<Formula> leaves() {
    return leaves;
  }

  Node node(int number) {
    return nodes.get(number);
  }

  /**
   * Returns a gate's first node.
   *
   * @throws Unsuitable if the nodes are too many
   */
  int of(Formula gate) {
    Integer known = roots.get(gate);
    if (known != null) {
      return known;
    }
    int root;
    if (Structure.isExtremum(gate)) {
      root = combine(gate.function() == Operator.MIN, of(gate.operand(0)), of(gate.operand(1)));
    } else {
      root = number(new Node(leaves.size(), 0, 1));
      leaves.add(gate);
    }
    roots.put(gate, root);
    return root;
  }

  /** Returns where a node leads once a leaf, which is not after its own, is known. */
  int next(int number, int leaf, boolean isAbove) {
    Node node = nodes.get(number);
    return node.leaf != leaf ? number : isAbove ? node.above : node.below;
  }

  private int combine(boolean isMin, int a, int b) {
    if (a > b) {
      return combine(isMin, b, a);
    }
    if (a < 2 || a == b) {
      return a == b || (a == 1) == isMin ? b : a;
    }
    Pair pair = new Pair(isMin, a, b);
    Integer known = combined.get(pair);
    if (known != null) {
      return known;
    }
    int leaf = Math.min(node(a).leaf, node(b).leaf);
    int below = combine(isMin, next(a, leaf, false), next(b, leaf, false));
    int above = combine(isMin, next(a, leaf, true), next(b, leaf, true));
    int number = below == above ? below : number(new Node(leaf, below, above));
    combined.put(pair, number);
    return number;
  }

  private int number(Node node) {
    if (combined.size() > MOST_NODES) {
      throw new Unsuitable("the gates share too many parts");
    }
    return numbers.computeIfAbsent(
        node,
        unused -> {
          nodes.add(node);
          return nodes.size() - 1;
        });
  }
}

package dev.lff.inference.internal.tree;

import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.Lff;
import dev.lff.core.NodalBasis;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.Variates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Draws a node for every variable from a product of tables, from the root of their tree downwards.
 * That is exact unless a cell is negative; such a cell counts as 0. Safe to share between threads.
 */
public final class NodeSampler {
  /**
   * The variables that a vertex sums out, and for each of their joint nodes its cells and weight.
   */
  private static final class Draw {
    final List<Cells> tables;
    final List<Axis> free;
    final int[][] offsets;
    final double[] weights;

    Draw(List<Cells> tables, List<Axis> free) {
      this.tables = tables;
      this.free = free;
      weights = Vectors.ones(free.stream().mapToInt(Axis::size).reduce(1, Math::multiplyExact));
      offsets = new int[tables.size()][weights.length];
      int period = 1;
      for (Axis axis : free) {
        double[] own = ((NodalBasis) axis.basis()).weights();
        int[] strides = tables.stream().mapToInt(cells -> cells.stride(axis.variable())).toArray();
        for (int i = 0; i < weights.length; i++) {
          int node = i / period % own.length;
          weights[i] *= own[node];
          for (int t = 0; t < strides.length; t++) {
            offsets[t][i] += node * strides[t];
          }
        }
        period *= own.length;
      }
    }
  }

  private final List<Draw> draws = new ArrayList<>();
  private final boolean isExact;

  public NodeSampler(JoinTree tree, List<Scaled> factors) {
    for (Sweeps.Join<Scaled> join : new Propagation(tree, factors).joinsFromRoot()) {
      List<Lff> tables = List.of(join.left().function(), join.right().function());
      List<Axis> free =
          tables.stream()
              .flatMap(table -> table.axes().stream())
              .distinct()
              .filter(axis -> !join.kept().contains(axis.variable()))
              .toList();
      if (!free.isEmpty()) {
        draws.add(new Draw(tables.stream().map(Cells::of).toList(), free));
      }
    }
    isExact = factors.stream().allMatch(factor -> Doubles.min(factor.function().table()) >= 0);
  }

  public boolean isExact() {
    return isExact;
  }

  /** Returns each variable's node, or nothing if negative cells have led to a dead end. */
  public Optional<Map<Variable, Integer>> draw(RandomGenerator random) {
    Map<Variable, Integer> nodes = new HashMap<>();
    for (Draw draw : draws) {
      double[] masses = draw.weights.clone();
      for (int t = 0; t < draw.offsets.length; t++) {
        Cells cells = draw.tables.get(t);
        int first = cells.offset(nodes);
        for (int i = 0; i < masses.length; i++) {
          masses[i] *= cells.values[first + draw.offsets[t][i]];
        }
      }
      int chosen = Variates.pick(masses, random);
      if (chosen < 0) {
        return Optional.empty();
      }
      for (Axis axis : draw.free) {
        nodes.put(axis.variable(), chosen % axis.size());
        chosen /= axis.size();
      }
    }
    return Optional.of(nodes);
  }
}

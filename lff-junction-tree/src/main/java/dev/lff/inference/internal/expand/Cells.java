package dev.lff.inference.internal.expand;

import dev.lff.core.Axis;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.model.Formulas;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Walks over the nodes of some of a table's axes. */
final class Cells {
  /** Reading the clock takes as long as the cheapest visit. */
  private static final int VISITS_PER_CHECK = 32;

  private Cells() {}

  static List<Axis> axes(List<Variable> scope, Function<Variable, Placement> placements) {
    return scope.stream()
        .map(variable -> placements.apply(variable).grid().axis(variable))
        .toList();
  }

  /**
   * For each combination of nodes on the given axes, sets {@code values} and passes on its cell.
   */
  static void forEach(
      int[] axes,
      IntFunction<Grid> grids,
      LogTable table,
      double[] values,
      int first,
      IntConsumer action) {
    int[] nodes = new int[axes.length];
    for (int axis : axes) {
      values[axis] = grids.apply(axis).node(0);
    }
    int cell = first;
    int visited = 0;
    int k;
    do {
      if (visited++ % VISITS_PER_CHECK == 0) {
        Parallel.checkInterrupt();
      }
      action.accept(cell);
      for (k = axes.length - 1; k >= 0; k--) {
        Grid grid = grids.apply(axes[k]);
        int next = nodes[k] + 1 == grid.size() ? 0 : nodes[k] + 1;
        cell += (next - nodes[k]) * table.stride(axes[k]);
        nodes[k] = next;
        values[axes[k]] = grid.node(next);
        if (next > 0) {
          break;
        }
      }
    } while (k >= 0);
  }

  /** Returns a plain formula's values at the nodes. */
  static LogTable tabulate(Expression formula, Function<Variable, Placement> placements) {
    List<Variable> scope = formula.variables();
    LogTable table = new LogTable(axes(scope, placements));
    ToDoubleFunction<double[]> compiled = Formulas.compile(formula, scope);
    double[] values = new double[scope.size()];
    forEach(
        IntStream.range(0, scope.size()).toArray(),
        axis -> placements.apply(scope.get(axis)).grid(),
        table,
        values,
        0,
        cell -> table.set(cell, compiled.applyAsDouble(values), 0));
    return table;
  }
}

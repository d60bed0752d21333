package dev.lff.inference.internal.density;

import com.google.common.collect.Lists;
import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of a table on which its function is one polynomial: a panel or a point of each axis. */
final class Patch {
  /** One panel of an axis, or else one node. */
  private record Run(Basis basis, int first, @Nullable Panel panel) {
    int size() {
      return panel == null ? 1 : panel.size();
    }

    double weight(int i) {
      return basis instanceof Grid grid ? grid.weight(first + i) : 1;
    }
  }

  private final List<Run> runs;

  private Patch(List<Run> runs) {
    this.runs = runs;
  }

  static List<Patch> all(List<Axis> axes) {
    return Lists.transform(
        Lists.cartesianProduct(axes.stream().map(axis -> runs(axis.basis())).toList()), Patch::new);
  }

  private static List<Run> runs(Basis basis) {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < basis.size(); i += runs.get(runs.size() - 1).size()) {
      runs.add(new Run(basis, i, null));
      for (int p = 0; basis instanceof Grid grid && p < grid.panels().size(); p++) {
        if (grid.offset(p) == i && !grid.panels().get(p).isExact()) {
          runs.set(runs.size() - 1, new Run(basis, i, grid.panels().get(p)));
        }
      }
    }
    return runs;
  }

  /** Returns the panels of those axes along which it is not a point. */
  List<Panel> panels() {
    return runs.stream().map(Run::panel).filter(Objects::nonNull).toList();
  }

  /** Returns the positions of its nodes in the table, the last axis fastest. */
  int[] cells() {
    int[] cells = {0};
    for (Run run : runs) {
      int[] outer = cells;
      int size = run.size();
      cells = new int[outer.length * size];
      Arrays.setAll(cells, i -> outer[i / size] * run.basis.size() + run.first + i % size);
    }
    return cells;
  }

  /** Returns the quadrature weight of each of its nodes. */
  double[] weights() {
    double[] weights = {1};
    for (Run run : runs) {
      double[] outer = weights;
      int size = run.size();
      weights = new double[outer.length * size];
      Arrays.setAll(weights, i -> outer[i / size] * run.weight(i % size));
    }
    return weights;
  }
}

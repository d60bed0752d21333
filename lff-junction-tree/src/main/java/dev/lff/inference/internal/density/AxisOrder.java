package dev.lff.inference.internal.density;

import dev.lff.core.Axis;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import java.util.Arrays;
import java.util.List;

/** Callers evaluate a joint by position, so its axes must not depend on the grids that served. */
public final class AxisOrder {
  private AxisOrder() {}

  /** Returns a table with its axes in the given order. */
  public static Lff of(Lff joint, List<Variable> order) {
    List<Axis> axes = order.stream().map(joint::axis).toList();
    int[] cells = {0};
    for (Axis axis : axes) {
      int stride =
          joint.axes().stream()
              .skip(joint.axes().indexOf(axis) + 1L)
              .mapToInt(Axis::size)
              .reduce(1, Math::multiplyExact);
      int[] outer = cells;
      int size = axis.size();
      cells = new int[outer.length * size];
      Arrays.setAll(cells, i -> outer[i / size] + i % size * stride);
    }
    double[] table = joint.table();
    return Lff.ofTable(axes, Arrays.stream(cells).mapToDouble(cell -> table[cell]).toArray());
  }
}

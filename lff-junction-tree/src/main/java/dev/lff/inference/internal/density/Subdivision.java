package dev.lff.inference.internal.density;

import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Cuts a grid into short panels of low order. The {@link Limiter} flattens a whole patch for one
 * dip, which only does little harm if the density varies little on it.
 */
public final class Subdivision {
  public static final int MOST_AXES = 6;

  /** The nodes of a panel and the most panels, by the number of numeric axes; empirical. */
  private static final int[] ORDERS = {8, 8, 8, 5, 4, 3, 2};

  private static final int[] PANELS = {48, 48, 48, 22, 9, 6, 5};

  /**
   * Panels are shared out by the integral of this power of the density, which favours the tails.
   */
  private static final double POWER = 0.2;

  /** Where there is room, the log density changes by about this much on a panel. */
  private static final double FALL = 2.5;

  private static final int MOST_PARTS_FOR_FALL = 4;

  private Subdivision() {}

  /**
   * Returns a variable's grid for a joint of so many numbers. It is the same for one as for two.
   */
  public static Grid of(Belief belief, int axes) {
    Grid grid = belief.grid();

    double[] shares = new double[grid.panels().size()];
    Arrays.setAll(
        shares,
        p -> {
          Panel panel = grid.panels().get(p);
          double[] density = belief.densityOn(p);
          // A long tail counts by its mass, and not by its length.
          double stretch = Math.max(1, panel.width() / (4 * belief.bulk()));
          return IntStream.range(0, density.length)
              .mapToDouble(
                  i -> panel.weight(i) / stretch * Math.pow(Math.abs(density[i]) * stretch, POWER))
              .sum();
        });
    List<Panel> panels = new ArrayList<>();
    for (int p = 0; p < shares.length; p++) {
      Panel panel = grid.panels().get(p);
      double parts = Math.rint(PANELS[axes] * shares[p] / Vectors.sum(shares));
      double[] density = belief.densityOn(p);
      if (axes <= 2 && Doubles.min(density) > 0) {
        parts =
            Math.max(
                parts,
                Math.min(
                    MOST_PARTS_FOR_FALL,
                    Math.ceil(Math.log(Doubles.max(density) / Doubles.min(density)) / FALL)));
      }
      panels.addAll(
          panel.isExact()
              ? List.of(panel)
              : panel.resized(panel.lower(), panel.upper(), ORDERS[axes]).divided((int) parts));
    }
    return grid.withPanels(panels);
  }

  /** Returns a table on other grids for some of its variables, by its values at their nodes. */
  public static Lff moved(Lff joint, Map<Variable, Grid> grids) {
    List<Axis> axes = new ArrayList<>(joint.axes());
    double[] table = joint.table();
    for (int k = 0; k < axes.size(); k++) {
      Axis old = axes.get(k);
      Grid grid = grids.get(old.variable());
      if (grid == null) {
        continue;
      }
      int stride = axes.stream().skip(k + 1L).mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
      int blocks = table.length / stride / old.size();
      double[] next = new double[Math.multiplyExact(blocks * stride, grid.size())];
      double[] basis = new double[old.size()];
      for (int i = 0; i < grid.size(); i++) {
        old.basis().evaluate(grid.node(i), basis);
        for (int j = 0; j < basis.length; j++) {
          for (int block = 0; block < blocks && basis[j] != 0; block++) {
            Vectors.axpy(
                basis[j],
                table,
                (block * old.size() + j) * stride,
                next,
                (block * grid.size() + i) * stride,
                stride);
          }
        }
      }
      table = next;
      axes.set(k, grid.axis(old.variable()));
    }
    return Lff.ofTable(axes, table);
  }
}

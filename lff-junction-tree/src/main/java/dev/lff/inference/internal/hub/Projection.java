package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** The joint density of some functions of the hub, projected on a grid for each. */
public final class Projection {
  private static final int POINTS = 1 << 15;

  /** Unless the answer itself took more, the points take no more multiplications than this. */
  private static final double WORK = 2e9;

  private Projection() {}

  /**
   * Returns two independent tables of the values at the grids' nodes, the last variable fastest.
   * The integral of each is 1.
   */
  public static double[][] of(HubSolution solution, List<Variable> variables, List<Grid> grids) {
    Draws draws = new Draws(solution, variables);
    int cells = grids.stream().mapToInt(Grid::size).reduce(1, Math::multiplyExact);
    double[][] tables = new double[2 * solution.passes.size()][cells];
    double[] totals = new double[tables.length];
    Parallel.forEach(
        tables.length,
        POSITIVE_INFINITY,
        task -> {
          int size =
              (int)
                  Math.max(
                      4.0 * solution.passes.get(task / 2).size(),
                      Math.min(POINTS, WORK / solution.integrand.work()));
          RandomGenerator random = new SplittableRandom(task);
          totals[task] =
              solution
                  .design(task / 2, size, task)
                  .run(
                      solution.integrand,
                      solution.resolution,
                      (evaluation, weights) -> {
                        List<double[]> rows = draws.at(evaluation, random);
                        for (int i = 0; i < rows.size(); i++) {
                          double[][] duals = new double[grids.size()][];
                          double[] row = rows.get(i);
                          Arrays.setAll(duals, k -> duals(grids.get(k), row[k]));
                          add(duals, 0, 0, weights[i], tables[task]);
                        }
                      });
        });
    solution.integrand.release();
    double[][] halves = new double[2][cells];
    for (int half = 0; half < 2; half++) {
      double total = 0;
      for (int task = half; task < tables.length; task += 2) {
        Vectors.axpy(1, tables[task], halves[half]);
        total += totals[task];
      }
      halves[half] = Vectors.scaled(1 / total, halves[half]);
    }
    return halves;
  }

  /**
   * Returns what a unit mass at x adds at each node. One outside the panels is moved to their end.
   */
  private static double[] duals(Grid grid, double x) {
    double[] values = new double[grid.size()];
    boolean isInside = grid.atomAt(x) >= 0 || grid.panels().isEmpty();
    grid.evaluate(isInside ? x : Math.max(grid.lower(), Math.min(grid.upper(), x)), values);
    Arrays.setAll(values, i -> values[i] / grid.weight(i));
    return values;
  }

  private static void add(double[][] duals, int axis, int cell, double weight, double[] table) {
    if (axis == duals.length) {
      table[cell] += weight;
      return;
    }
    for (int i = 0; i < duals[axis].length && weight != 0; i++) {
      if (duals[axis][i] != 0) {
        add(duals, axis + 1, cell * duals[axis].length + i, weight * duals[axis][i], table);
      }
    }
  }
}

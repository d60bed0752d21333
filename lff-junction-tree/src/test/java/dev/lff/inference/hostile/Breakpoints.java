package dev.lff.inference.hostile;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds where functions of one coordinate cross zero or come closest to it. */
final class Breakpoints {
  private static final double GOLDEN = (3 - sqrt(5)) / 2;
  private static final double SIDE = 1e-12;

  private final DoubleFunction<double[]> valuesAt;
  private final NavigableMap<Double, double[]> grid = new TreeMap<>();

  /** Takes the variables' values as a function of the coordinate, and the grid to search. */
  Breakpoints(DoubleFunction<double[]> valuesAt, double start, double end, int cells) {
    this.valuesAt = valuesAt;
    for (int i = 0; i <= cells; i++) {
      // Uneven, so that a zero at a round place is not on the grid.
      visit(start + (end - start) * pow((double) i / cells, 1.03));
    }
  }

  /**
   * Returns the points of one function. They join the grid, so that a narrow window around the zero
   * of an inner expression is seen when the outer one is searched.
   */
  List<Double> of(ToDoubleFunction<double[]> edge) {
    double[] s = Doubles.toArray(grid.keySet());
    double[] f = grid.values().stream().mapToDouble(edge).toArray();
    DoubleUnaryOperator function = at -> edge.applyAsDouble(valuesAt.apply(at));
    List<Double> found = new ArrayList<>();
    for (int i = 1; i < s.length; i++) {
      double sign = Math.signum(f[i]);
      if (sign * f[i - 1] < 0) {
        if (s[i] - s[i - 1] > 3 * SIDE) {
          found.add(root(function, s[i - 1], s[i]));
        }
        continue;
      }
      int next = i + 1 < s.length && s[i + 1] - s[i] < 3 * SIDE ? i + 2 : i + 1;
      double height = abs(f[i]) * (1 + 1e-9);
      if (next < s.length
          && s[i] - s[i - 1] > 3 * SIDE
          && height < sign * f[i - 1]
          && height < sign * f[next]) {
        double nearest = lowest(at -> sign * function.applyAsDouble(at), s[i - 1], s[i], s[next]);
        double least = sign * function.applyAsDouble(nearest);
        if (least < 0) {
          found.add(root(function, s[i - 1], nearest));
          found.add(root(function, nearest, s[next]));
        } else if (least < 0.5 * max(sign * f[i - 1], sign * f[next])) {
          found.add(nearest);
        }
      }
    }
    for (double point : found) {
      visit(point - SIDE);
      visit(point + SIDE);
    }
    return found;
  }

  private void visit(double s) {
    grid.put(s, valuesAt.apply(s));
  }

  private static double root(DoubleUnaryOperator function, double start, double end) {
    // The solver's arithmetic needs finite values whose products do not underflow.
    double scale = min(abs(function.applyAsDouble(start)), abs(function.applyAsDouble(end)));
    return new BrentSolver(2e-16, 1e-16, 0)
        .solve(
            5000, s -> Math.atan(function.applyAsDouble(s) / min(scale, 1e300) / 100), start, end);
  }

  /** Golden-section search (Kiefer, 1953), which stops at the first negative value. */
  private static double lowest(
      DoubleUnaryOperator function, double start, double inside, double end) {
    double a = start;
    double b = end;
    double best = inside;
    double least = function.applyAsDouble(best);
    while (b - a > 1e-7 && least >= 0) {
      double trial = best + GOLDEN * (b - best > best - a ? b - best : a - best);
      double value = function.applyAsDouble(trial);
      double loser = trial;
      if (value < least) {
        loser = best;
        best = trial;
        least = value;
      }
      if (loser < best) {
        a = loser;
      } else {
        b = loser;
      }
    }
    return best;
  }
}

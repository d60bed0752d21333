package dev.lff.inference.internal.score;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A costly function as a polynomial on each of many cells, which is fitted when first used. A cell
 * on which that misses is cut into smaller ones. Where those miss too, and outside the cells, the
 * function itself is called. Safe to share between threads.
 */
public final class Interpolant implements DoubleUnaryOperator {
  private static final int SIZE = 7;
  private static final int PARTS = 16;
  private static final double ACCURACY = 2e-12;
  private static final double[] CHECKS = {0.23, 0.77};

  /** Chebyshev points, with the ends, so that neighbouring cells meet. */
  private static final double[] NODES =
      IntStream.range(0, SIZE)
          .mapToDouble(i -> 0.5 - 0.5 * Math.cos(Math.PI * i / (SIZE - 1)))
          .toArray();

  /** It has divided differences, or else something to call. */
  private static final class Cell {
    final double[] differences;
    final DoubleUnaryOperator instead;

    Cell(double[] differences, DoubleUnaryOperator instead) {
      this.differences = differences;
      this.instead = instead;
    }
  }

  private final DoubleUnaryOperator function;
  private final double from;
  private final double cellsPerUnit;
  private final boolean mayCut;

  /** A cell's fields are final, so a race only repeats its fit. */
  private final @Nullable Cell[] cells;

  public Interpolant(DoubleUnaryOperator function, double from, double to, int count) {
    this(function, from, to, count, true);
  }

  private Interpolant(
      DoubleUnaryOperator function, double from, double to, int count, boolean mayCut) {
    this.function = function;
    this.from = from;
    this.mayCut = mayCut;
    cellsPerUnit = count / (to - from);
    cells = new Cell[count];
  }

  @Override
  public double applyAsDouble(double x) {
    double place = (x - from) * cellsPerUnit;
    if (!(place >= 0 && place < cells.length)) {
      return function.applyAsDouble(x);
    }
    int index = (int) place;
    Cell cell = cells[index];
    if (cell == null) {
      cell = fit(from + index / cellsPerUnit, from + (index + 1) / cellsPerUnit);
      cells[index] = cell;
    }
    return cell.differences.length == 0
        ? cell.instead.applyAsDouble(x)
        : newton(cell.differences, place - index);
  }

  private Cell fit(double start, double end) {
    double[] differences = new double[SIZE];
    Arrays.setAll(differences, i -> function.applyAsDouble(start + NODES[i] * (end - start)));
    double allowed = ACCURACY * (Math.abs(differences[0]) + Math.abs(differences[SIZE - 1]));
    for (int order = 1; order < SIZE; order++) {
      for (int i = SIZE - 1; i >= order; i--) {
        differences[i] = (differences[i] - differences[i - 1]) / (NODES[i] - NODES[i - order]);
      }
    }
    for (double t : CHECKS) {
      if (!(Math.abs(newton(differences, t) - function.applyAsDouble(start + t * (end - start)))
          <= allowed)) {
        return new Cell(
            new double[0], mayCut ? new Interpolant(function, start, end, PARTS, false) : function);
      }
    }
    return new Cell(differences, function);
  }

  /** Its terms are paired, so that a processor can work on several at once. */
  private static double newton(double[] d, double t) {
    double low = d[0] + t * (d[1] + (t - NODES[1]) * d[2]);
    double high = d[3] + (t - NODES[3]) * (d[4] + (t - NODES[4]) * (d[5] + (t - NODES[5]) * d[6]));
    return low + t * (t - NODES[1]) * (t - NODES[2]) * high;
  }
}

package dev.lff.core;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Parallel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the global maximum of a function of one variable by branch and bound. On each piece the
 * function is interpolated by Chebyshev polynomials, whose coefficients bound it; the piece with
 * the highest bound is halved until no bound is above the best value seen.
 */
final class LineSearch {
  private static final int DEGREE = 20;

  /** How far below the maximum the result may be, as a share of the largest absolute value. */
  private static final double TOLERANCE = 1e-13;

  private static final int MAX_PIECES = 200_000;
  private static final double[] NODES = new double[DEGREE + 1];
  private static final double[] TRANSFORM = new double[NODES.length * NODES.length];

  static {
    for (int i = 0; i <= DEGREE; i++) {
      NODES[i] = (1 - Math.cos(Math.PI * i / DEGREE)) / 2;
      for (int j = 0; j <= DEGREE; j++) {
        double halves = (i % DEGREE == 0 ? 0.5 : 1) * (j % DEGREE == 0 ? 0.5 : 1);
        TRANSFORM[j * NODES.length + i] = halves * 2 / DEGREE * Math.cos(Math.PI * i * j / DEGREE);
      }
    }
  }

  private record Piece(double from, double to, double bound) {}

  private final Basis basis;
  private final Chart chart;
  private final double[] coefficients;
  private final double[] values;
  private double best = Double.NEGATIVE_INFINITY;
  private double bestPoint;

  /** The largest sum of absolute summands in any value, which sets the level of rounding. */
  private double scale;

  private LineSearch(Basis basis, double[] coefficients) {
    this.basis = basis;
    this.coefficients = coefficients;
    chart = Chart.of(basis);
    values = new double[basis.size()];
  }

  /** Returns a point at which the function with the given coefficients is greatest. */
  static double argmax(Basis basis, double[] coefficients) {
    return basis instanceof KroneckerBasis
        ? Doubles.indexOf(coefficients, Doubles.max(coefficients))
        : new LineSearch(basis, coefficients).run();
  }

  private double run() {
    PriorityQueue<Piece> pieces =
        new PriorityQueue<>(Comparator.comparingDouble(Piece::bound).reversed());
    // Polynomials oscillate fastest at the ends, so the first pieces are shortest there.
    int count = 4 * Panels.initial(basis);
    DoubleUnaryOperator border = p -> (1 - Math.cos(Math.PI * p / count)) / 2;
    for (int p = 0; p < count; p++) {
      pieces.add(examine(border.applyAsDouble(p), border.applyAsDouble(p + 1)));
    }
    for (int halved = 0; !pieces.isEmpty(); halved++) {
      Piece piece = pieces.remove();
      if (piece.bound() <= best + TOLERANCE * scale) {
        break;
      }
      if (halved == MAX_PIECES) {
        throw new ArithmeticException(basis + " is too rough to bound a function in it");
      }
      double middle = (piece.from() + piece.to()) / 2;
      double x = chart.fromUnit(middle);
      if (chart.fromUnit(piece.from()) < x && x < chart.fromUnit(piece.to())) {
        pieces.add(examine(piece.from(), middle));
        pieces.add(examine(middle, piece.to()));
      }
    }
    return bestPoint;
  }

  private Piece examine(double from, double to) {
    Parallel.checkInterrupt();
    double[] samples = new double[NODES.length];
    Arrays.setAll(samples, i -> visit(chart.fromUnit(from + (to - from) * NODES[i])));
    double[] series = Matrices.apply(TRANSFORM, samples);
    // The last two coefficients count twice, to stand for those that were not computed.
    double bound = series[0] + Math.abs(series[DEGREE - 1]) + Math.abs(series[DEGREE]);
    for (int j = 1; j <= DEGREE; j++) {
      bound += Math.abs(series[j]);
    }
    return new Piece(from, to, bound);
  }

  private double visit(double x) {
    basis.evaluate(x, values);
    double sum = 0;
    double absolute = 0;
    for (int j = 0; j < values.length; j++) {
      sum += coefficients[j] * values[j];
      absolute += Math.abs(coefficients[j] * values[j]);
    }
    if (!Double.isFinite(absolute)) {
      throw new ArithmeticException("the function is not finite at " + x);
    }
    scale = Math.max(scale, absolute);
    if (sum > best) {
      best = sum;
      bestPoint = x;
    }
    return sum;
  }
}

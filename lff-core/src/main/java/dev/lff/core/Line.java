package dev.lff.core;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * One variable of an approximation in the making. It finds the smallest basis, among some families,
 * that resolves the functions it is shown, and never shrinks. Not safe to share between threads.
 */
final class Line {
  /** The most functions in a basis that grows. */
  private static final int MAX_SIZE = 1024;

  /** The functions that a growing basis starts with. */
  static final int MIN_SIZE = 12;

  private static final double GROWTH = 1.5;

  /** The most values sampled at once. */
  private static final int MAX_VALUES = 1 << 21;

  private final List<SpectralBasis> families;
  private Nodes nodes;
  private double[] profile;
  private double unresolved;

  private Line(Axis axis, List<SpectralBasis> families) {
    this.families = families;
    nodes = new Nodes(axis);
    profile = new double[nodes.count()];
  }

  /** Returns a line that keeps its basis. */
  static Line fixed(Axis axis) {
    return new Line(axis, List.of());
  }

  /** Returns a line that chooses among families with the same measure; the first wins a tie. */
  static Line adaptive(Variable variable, List<SpectralBasis> families) {
    return new Line(Axis.of(variable, families.get(0).withSize(MIN_SIZE)), families);
  }

  Nodes nodes() {
    return nodes;
  }

  Axis axis() {
    return nodes.axis;
  }

  boolean isAdaptive() {
    return !families.isEmpty();
  }

  /** Returns the mean square of the functions last sampled, at each node and in any scale. */
  double[] profile() {
    return profile;
  }

  /** Returns the relative size of the last coefficients if they never died away, or else 0. */
  double unresolved() {
    return unresolved;
  }

  /** Returns the largest {@link #unresolved()} of some lines. */
  static double mostUnresolved(List<Line> lines) {
    return lines.stream().mapToDouble(line -> line.unresolved).max().orElseThrow();
  }

  /** Doubles the resolution, for a feature that may have fallen between the nodes. */
  void refine() {
    if (isAdaptive() && axis().basis() instanceof SpectralBasis basis) {
      nodes = nodesOf(basis, Math.min(MAX_SIZE, 2 * basis.size()));
      profile = new double[nodes.count()];
    }
  }

  /**
   * Samples some functions, on more nodes until their last coefficients are below a share of their
   * norm.
   *
   * @param functions gives the value of each function at a point
   * @return their values, a row for each of the {@link #nodes} now chosen
   */
  double[] sample(DoubleFunction<double[]> functions, double threshold) {
    double[] values = nodes.sample(functions);
    int limit = Math.min(MAX_SIZE, MAX_VALUES / (values.length / nodes.count()));
    double tail = isAdaptive() ? tail(nodes, values) : 0;
    for (int size = axis().size(); tail > threshold && size < limit; ) {
      size = Math.min(limit, (int) (GROWTH * size));
      tail = Double.POSITIVE_INFINITY;
      for (int i = 0; i < families.size() && tail > threshold; i++) {
        Nodes trial = nodesOf(families.get(i), size);
        double[] trialValues = trial.sample(functions);
        double trialTail = tail(trial, trialValues);
        if (trialTail < tail) {
          nodes = trial;
          values = trialValues;
          tail = trialTail;
        }
      }
    }
    unresolved = tail > threshold ? tail : 0;
    profile = squaredRows(values, nodes.count());
    return values;
  }

  private Nodes nodesOf(SpectralBasis family, int size) {
    return new Nodes(Axis.of(axis().variable(), family.withSize(size)));
  }

  /**
   * Returns the share of the norm in the last quarter of the coefficients, unless it is rounding.
   */
  private static double tail(Nodes nodes, double[] values) {
    double[] scaled = values.clone();
    Vectors.takeExponent(scaled, 0, scaled.length);
    int size = nodes.axis.size();
    double[] energies = squaredRows(nodes.project(scaled), size);
    double last = Arrays.stream(energies, size - size / 4, size).sum();
    double tail = last == 0 ? 0 : Math.sqrt(last / Vectors.sum(energies));
    return tail > 4 * size * Math.ulp(1.0) ? tail : 0;
  }

  private static double[] squaredRows(double[] matrix, int rows) {
    double[] unit = matrix.clone();
    Vectors.normalize(unit, 0, unit.length);
    int columns = unit.length / rows;
    double[] squares = new double[rows];
    Arrays.setAll(squares, i -> Vectors.dot(unit, i * columns, unit, i * columns, columns));
    return squares;
  }
}

package dev.lff.regression.greedy;

import com.google.common.math.Stats;
import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Variable;
import dev.lff.regression.internal.CosineColumn;
import java.util.Arrays;

/**
 * One input's training rows, ready to fit.
 *
 * @param axis the variable and its cosines, in the user's units
 * @param column the rows' positions in the unit interval
 * @param variance the variance of those positions, which is 0 for a constant input
 */
record Input(Axis axis, CosineColumn column, double variance) {
  /** The paper's number of basis functions for each input. */
  static final int COSINES = 50;

  /**
   * Empirical: the margin on each side, as a share of the range. Cosines are flat at the ends of
   * their interval, and a margin lets a factor keep its slope at the last row.
   */
  private static final double MARGIN = 0.05;

  static Input of(Variable variable, double[] values) {
    Stats stats = Stats.of(values);
    double range = stats.max() - stats.min();
    double margin = MARGIN * (range > 0 ? range : Math.max(1, Math.abs(stats.max())));
    CosineBasis basis = CosineBasis.of(stats.min() - margin, stats.max() + margin, COSINES);
    double[] positions = Arrays.stream(values).map(basis::toUnit).toArray();
    return new Input(
        Axis.of(variable, basis),
        new CosineColumn(positions),
        Stats.of(positions).populationVariance());
  }
}

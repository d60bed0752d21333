package dev.lff.learning.internal;

import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import java.util.Arrays;

/**
 * The units of a column.
 *
 * @param step the typical gap between neighbouring values, in spreads; nothing narrower was
 *     recorded
 */
record Scale(double centre, double spread, double step) {
  private static final Scale STATES = new Scale(0, 1, 1);

  /** Takes the values with NaN for a gap, of which at least one is no gap. */
  static Scale of(Variable variable, double[] values) {
    if (variable instanceof Discrete) {
      return STATES;
    }
    double[] seen = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    Stats stats = Stats.of(seen);
    double[] distinct = Arrays.stream(seen).map(value -> value + 0.0).sorted().distinct().toArray();
    if (distinct.length == 1) {
      return new Scale(seen[0], seen[0] == 0 ? 1 : Math.abs(seen[0]), 0);
    }
    double[] gaps = new double[distinct.length - 1];
    Arrays.setAll(gaps, i -> distinct[i + 1] - distinct[i]);
    double spread = stats.populationStandardDeviation();
    return new Scale(stats.mean(), spread, Quantiles.median().computeInPlace(gaps) / spread);
  }

  double standardise(double value) {
    return (value - centre) / spread;
  }
}

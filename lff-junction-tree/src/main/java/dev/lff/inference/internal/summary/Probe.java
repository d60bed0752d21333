package dev.lff.inference.internal.summary;

import dev.lff.core.Continuous;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.marginal.Pinned;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.refine.Settings;
import java.util.List;
import java.util.function.Function;

/**
 * A value of a target at which its tails are measured. Its figures are the probabilities below, at
 * and above the value, and the mean excess on each side.
 *
 * @param level about the probability below it, which says how small an error is allowed
 * @param moments how many of the target's mean and variance exist, or 0 if no excess is wanted
 */
record Probe(Continuous target, double level, double x, int moments) {

  /** The relative error allowed in a probability. */
  private static final double ERROR = 0.8 * Settings.TAIL_TOLERANCE;

  List<Figure> figures(int start, Range range) {
    // Values crowd against a bound until doubles cannot tell them apart.
    double blur = Math.max(Double.MIN_NORMAL, 4 * Math.ulp(x));
    boolean isAtBound =
        x - blur <= range.lower() || x + blur >= range.upper() || Math.abs(x) <= blur;
    Function<Branch, Formula> below =
        branch -> compared(branch, Operator.LESS, isAtBound ? x - blur : x);
    Function<Branch, Formula> above =
        branch -> compared(branch, Operator.GREATER, isAtBound ? x + blur : x);
    Function<Branch, Formula> at =
        branch ->
            branch
                .circuit()
                .sum()
                .plus(1)
                .minus(below.apply(branch))
                .minus(above.apply(branch))
                .build();
    double tail = Math.min(level, 1 - level);
    double ofExcess = moments < 2 ? 20 * ERROR : 2 * ERROR;
    return List.of(
        new Figure(below, means -> ERROR * Math.max(tail, means[start])),
        new Figure(at, means -> ERROR * Math.max(tail, means[start + 1])),
        new Figure(above, means -> ERROR * Math.max(tail, means[start + 2])),
        new Figure(
            branch -> excess(branch, below.apply(branch), -1),
            means -> ofExcess * means[start + 3]),
        new Figure(
            branch -> excess(branch, above.apply(branch), 1),
            means -> ofExcess * means[start + 4]));
  }

  private Formula compared(Branch branch, Operator comparison, double value) {
    return branch
        .circuit()
        .apply(comparison, branch.value(target), branch.circuit().constant(value));
  }

  private Formula excess(Branch branch, Formula isBeyond, int side) {
    Circuit circuit = branch.circuit();
    Formula distance = circuit.minus(branch.value(target), circuit.constant(x));
    return circuit.times(isBeyond, circuit.times(moments == 0 ? 0 : side, distance));
  }

  /**
   * Returns what this probe's figures say of the distribution function.
   *
   * @param isQuantile whether the value is to stand for the quantile at this level
   */
  List<Pinned.Pin> pins(double[] means, boolean isQuantile) {
    double meanBelow = moments == 0 ? Double.NaN : x - means[3] / means[0];
    double meanAbove = moments == 0 ? Double.NaN : x + means[4] / means[2];
    if (means[1] > 0.1 * ERROR * Math.min(means[0], means[2])) {
      double atMost = isQuantile ? Math.max(level, means[0] + means[1]) : means[0] + means[1];
      double atLeast =
          isQuantile
              ? Math.max((1 - level) * (1 + 1e-9), means[1] + means[2])
              : means[1] + means[2];
      return List.of(
          new Pinned.Pin(
              x,
              atMost,
              isQuantile ? Math.min(1 - level, means[2]) : means[2],
              meanBelow,
              meanAbove),
          new Pinned.Pin(
              Math.nextDown(x),
              isQuantile ? Math.min(level * (1 - 1e-9), means[0]) : means[0],
              atLeast));
    }
    return List.of(
        new Pinned.Pin(
            x,
            isQuantile ? level : means[0],
            isQuantile ? 1 - level : means[2],
            meanBelow,
            meanAbove));
  }
}

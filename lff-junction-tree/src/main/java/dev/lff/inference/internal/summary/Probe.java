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
 * @param summary the target's moments. Without a mean, no mean beyond the value is wanted.
 */
record Probe(Continuous target, double level, double x, Summary summary) {

  /** The relative error allowed in a probability. */
  private static final double ERROR = 0.8 * Settings.TAIL_TOLERANCE;

  List<Figure> figures(int start, Range range, boolean mayHaveAtoms) {
    // Rounding moves a point mass, and values crowd at a bound until doubles cannot tell them
    // apart.
    double blur = Math.max(Double.MIN_NORMAL, (mayHaveAtoms ? 64 : 4) * Math.ulp(x));
    boolean isBlurred =
        mayHaveAtoms
            || x - blur <= range.lower()
            || x + blur >= range.upper()
            || Math.abs(x) <= blur;
    Function<Branch, Formula> below =
        branch -> compared(branch, Operator.LESS, isBlurred ? x - blur : x);
    Function<Branch, Formula> above =
        branch -> compared(branch, Operator.GREATER, isBlurred ? x + blur : x);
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

    return List.of(
        new Figure(below, means -> ERROR * Math.max(tail, means[start])),
        new Figure(at, means -> ERROR * Math.max(tail, means[start + 1])),
        new Figure(above, means -> ERROR * Math.max(tail, means[start + 2])),
        excess(below, -1, start + 3),
        excess(above, 1, start + 4));
  }

  /** The mean on the far side is near the whole mean, and would be lost in its distance to x. */
  private double origin(int side) {
    return (side < 0) == (level <= 0.5) ? x : summary.figures()[0];
  }

  private Figure excess(Function<Branch, Formula> isBeyond, int side, int position) {
    double share = summary.moments() < 2 ? 20 * ERROR : 2 * ERROR;
    return new Figure(
        branch -> {
          Circuit circuit = branch.circuit();
          return summary.moments() == 0
              ? circuit.constant(0)
              : circuit.times(
                  isBeyond.apply(branch),
                  circuit.minus(branch.value(target), circuit.constant(origin(side))));
        },
        means -> {
          // A probe that is far off the quantile only has to show that.
          double tail =
              Math.min(level, 1 - level)
                  / (means[position - (side < 0 ? 3 : 2)] + Double.MIN_NORMAL);
          return share
              * Math.max(
                  Math.abs(means[position]) * Math.max(1, tail),
                  origin(side) == x ? 0 : 0.1 * summary.scale());
        });
  }

  /** Returns the mean on one side from this probe's figures, or NaN. */
  double mean(double[] means, int side) {
    return summary.moments() == 0 || !(means[1 + side] > 0)
        ? Double.NaN
        : origin(side) + means[side < 0 ? 3 : 4] / means[1 + side];
  }

  private Formula compared(Branch branch, Operator comparison, double value) {
    return branch
        .circuit()
        .apply(comparison, branch.value(target), branch.circuit().constant(value));
  }

  /**
   * Returns what this probe's figures say of the distribution function.
   *
   * @param isQuantile whether the value is to stand for the quantile at this level
   */
  List<Pinned.Pin> pins(double[] means, boolean isQuantile) {
    double meanBelow = mean(means, -1);
    double meanAbove = mean(means, 1);
    if (means[1] <= 0.1 * ERROR * Math.min(means[0], means[2])) {
      return List.of(
          new Pinned.Pin(
              x,
              isQuantile ? level : means[0],
              isQuantile ? 1 - level : means[2],
              meanBelow,
              meanAbove));
    }
    double below =
        Math.max(Pinned.Pin.NONE, isQuantile ? Math.min(level * (1 - 1e-9), means[0]) : means[0]);
    double above = Math.max(Pinned.Pin.NONE, isQuantile ? Math.min(1 - level, means[2]) : means[2]);
    return List.of(
        new Pinned.Pin(
            x, Math.max(isQuantile ? level : 0, means[0] + means[1]), above, meanBelow, meanAbove),
        new Pinned.Pin(
            Math.nextDown(x),
            below,
            Math.max(isQuantile ? (1 - level) * (1 + 1e-9) : 0, means[1] + means[2])));
  }
}

package dev.lff.inference.internal.belief;

import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.GaussRule;
import dev.lff.inference.internal.law.Support;

/**
 * The mean of the values on one side of a threshold, which is also called the expected shortfall.
 */
final class TailMean {
  private static final GaussRule RULE = GaussRule.of(Grid.LARGEST_PANEL / 2 + 1);
  private static final int LONGEST_SUMMED = 4096;

  /** Over a tenth of the probability, a tail that reaches this many times as far has no mean. */
  private static final double HEAVY = 8;

  private TailMean() {}

  /** Takes 1 for the values above x, and -1 for those below. */
  static double of(Marginal marginal, double x, int side) {
    double mean = marginal.mean();
    double share = side > 0 ? marginal.survival(x) : marginal.cdf(Math.nextDown(x));
    if (!(share > 0) || (Double.isNaN(mean) && isHeavy(marginal, side))) {
      return Double.NaN;
    }
    if (share > 0.5 && !Double.isNaN(mean)) {
      // The mean is known better than the shape, so only the smaller side is integrated.
      double rest = excess(marginal.onPanels(), x, -side)[1];
      return Double.isInfinite(x) ? mean : mean + (side * rest + (1 - share) * (mean - x)) / share;
    }
    double origin = Double.isInfinite(x) ? marginal.quantile(side > 0 ? 0 : 1) : x;
    double[] sums = excess(marginal.onPanels(), origin, side);
    return sums[0] > 0 ? origin + side * sums[1] / sums[0] : Double.NaN;
  }

  /** Returns whether this side is to blame that there is no mean. */
  private static boolean isHeavy(Marginal marginal, int side) {
    Support support = marginal.onPanels().support();
    if (Double.isFinite(side > 0 ? support.upper() : support.lower())) {
      return false;
    }
    double far = reach(marginal, side, 1e-4);
    return Double.isFinite(side > 0 ? support.lower() : support.upper())
        || far >= reach(marginal, -side, 1e-4)
        || far >= HEAVY * reach(marginal, side, 1e-3);
  }

  private static double reach(Marginal marginal, int side, double tail) {
    return Math.abs(marginal.quantile(side > 0 ? 1 - tail : tail) - marginal.quantile(0.5));
  }

  /** Returns the probability strictly beyond x, and the integral there of the distance from x. */
  private static double[] excess(Belief belief, double x, int side) {
    Grid grid = belief.grid();
    Distribution distribution = belief.distribution();
    double[] sums = new double[2];
    double[] masses = distribution.atomMasses();
    for (int i = 0; i < masses.length; i++) {
      add(sums, masses[i], side * (grid.node(i) - x));
    }
    for (Panel panel : grid.panels()) {
      double cut = panel.border(side > 0 ? x : Math.nextDown(x));
      double from = side > 0 ? Math.max(cut, panel.lower()) : panel.lower();
      double to = side > 0 ? panel.upper() : Math.min(cut, panel.upper());
      boolean isSummed = panel.isWhole() && to - from <= LONGEST_SUMMED;
      for (int i = 0; from < to && i < (isSummed ? to - from : RULE.size()); i++) {
        double at = isSummed ? from + 0.5 + i : from + 0.5 * (to - from) * (1 + RULE.node(i));
        double weight = isSummed ? 1 : 0.5 * (to - from) * RULE.weight(i);
        add(
            sums,
            weight * distribution.densityBesideAtoms(panel.isWhole() ? Math.rint(at) : at),
            side * (at - x));
      }
    }
    return sums;
  }

  private static void add(double[] sums, double mass, double distance) {
    if (distance > 0) {
      sums[0] += mass;
      sums[1] += mass * distance;
    }
  }
}

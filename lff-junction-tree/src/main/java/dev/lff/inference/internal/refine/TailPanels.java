package dev.lff.inference.internal.refine;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays out a grid on which a density has a small relative error, far into its tails. An answer's
 * own grids only aim at a small absolute one. The sizes are empirical.
 */
final class TailPanels {
  private static final int ORDER = 12;

  /** The most that the log density may change on a panel. */
  private static final double FALL = 6;

  /** A tail is followed until a panel has less mass than this: 9.5 sd of a normal density. */
  private static final double DEPTH = 1e-20;

  /** A heavy tail is only followed to this many widths of the bulk. */
  private static final double FARTHEST = 1e7;

  /** A panel at a bound, where no power is ever resolved, shrinks until it has less mass. */
  private static final double MASS_AT_BOUND = 1e-10;

  private static final int MOST_NEW_PANELS = 3;
  private static final int MOST_PARTS = 8;
  private static final int MOST_NODES = 1500;

  private final Belief belief;
  private final Grid grid;
  private final Ends ends;
  private final double tolerance;

  TailPanels(Belief belief, double tolerance) {
    this.belief = belief;
    this.tolerance = tolerance;
    grid = belief.grid();
    ends = Ends.of(belief.support());
  }

  /** Returns a grid that is nearer to the aim, or the same one. */
  Grid deeper() {
    if (grid.isOpen() || grid.size() > MOST_NODES) {
      return grid;
    }
    int first = 0;
    int last = grid.panels().size() - 1;
    while (first < last && mass(first) + mass(first + 1) < DEPTH) {
      first++;
    }
    while (first < last && mass(last) + mass(last - 1) < DEPTH) {
      last--;
    }
    List<Panel> panels = new ArrayList<>();
    IntStream.rangeClosed(first, last).forEach(p -> panels.addAll(refined(p)));
    ends.sides().forEach(side -> extend(panels, side));
    return grid.withPanels(panels);
  }

  /** Returns a grid that is finer and wider everywhere, to check this one against. */
  Grid enriched() {
    List<Panel> panels = new ArrayList<>();
    grid.panels()
        .forEach(
            panel ->
                panels.add(
                    panel.resized(
                        panel.lower(),
                        panel.upper(),
                        Math.min(panel.size() + 2, Grid.LARGEST_PANEL))));
    if (grid.isOpen()) {
      return Grid.open(panels.get(0));
    }
    ends.sides().forEach(side -> side.append(panels, nextWidth(side), ORDER));
    return grid.withPanels(panels);
  }

  private double mass(int p) {
    return Vectors.dot(
        Arrays.stream(belief.densityOn(p)).map(Math::abs).toArray(), grid.slice(grid.weights(), p));
  }

  /** Returns how much the log density changes on a panel; where it ripples, that is a guess. */
  private double fall(int p) {
    double[] density = belief.densityOn(p);
    double least = Doubles.min(density);
    return least > 0 ? Math.log(Doubles.max(density)) - Math.log(least) : 2 * FALL;
  }

  private List<Panel> refined(int p) {
    Panel panel = grid.panels().get(p);
    boolean atLower = panel.lower() == ends.lower();
    boolean atUpper = panel.upper() == ends.upper();
    if (panel.isExact() || mass(p) < DEPTH) {
      return List.of(panel);
    }
    double missing = Roughness.of(panel, belief.densityOn(p)).missing();
    boolean steep = fall(p) > FALL && missing > Passes.ROUNDING;
    if (!steep && panel.size() < ORDER) {
      return List.of(panel.resized(panel.lower(), panel.upper(), ORDER));
    }
    if (!steep && missing < 0.1 * tolerance) {
      return List.of(panel);
    }
    if (atLower != atUpper && panel.size() >= ORDER) {
      double[] density = belief.densityOn(p);
      double bound = atLower ? panel.lower() : panel.upper();
      double width = atLower ? panel.width() : -panel.width();
      if (isPower(density, atLower)) {
        return mass(p) < MASS_AT_BOUND
            ? List.of(panel)
            : panel.cutAt(ORDER, bound + width / 4, bound + width / 16, bound + width / 64);
      }
    }
    int parts = (int) Math.max(2, Math.min(MOST_PARTS, Math.ceil(fall(p) / FALL)));
    return panel.resized(panel.lower(), panel.upper(), ORDER).divided(parts);
  }

  /**
   * Nodes crowd at a panel's ends, so only a singular density changes most between the last two.
   */
  private static boolean isPower(double[] density, boolean atLower) {
    int end = atLower ? 0 : density.length - 1;
    int inwards = atLower ? 1 : -1;
    return !(Math.abs(Math.log(density[end] / density[end + inwards]))
        < Math.abs(Math.log(density[end + inwards] / density[end + 2 * inwards])));
  }

  private void extend(List<Panel> panels, Side side) {
    int p = side.outermost(grid.panels());
    double distance = side.sign() * (side.of(grid.panels().get(p)) - belief.centre());
    double wanted = Math.min(MOST_NEW_PANELS, Math.log(mass(p) / DEPTH) / FALL);
    for (int added = 0; added < wanted && distance < FARTHEST * belief.bulk(); added++) {
      side.append(panels, nextWidth(side), ORDER);
    }
  }

  /** Goes straight to a bound that is near, and otherwise leaves room for a tail that steepens. */
  private double nextWidth(Side side) {
    int p = side.outermost(grid.panels());
    double gap = Math.abs(side.end() - side.of(grid.panels().get(p)));
    return gap < 0.1 * belief.bulk()
        ? gap
        : grid.panels().get(p).width() * Math.min(3, 0.7 * FALL / fall(p));
  }
}

package dev.lff.inference.internal.density;

import dev.lff.core.Axis;
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.grid.Uncertainty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Makes a joint posterior nowhere negative, and notes on each real axis where it is in doubt. */
public final class ProperDensity {
  /** A jump is true if it is this many times the last terms of the panels on both sides. */
  private static final double CLEAR_JUMP = 30;

  /**
   * What an engine knows of a variable's marginal.
   *
   * @param other a second opinion on the density, which errs on the low side where it knows less
   * @param support the true bounds, as far as they are known
   */
  public record Review(DoubleUnaryOperator other, Interval support) {}

  private ProperDensity() {}

  /**
   * Takes a table of any positive integral, and a review of any of its axes that is an interval.
   */
  public static Lff of(Lff unscaled, Function<Variable, Review> reviews) {
    Lff joint = unscaled.times(1 / unscaled.integral());
    double[] table = joint.table();
    if (joint.axes().stream()
        .noneMatch(axis -> axis.basis() instanceof Grid grid && !grid.isExact())) {
      return normalised(joint.axes(), Arrays.stream(table).map(p -> Math.max(0, p)).toArray());
    }
    List<Patch> patches = Patch.all(joint.axes());
    Limiter.limit(patches, table);
    new Raking(joint, patches).restore(table);
    Lff proper = normalised(joint.axes(), table);
    List<Axis> axes = new ArrayList<>();
    for (Axis axis : joint.axes()) {
      Variable variable = axis.variable();
      axes.add(
          axis.basis() instanceof Grid grid && grid.domain().isBounded()
              ? grid.withUncertainty(
                      uncertainty(
                          grid,
                          marginal(joint, variable),
                          marginal(proper, variable),
                          reviews.apply(variable)))
                  .axis(variable)
              : axis);
    }
    return Lff.ofTable(axes, proper.table());
  }

  private static Lff normalised(List<Axis> axes, double[] table) {
    Lff function = Lff.ofTable(axes, table);
    return function.times(1 / function.integral());
  }

  /** Returns the values of a variable's marginal at its nodes. */
  static double[] marginal(Lff joint, Variable variable) {
    return joint
        .integrate(joint.variables().stream().filter(other -> !other.equals(variable)).toList())
        .table();
  }

  private static Uncertainty uncertainty(
      Grid grid, double[] found, double[] proper, Review review) {
    List<Double> errors = new ArrayList<>();
    for (int i = 0; i < proper.length; i++) {
      double error = proper[i] - review.other().applyAsDouble(grid.node(i));
      errors.add(proper[i] > 0 ? Math.max(-1, Math.min(1, error / proper[i])) : 0);
    }
    List<Double> jumps = new ArrayList<>();
    for (int p = 1; p < grid.panels().size(); p++) {
      Panel below = grid.panels().get(p - 1);
      Panel above = grid.panels().get(p);
      double[] left = grid.slice(found, p - 1);
      double[] right = grid.slice(found, p);
      double jump =
          Math.abs(
              above.interpolate(right, above.lower()) - below.interpolate(left, above.lower()));
      if (jump > CLEAR_JUMP * (lastTerms(below, left) + lastTerms(above, right))) {
        jumps.add(above.lower());
      }
    }
    return new Uncertainty(
        errors,
        jumps,
        grid.lower() > review.support().lower(),
        grid.upper() < review.support().upper());
  }

  private static double lastTerms(Panel panel, double[] values) {
    double[] series = panel.legendreSeries(values);
    return Arrays.stream(series).skip(Math.max(1, series.length - 2)).map(Math::abs).sum();
  }
}

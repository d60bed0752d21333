package dev.lff.inference.internal.expand;

import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.model.Formulas;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.model.Node;
import dev.lff.inference.internal.model.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The jumps and kinks that depend on one variable alone. Each gets a border in its grid. */
public final class Breaks {
  private static final double[] ZERO = {0};
  private static final int SAMPLES = 24;

  /** Panels shrink towards a pole by this ratio, so many times; both are empirical. */
  private static final double GRADING = 3;

  private static final int GRADES = 8;

  private final Set<Variable> divisors = new HashSet<>();

  /** For each variable, the formulas that change sign at its breaks. */
  private final Map<Variable, Set<Expression>> edges = new HashMap<>();

  public Breaks(Model model) {
    for (Node node : model.nodes()) {
      for (Row row : node.cases().distinctRows()) {
        row.kinks().forEach(this::add);
        row.divisors().forEach(divisors::add);
        row.corners().forEach(corner -> add(corner.minus(node.value())));
      }
    }
    model.edges().forEach(this::add);
  }

  /**
   * Adds breaks that close in on 0, if a positive variable is a divisor. One panel there would
   * spread its ripple up to the pole, and so give the quotient a tail that it does not have.
   */
  public void gradeTowardsPole(Node node, double centre) {
    Support support = node.support();
    if (divisors.contains(node.variable())
        && support.fill() == Support.Fill.REALS
        && support.lower() == 0) {
      for (int grade = 1; grade <= GRADES; grade++) {
        add(node.variable().minus(centre / Math.pow(GRADING, grade)));
      }
    }
  }

  private void add(Expression edge) {
    List<Variable> variables = edge.variables();
    if (variables.size() == 1) {
      edges.computeIfAbsent(variables.get(0), unused -> new LinkedHashSet<>()).add(edge);
    }
  }

  /** Returns the grid with a border at each of the variable's breaks. */
  public Grid cut(Variable variable, Grid grid) {
    Set<Expression> own = edges.get(variable);
    if (own == null) {
      return grid;
    }
    List<ToDoubleFunction<double[]>> formulas =
        Formulas.compileAll(List.copyOf(own), List.of(variable));
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : grid.panels()) {
      panels.addAll(panel.isExact() ? List.of(panel) : cut(panel, formulas));
    }
    return grid.withPanels(panels);
  }

  private static List<Panel> cut(Panel panel, List<ToDoubleFunction<double[]>> formulas) {
    double[] ts = new double[SAMPLES + 1];
    Arrays.setAll(ts, i -> panel.lower() + panel.width() * i / SAMPLES);
    DoubleStream.Builder cuts = DoubleStream.builder();
    for (ToDoubleFunction<double[]> formula : formulas) {
      Curve.sample(t -> formula.applyAsDouble(new double[] {t}), ts)
          .crossings(
              ZERO,
              0,
              root -> {
                if (panel.isWhole()) {
                  // A whole number at the break may belong to either side, or to neither.
                  cuts.add(Math.rint(root) - 0.5).add(Math.rint(root) + 0.5);
                } else {
                  cuts.add(root);
                }
              });
    }
    // A short piece needs fewer nodes for the same accuracy.
    return panel.cutAt(panel.size(), cuts.build().toArray()).stream()
        .map(
            piece -> {
              int nodes = (int) Math.ceil(panel.size() * Math.cbrt(piece.width() / panel.width()));
              return piece.isWhole()
                  ? piece
                  : piece.resized(
                      piece.lower(), piece.upper(), Math.max(Math.min(4, panel.size()), nodes));
            })
        .toList();
  }
}

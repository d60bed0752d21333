package dev.lff.inference.internal.expand;

import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.GaussRule;
import dev.lff.inference.internal.law.Law;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes one row of a conditional along one parent, the lead. On a panel whose nodes resolve the
 * row, it is sampled there. On any other it is integrated piece by piece against the lead's basis,
 * so that a narrow ridge or a jump between the nodes keeps its mass.
 */
final class Sweep {
  /** A longer run of whole numbers is left to its nodes, and to refinement. */
  private static final int LONGEST_ENUMERATED = 2000;

  private final Pass pass;
  private final Line line;
  private final Grid grid;
  private final Child child;
  private final Cuts cuts;
  private final ToDoubleFunction<double[]> share;
  private final Precision precision;
  private final LogTable table;
  private final int stride;
  private final Column column;
  private final Block block;

  /** Takes the share of the row, at any values of the parents, that this lead is to write. */
  Sweep(Pass pass, Line line, int lead, Cuts cuts, ToDoubleFunction<double[]> share) {
    this.pass = pass;
    this.line = line;
    this.cuts = cuts;
    this.share = share;
    grid = pass.grid(lead);
    child = pass.child();
    precision = pass.precision();
    table = pass.table();
    stride = table.stride(lead);
    column = new Column(child.size());
    block = new Block(child.size());
  }

  /** Writes the line whose first node is at the given cell. */
  void write(int cell) {
    for (int i = 0; i < grid.atomCount(); i++) {
      writeNode(grid.node(i), line.law(grid.node(i)), cell + i * stride);
    }
    for (int p = 0; p < grid.panels().size(); p++) {
      writePanel(grid.panels().get(p), cell + grid.offset(p) * stride);
    }
  }

  private void writePanel(Panel panel, int cell) {
    @Nullable Law[] laws = new Law[panel.size()];
    for (int j = 0; j < laws.length; j++) {
      laws[j] = line.law(panel.node(j));
    }
    if (!(panel.isWhole() ? enumerate(panel, laws) : integrate(panel, cuts.find(panel, laws)))) {
      for (int j = 0; j < laws.length; j++) {
        writeNode(panel.node(j), laws[j], cell + j * stride);
      }
      return;
    }
    boolean isPoint = line.isPoint();
    for (int j = 0; j < laws.length && !isPoint && child.size() > 1; j++) {
      Law law = laws[j];
      double logNormaliser = line.logNormaliser(law);
      if (law != null && !Double.isNaN(logNormaliser)) {
        child.writeTails(law, logNormaliser, table, cell + j * stride);
      }
    }
    block.flush(panel, table, cell, stride, isPoint);
  }

  private void writeNode(double t, @Nullable Law law, int cell) {
    line.write(t, law, pass, cell, column, share);
  }

  /** Sums over every number of a run if its nodes will not do, and returns whether it did. */
  private boolean enumerate(Panel panel, @Nullable Law[] laws) {
    if (panel.isExact()
        || panel.width() > LONGEST_ENUMERATED
        || cuts.isSmoothOverRun(panel, laws)) {
      return false;
    }
    for (int k = 0; k < panel.width(); k++) {
      addPoint(panel, panel.lower() + 0.5 + k, 1);
    }
    return true;
  }

  /** Integrates between the cuts if there are any, and returns whether it did. */
  private boolean integrate(Panel panel, double[] inner) {
    if (inner.length == 0) {
      return false;
    }
    int exactForPolynomials = (panel.size() + child.order() + 1) / 2;
    GaussRule rule =
        GaussRule.of(Math.max(exactForPolynomials, line.isPoint() ? 4 : precision.points()));
    double from = panel.lower();
    for (int piece = 0; piece <= inner.length; piece++) {
      double to = piece < inner.length ? inner[piece] : panel.upper();
      double half = 0.5 * (to - from);
      for (int q = 0; q < rule.size() && half > 0; q++) {
        addPoint(panel, from + half * (1 + rule.node(q)), half * rule.weight(q));
      }
      from = to;
    }
    return true;
  }

  private void addPoint(Panel panel, double t, double weight) {
    Law law = line.law(t);
    double logNormaliser = line.logNormaliser(law);
    if (law != null && !Double.isNaN(logNormaliser)) {
      child.project(law, logNormaliser, column);
      if (!column.isEmpty()) {
        pass.effort().add(Effort.NODE * panel.size() * (2 + 0.25 * (column.to - column.from)));
        block.add(panel, t, weight * share.applyAsDouble(line.at(t)), column);
        column.clear();
      }
    }
  }
}

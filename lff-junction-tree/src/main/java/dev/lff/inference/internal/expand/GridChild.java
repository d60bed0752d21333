package dev.lff.inference.internal.expand;

import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.PointLaw;
import dev.lff.inference.internal.model.Node;
import java.util.Arrays;

/**
 * An unobserved child. Where a panel's nodes resolve a law, its coefficients are its values there.
 * Elsewhere it is projected: a coefficient is the expectation of a basis function. That keeps the
 * mass and moments of a law that is narrower than the nodes, or has a jump, a pole or a point mass.
 */
final class GridChild implements Child {
  /**
   * A law whose core spans fewer doubles than this is a point, as far as any quadrature can tell.
   */
  private static final double FEWEST_DOUBLES = 1e3;

  private final Node node;
  private final Grid grid;
  private final double[] borders;
  private final double[] inverseWeights;
  private final int order;
  private final Precision precision;
  private final double[] basis = new double[Grid.LARGEST_PANEL];
  private final Column scratch;
  private final Effort effort;

  GridChild(Node node, Grid grid, Precision precision, Effort effort) {
    this.effort = effort;
    this.node = node;
    this.grid = grid;
    this.precision = precision;
    borders = grid.isOpen() ? new double[0] : grid.borders();
    order = grid.panels().stream().mapToInt(Panel::size).max().orElse(1);
    inverseWeights = Arrays.stream(grid.weights()).map(weight -> 1 / weight).toArray();
    scratch = new Column(grid.size());
  }

  @Override
  public int size() {
    return grid.size();
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public double[] borders() {
    return borders;
  }

  @Override
  public void write(Law law, double logNormaliser, LogTable table, int cell) {
    writeTails(law, logNormaliser, table, cell);
    if (borders.length == 0) {
      return;
    }
    if (isUnresolvable(law)) {
      projectPoint(law.centre(), scratch);
      flush(table, cell);
      return;
    }
    int last = panelNear(law.coreUpper());
    for (int p = panelNear(law.coreLower()); p <= last; p++) {
      if (!resolves(p, law)) {
        integrate(law, logNormaliser, p, scratch);
        flush(table, cell);
      }
    }
  }

  private void flush(LogTable table, int cell) {
    for (int i = scratch.from; i < scratch.to; i++) {
      table.set(cell + i, scratch.values[i], 0);
    }
    scratch.clear();
  }

  private static boolean isUnresolvable(Law law) {
    return !law.isDiscrete()
        && law.coreUpper() - law.coreLower() < FEWEST_DOUBLES * Math.ulp(law.centre());
  }

  @Override
  public void writeTails(Law law, double logNormaliser, LogTable table, int cell) {
    for (int i = 0; i < grid.atomCount(); i++) {
      table.setLog(cell + i, Child.logMass(law, logNormaliser, grid.node(i)));
    }
    if (borders.length > 0 && law.isDiscrete() == grid.panels().get(0).isWhole()) {
      for (int i = grid.atomCount(); i < grid.size(); i++) {
        table.setLog(cell + i, law.logKernel(grid.node(i)) + logNormaliser);
      }
    }
  }

  @Override
  public void project(Law law, double logNormaliser, Column column) {
    if (law instanceof PointLaw || isUnresolvable(law)) {
      projectPoint(law.centre(), column);
      return;
    }
    for (int i = 0; law.isDiscrete() && i < grid.atomCount(); i++) {
      column.set(i, Math.exp(Child.logMass(law, logNormaliser, grid.node(i))));
    }
    if (borders.length == 0 || law.coreUpper() < grid.lower() || law.coreLower() > grid.upper()) {
      return;
    }
    int last = panelNear(law.coreUpper());
    for (int p = panelNear(law.coreLower()); p <= last; p++) {
      if (resolves(p, law)) {
        effort.add(Effort.DENSITY * grid.panels().get(p).size());
        for (int i = grid.offset(p); i < grid.offset(p + 1); i++) {
          column.set(i, Math.exp(law.logKernel(grid.node(i)) + logNormaliser));
        }
      } else {
        integrate(law, logNormaliser, p, column);
      }
    }
  }

  private void projectPoint(double y, Column column) {
    int atom = grid.atomAt(y);
    int p = grid.isOpen() ? 0 : grid.panelAt(y);
    if (atom >= 0) {
      column.set(atom, 1);
    } else if (p < 0 || node.excludes(y)) {
      return;
    } else if (grid.panels().get(p).isExact()) {
      column.set(grid.offset(p) + (int) (y - borders[p]), 1);
    } else {
      deposit(p, y, 1, column);
    }
  }

  private int panelNear(double y) {
    return grid.panelAt(Math.max(grid.lower(), Math.min(grid.upper(), y)));
  }

  private boolean resolves(int p, Law law) {
    effort.add(2 * Effort.DENSITY);
    Panel panel = grid.panels().get(p);
    if (law.isDiscrete()) {
      return panel.isExact();
    }
    return !isInside(law.lower(), panel)
        && !isInside(law.upper(), panel)
        && !isInside(law.corner(), panel)
        && law.score(panel.upper()) - law.score(panel.lower()) <= precision.reach(panel);
  }

  private static boolean isInside(double y, Panel panel) {
    return y > panel.lower() && y < panel.upper();
  }

  private void integrate(Law law, double logNormaliser, int p, Column column) {
    // A count on the border between two real panels belongs to the upper one.
    boolean open = law.isDiscrete() && p + 2 < borders.length;
    double to = open ? Math.nextDown(borders[p + 1]) : borders[p + 1];
    precision
        .quadrature()
        .integrate(
            law,
            logNormaliser,
            borders[p],
            to,
            (y, mass) -> {
              if (!law.isDiscrete() || (grid.atomAt(y) < 0 && !node.excludes(y))) {
                deposit(p, y, mass, column);
              }
            });
  }

  private void deposit(int p, double y, double mass, Column column) {
    int first = grid.offset(p);
    int end = grid.offset(p + 1);
    grid.panels().get(p).lagrange(y, basis);
    effort.add(Effort.DENSITY + 2 * Effort.NODE * (end - first));
    column.cover(first, end);
    for (int i = first; i < end; i++) {
      column.values[i] += mass * basis[i - first] * inverseWeights[i];
    }
  }
}

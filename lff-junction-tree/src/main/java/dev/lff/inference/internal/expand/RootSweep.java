package dev.lff.inference.internal.expand;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.GaussRule;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Writes the density of an observed deterministic variable along one parent: a point mass at each
 * root of {@code formula = value}, divided by the formula's slope there. If a second real parent
 * moves the roots, their path is projected on its basis too. Sampling that parent would leave a
 * comb of point masses, which a fine grid of the lead would resolve one by one.
 */
final class RootSweep {
  private final Pass pass;
  private final Line line;
  private final int lead;
  private final Grid grid;
  private final double[] value;
  private final Leads leads;
  private final int order;

  /** For each panel of the lead, its ends and nodes. */
  private final List<double[]> samples;

  private final double[] basis = new double[Grid.LARGEST_PANEL];

  RootSweep(Pass pass, Line line, int lead, Leads leads) {
    this.pass = pass;
    this.line = line;
    this.lead = lead;
    this.leads = leads;
    grid = pass.grid(lead);
    value = pass.child().borders();
    order = grid.panels().stream().mapToInt(Panel::size).max().orElse(1);
    samples = grid.panels().stream().map(panel -> panel.nodesAndEnds(0)).toList();
  }

  /** Writes the line whose first node is at the given cell. */
  void writeLine(int cell) {
    add(project(), cell);
  }

  /** Writes the plane of the lead and another parent, whose first node is at the given cell. */
  void writePlane(int other, int cell) {
    Grid across = pass.grid(other);
    int stride = pass.table().stride(other);
    double[] values = line.at(0);
    for (int i = 0; i < across.atomCount(); i++) {
      values[other] = across.node(i);
      writeLine(cell + i * stride);
    }
    for (int p = 0; p < across.panels().size(); p++) {
      double[][] sums = integrate(across.panels().get(p), other, values);
      for (int j = 0; j < sums.length; j++) {
        add(sums[j], cell + (across.offset(p) + j) * stride);
      }
    }
  }

  /** Returns the lead's coefficients for each node on one panel of the other parent. */
  private double[][] integrate(Panel panel, int other, double[] values) {
    double[][] sums = new double[panel.size()][grid.size()];
    GaussRule rule = GaussRule.of((panel.size() + order) / 2 + 1);
    double[] ends = pieces(panel, other, values);
    for (int piece = 1; piece < ends.length; piece++) {
      double half = 0.5 * (ends[piece] - ends[piece - 1]);
      for (int q = 0; q < rule.size() && half > 0; q++) {
        values[other] = ends[piece - 1] + half * (1 + rule.node(q));
        double[] coefficients = project();
        panel.lagrange(values[other], basis);
        for (int j = 0; j < sums.length; j++) {
          Vectors.axpy(half * rule.weight(q) * basis[j] / panel.weight(j), coefficients, sums[j]);
        }
      }
    }
    return sums;
  }

  /**
   * Returns a panel's ends, and between them the points where a root passes a border of the lead.
   */
  private double[] pieces(Panel panel, int other, double[] values) {
    DoubleStream.Builder ends = DoubleStream.builder().add(panel.lower()).add(panel.upper());
    for (double border : grid.borders()) {
      DoubleUnaryOperator formula =
          t -> {
            values[other] = t;
            return leads.formula().applyAsDouble(line.at(border));
          };
      Curve.sample(formula, panel.nodesAndEnds(0)).crossings(value, 0, ends);
    }
    return ends.build().sorted().toArray();
  }

  /** Returns the lead's coefficients while all other parents stand still. */
  private double[] project() {
    pass.effort().add(Effort.NODE * order * grid.size());
    double[] coefficients = new double[grid.size()];
    DoubleUnaryOperator formula = line.of(leads.formula());
    for (int p = 0; p < samples.size(); p++) {
      Panel panel = grid.panels().get(p);
      int offset = grid.offset(p);
      Curve curve = Curve.sample(formula, samples.get(p));
      curve.crossings(
          value,
          0,
          root -> {
            // A jump or a pole also changes the sign, but is no root.
            double miss = Math.abs(formula.applyAsDouble(root) - value[0]);
            if (miss <= 1e-3 * curve.variation(Double.MAX_VALUE) + 16 * Math.ulp(value[0])) {
              double mass = leads.shareOverSlope(lead, line.at(root));
              panel.lagrange(root, basis);
              for (int i = 0; i < panel.size(); i++) {
                coefficients[offset + i] += mass * basis[i] / panel.weight(i);
              }
            }
          });
    }
    return coefficients;
  }

  private void add(double[] coefficients, int cell) {
    int stride = pass.table().stride(lead);
    for (int i = 0; i < coefficients.length; i++) {
      if (coefficients[i] != 0) {
        pass.table().add(cell + i * stride, coefficients[i], 0);
      }
    }
  }
}

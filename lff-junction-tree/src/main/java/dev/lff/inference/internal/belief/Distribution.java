package dev.lff.inference.internal.belief;

import com.google.common.base.Suppliers;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * A belief as a valid distribution: never negative, and normalised. Each atom and panel keeps its
 * mass, which is what propagation gets most right; a negative one, which is noise, becomes 0.
 */
public final class Distribution {
  /** A probability is reached if it is missed by rounding alone. */
  private static final double ROUNDING = 1e-14;

  private static final int MOST_BISECTIONS = 1100;

  private final Grid grid;
  private final double[] atomMasses;
  private final double[] panelMasses;
  private final List<Supplier<Shape>> shapes = new ArrayList<>();

  /** The atoms and borders in rising order, and the mass at or below each. */
  private final double[] landmarks;

  private final double[] cumulative;

  Distribution(Grid grid, double[] density) {
    this.grid = grid;
    double[] atoms = Arrays.stream(density, 0, grid.atomCount()).map(p -> Math.max(0, p)).toArray();
    double[] panels = new double[grid.panels().size()];
    double[] weights = grid.weights();
    for (int p = 0; p < panels.length; p++) {
      Panel panel = grid.panels().get(p);
      double[] values = grid.slice(density, p);
      panels[p] = Math.max(0, Vectors.dot(values, grid.slice(weights, p)));
      shapes.add(Suppliers.memoize(() -> new Shape(panel, values)));
    }
    double total = Vectors.sum(atoms) + Vectors.sum(panels);
    atomMasses = Arrays.stream(atoms).map(mass -> mass / total).toArray();
    panelMasses = Arrays.stream(panels).map(mass -> mass / total).toArray();
    landmarks =
        DoubleStream.concat(
                Arrays.stream(grid.nodes(), 0, atoms.length), Arrays.stream(grid.borders()))
            .sorted()
            .toArray();
    cumulative = Arrays.stream(landmarks).map(this::cdf).toArray();
  }

  /** Returns the probabilities of the atoms. */
  public double[] atomMasses() {
    return atomMasses.clone();
  }

  public double cdf(double x) {
    double sum = 0;
    for (int i = 0; i < atomMasses.length; i++) {
      sum += grid.node(i) <= x ? atomMasses[i] : 0;
    }
    for (int p = 0; p < panelMasses.length && grid.panels().get(p).lower() < x; p++) {
      sum += panelMasses[p] * (x >= grid.panels().get(p).upper() ? 1 : shapes.get(p).get().cdf(x));
    }
    return Math.min(1, sum);
  }

  double survival(double x) {
    double sum = 0;
    for (int i = 0; i < atomMasses.length; i++) {
      sum += grid.node(i) > x ? atomMasses[i] : 0;
    }
    for (int p = panelMasses.length - 1; p >= 0 && grid.panels().get(p).upper() > x; p--) {
      sum +=
          panelMasses[p] * (x <= grid.panels().get(p).lower() ? 1 : 1 - shapes.get(p).get().cdf(x));
    }
    return Math.min(1, sum);
  }

  /** Returns the probability of x if it has one, and otherwise the density there. */
  public double density(double x) {
    int atom = grid.atomAt(x);
    if (atom >= 0 && atomMasses[atom] > 0) {
      return atomMasses[atom];
    }
    return densityBesideAtoms(x);
  }

  double densityBesideAtoms(double x) {
    int p = grid.panelAt(x);
    return p < 0 ? 0 : panelMasses[p] * shapes.get(p).get().density(x);
  }

  /** Returns the least x with {@code cdf(x) >= p}. */
  public double quantile(double p) {
    double wanted = Math.max(Double.MIN_VALUE, p - ROUNDING * p);
    int k = 0;
    while (k + 1 < landmarks.length && cumulative[k] < wanted) {
      k++;
    }
    double below = landmarks[Math.max(0, k - 1)];
    double above = landmarks[k];
    if (grid.atomAt(above) >= 0 && cdf(Math.nextDown(above)) < wanted) {
      return above;
    }
    for (int step = 0; step < MOST_BISECTIONS; step++) {
      double middle = 0.5 * (below + above);
      if (above - below <= 1e-14 * Math.max(Math.abs(middle), landmarks[k] - below)
          || middle <= below
          || middle >= above) {
        break;
      }
      if (cdf(middle) >= wanted) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return isWhole() ? Math.rint(above) + 0.0 : above;
  }

  private boolean isWhole() {
    return !grid.panels().isEmpty() && grid.panels().get(0).isWhole();
  }
}

package dev.lff.inference.internal.grid;

import dev.lff.core.Axis;
import dev.lff.core.Discrete;
import dev.lff.core.Interval;
import dev.lff.core.NodalBasis;
import dev.lff.core.Variable;
import dev.lff.core.internal.KindredBasis;
import dev.lff.inference.internal.law.PointLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A variable's basis during inference: single points (atoms), then adjoining polynomial panels. A
 * function's coefficients are its values at the nodes. A density is a probability at an atom.
 *
 * <p>Panels keep errors local, so a tail is as accurate, relatively, as a peak; and a border can be
 * put on a jump. The widths of the panels are the variable's warp.
 */
public final class Grid implements NodalBasis, KindredBasis {
  /** No panel has more nodes than this. */
  public static final int LARGEST_PANEL = 24;

  private final boolean open;
  private final double[] atoms;
  private final List<Panel> panels;
  private final double[] borders;
  private final int[] offsets;
  private final double[] nodes;
  private final double[] weights;

  /** It is a note on the function, and takes no part in equality. */
  private final Optional<Uncertainty> uncertainty;

  /** The grid of the answer that this one resolves anew, or itself. It is a note as well. */
  private final Grid origin;

  /** Takes atoms and panels in rising order. */
  public Grid(double[] atoms, List<Panel> panels) {
    this(atoms, panels, false, Optional.empty(), null);
  }

  /**
   * Returns a grid of one panel whose polynomials go on beyond its ends. Projecting on it keeps as
   * many moments as it has nodes and cuts nothing off, but says little of the density.
   */
  public static Grid open(Panel panel) {
    return new Grid(new double[0], List.of(panel), true, Optional.empty(), null);
  }

  private Grid(
      double[] atoms,
      List<Panel> panels,
      boolean open,
      Optional<Uncertainty> uncertainty,
      @Nullable Grid origin) {
    this.origin = origin == null ? this : origin;
    this.uncertainty = uncertainty;
    this.open = open;
    this.atoms = atoms.clone();
    this.panels = List.copyOf(panels);
    borders = new double[panels.isEmpty() ? 0 : panels.size() + 1];
    offsets = new int[panels.size() + 1];
    offsets[0] = atoms.length;
    for (int p = 0; p < panels.size(); p++) {
      offsets[p + 1] = offsets[p] + panels.get(p).size();
      borders[p] = panels.get(p).lower();
      borders[p + 1] = panels.get(p).upper();
    }
    nodes = Arrays.copyOf(atoms, offsets[panels.size()]);
    weights = new double[nodes.length];
    Arrays.fill(weights, 1);
    for (int p = 0; p < panels.size(); p++) {
      for (int i = 0; i < panels.get(p).size(); i++) {
        nodes[offsets[p] + i] = panels.get(p).node(i);
        weights[offsets[p] + i] = panels.get(p).weight(i);
      }
    }
  }

  /** Returns this grid with other panels, or this very one if they are the same. */
  public Grid withPanels(List<Panel> others) {
    return others.equals(panels) ? this : new Grid(atoms, others);
  }

  public Grid withUncertainty(Uncertainty known) {
    return new Grid(atoms, panels, open, Optional.of(known), origin);
  }

  /**
   * Returns this grid as another resolution of the density that an answer found on its own grid.
   */
  public Grid withOrigin(Grid answered) {
    return new Grid(atoms, panels, open, uncertainty, answered);
  }

  @Override
  public boolean isAkin(KindredBasis other) {
    return other instanceof Grid that && origin.equals(that.origin);
  }

  @Override
  public double[] imagesIn(KindredBasis other) {
    return Transfer.between(this, (Grid) other);
  }

  /** Returns what is known of the errors, if this is an axis of a posterior's density. */
  public Optional<Uncertainty> uncertainty() {
    return uncertainty;
  }

  public Axis axis(Variable variable) {
    return variable instanceof Discrete discrete ? Axis.of(discrete) : Axis.of(variable, this);
  }

  public boolean isOpen() {
    return open;
  }

  public int atomCount() {
    return atoms.length;
  }

  public List<Panel> panels() {
    return panels;
  }

  /** Returns whether the nodes are all the values between the ends. */
  public boolean isExact() {
    return panels.stream().allMatch(Panel::isExact);
  }

  /** Returns the position of a panel's first node; past the last panel, the size. */
  public int offset(int panel) {
    return offsets[panel];
  }

  public double node(int i) {
    return nodes[i];
  }

  public double weight(int i) {
    return weights[i];
  }

  /** Returns the ends of all panels in rising order. */
  public double[] borders() {
    return borders.clone();
  }

  /** Returns the lower end of the first panel. */
  public double lower() {
    return borders[0];
  }

  /** Returns the upper end of the last panel. */
  public double upper() {
    return borders[panels.size()];
  }

  /** Returns the position of the atom at x, or -1. */
  public int atomAt(double x) {
    int found = Arrays.binarySearch(atoms, x);
    if (found >= 0) {
      return found;
    }
    for (int i = Math.max(0, -found - 2); i < Math.min(atoms.length, -found); i++) {
      if (PointLaw.same(atoms[i], x)) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the position of the panel that holds x, or -1. */
  public int panelAt(double x) {
    if (panels.isEmpty() || !(x >= lower() && x <= upper())) {
      return -1;
    }
    int found = Arrays.binarySearch(borders, x);
    return Math.max(0, Math.min(panels.size() - 1, found >= 0 ? found : -found - 2));
  }

  /** Returns the part of a function's values that belongs to one panel. */
  public double[] slice(double[] values, int panel) {
    return Arrays.copyOfRange(values, offsets[panel], offsets[panel + 1]);
  }

  @Override
  public int size() {
    return nodes.length;
  }

  @Override
  public double[] nodes() {
    return nodes.clone();
  }

  @Override
  public double[] weights() {
    return weights.clone();
  }

  @Override
  public Interval domain() {
    boolean isInterval = atoms.length == 0 && !panels.isEmpty() && !panels.get(0).isWhole();
    return isInterval ? new Interval(lower(), upper()) : Interval.all();
  }

  @Override
  public boolean contains(double x) {
    return Double.isFinite(x);
  }

  /** Every function is 0 outside the panels, and between the whole numbers of a count. */
  @Override
  public void evaluate(double x, double[] values) {
    Arrays.fill(values, 0, nodes.length, 0);
    int atom = atomAt(x);
    int p = panelAt(x);
    if (atom >= 0) {
      values[atom] = 1;
    } else if (p >= 0 && (!panels.get(p).isWhole() || x == Math.rint(x))) {
      double[] local = new double[panels.get(p).size()];
      panels.get(p).lagrange(x, local);
      System.arraycopy(local, 0, values, offsets[p], local.length);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid that
        && Arrays.equals(atoms, that.atoms)
        && open == that.open
        && panels.equals(that.panels);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(atoms) + panels.hashCode();
  }

  @Override
  public String toString() {
    return panels.isEmpty()
        ? atoms.length + " points"
        : "piecewise polynomials on [" + lower() + ", " + upper() + "] at " + size() + " nodes";
  }
}

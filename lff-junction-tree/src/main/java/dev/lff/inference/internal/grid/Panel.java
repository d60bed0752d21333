package dev.lff.inference.internal.grid;

import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An interval on which functions are polynomials, held as their values at the panel's nodes. A
 * panel of whole numbers has its ends halfway between two of them.
 */
public final class Panel {
  /** No panel is cut narrower, so that the product of two densities stays finite. */
  private static final double NARROWEST = 1e-150;

  /** A longer run of whole numbers is interpolated even if it is asked to be exact. */
  private static final int LONGEST_EXACT_RUN = 24;

  private final double lower;
  private final double upper;
  private final boolean whole;
  private final int size;
  private final Stencil stencil;

  /** Makes a panel with about {@code size} nodes: a short run gets one for each of its numbers. */
  public Panel(double lower, double upper, int size, boolean whole) {
    this.lower = lower;
    this.upper = upper;
    this.whole = whole;
    double count = whole ? upper - lower : 0;
    this.size = whole ? nodesForRun(size, count) : size;
    this.stencil = Stencil.of(this.size, count);
  }

  // Nodes must keep near their Gauss positions, or some weights turn negative.
  private static int nodesForRun(int wanted, double count) {
    if (count <= Math.min(2 * wanted, LONGEST_EXACT_RUN)) {
      return (int) count;
    }
    return (int) Math.min(wanted, Math.sqrt(3 * count));
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  public double width() {
    return upper - lower;
  }

  public int size() {
    return size;
  }

  public boolean isWhole() {
    return whole;
  }

  /** Returns whether every value in the panel is a node. */
  public boolean isExact() {
    return whole && size == width();
  }

  public double node(int i) {
    double x = lower + 0.5 * (1 + stencil.node(i)) * width();
    return whole ? Math.rint(x) : x;
  }

  public double weight(int i) {
    return stencil.share(i) * width();
  }

  /** Returns the position of x on the scale from -1 to 1. */
  public double standard(double x) {
    return 2 * (x - lower) / (upper - lower) - 1;
  }

  /** Writes, for each node, the value at x of the polynomial that is 1 there and 0 at the rest. */
  public void lagrange(double x, double[] values) {
    stencil.lagrange(standard(x), values);
  }

  /** Returns the value at x of the polynomial with the given values at the nodes. */
  public double interpolate(double[] values, double x) {
    double[] basis = new double[size];
    lagrange(x, basis);
    return Vectors.dot(basis, values);
  }

  /**
   * Returns the matrix from a polynomial's values to its Bernstein coefficients. Do not alter it.
   */
  public double[][] toBernstein() {
    return stencil.toBernstein();
  }

  /** Returns the polynomial with the given values at the nodes, in a {@code LegendreBasis}. */
  public double[] legendreSeries(double[] values) {
    return stencil.legendreSeries(values);
  }

  /** Returns, at a node, the Legendre polynomial whose square integrates to 1 over the panel. */
  public double orthonormal(int degree, int node) {
    return stencil.polynomial(degree, node) / Math.sqrt(width());
  }

  /** Returns a panel of the same kind. */
  public Panel resized(double from, double to, int nodes) {
    return new Panel(from, to, nodes, whole);
  }

  /** Returns the nearest point to x at which a panel of this kind can end. */
  public double border(double x) {
    return whole ? Math.floor(x) + 0.5 : x;
  }

  /** Returns so many equal pieces with as many nodes each, or fewer if it is too short. */
  public List<Panel> divided(int parts) {
    return cutAt(
        size, IntStream.range(1, parts).mapToDouble(k -> lower + width() * k / parts).toArray());
  }

  /** Returns the width below which a real panel near x is not worth making. */
  public static double leastWidth(double x) {
    return Math.max(NARROWEST, 1e4 * Math.ulp(x));
  }

  /** Returns the pieces between those cuts that lie clearly inside, each with the given size. */
  public List<Panel> cutAt(int nodes, double... cuts) {
    double least = Math.max(1e-9 * width(), leastWidth(Math.max(-lower, upper)));
    List<Panel> pieces = new ArrayList<>();
    double from = lower;
    for (double cut : Arrays.stream(cuts).map(this::border).sorted().toArray()) {
      if (cut - from > (whole ? 0 : least) && upper - cut > (whole ? 0 : least)) {
        pieces.add(resized(from, cut, nodes));
        from = cut;
      }
    }
    pieces.add(pieces.isEmpty() ? this : resized(from, upper, nodes));
    return pieces;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Panel that
        && lower == that.lower
        && upper == that.upper
        && size == that.size
        && whole == that.whole;
  }

  @Override
  public int hashCode() {
    return Objects.hash(lower + 0.0, upper + 0.0, size, whole);
  }

  @Override
  public String toString() {
    return "[" + lower + ", " + upper + "] at " + size + " nodes";
  }

  /** Returns the nodes, between the two ends moved inwards by a share of the width. */
  public double[] nodesAndEnds(double inset) {
    double[] ts = new double[size() + 2];
    for (int j = 0; j < size(); j++) {
      ts[j + 1] = node(j);
    }
    ts[0] = lower() + inset * width();
    ts[size() + 1] = upper() - inset * width();
    return ts;
  }
}

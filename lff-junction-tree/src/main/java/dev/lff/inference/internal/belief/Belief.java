package dev.lff.inference.internal.belief;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.law.Support;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** A variable's marginal from one pass. On a coarse grid it may be negative in places. */
public final class Belief {
  /** A variance this small a part of its own terms is rounding: the variable is at one point. */
  private static final double CANCELLED_VARIANCE = 1e-11;

  private final Grid grid;
  private final Support support;
  private final double[] density;
  private final double mean;
  private final double standardDeviation;
  private final double absoluteMean;
  private final double absoluteDeviation;
  private final double bulkSpread;
  private final boolean garbled;
  private final int finiteMoments;
  private final Supplier<Distribution> distribution;

  /** Takes the values at the nodes, up to a factor of either sign. They are not all 0. */
  public Belief(Grid grid, double[] values, Support support) {
    this.grid = grid;
    this.support = support;
    double[] weights = grid.weights();
    double[] masses = values.clone();
    Vectors.multiply(weights, masses);
    double[] sizes = Arrays.stream(masses).map(Math::abs).toArray();
    double total = Vectors.sum(masses);
    double size = Vectors.sum(sizes);
    boolean cancels = Math.abs(total) < 1e-3 * size;
    density = Vectors.scaled(1 / (cancels ? size : total), values);
    double heaviest = grid.node(Doubles.indexOf(sizes, Doubles.max(sizes)));
    absoluteMean = heaviest + average(sizes, x -> x - heaviest);
    mean = cancels ? absoluteMean : absoluteMean + average(masses, x -> x - absoluteMean);
    // Squares are taken in a unit near the spread, so that they neither overflow nor vanish.
    double unit =
        Math.scalb(1.0, Math.getExponent(average(sizes, x -> Math.abs(x - absoluteMean))));
    double deviation = Math.sqrt(meanSquare(sizes, absoluteMean, unit));
    double variance = meanSquare(cancels ? sizes : masses, mean, unit);
    double rounding =
        deviation == 0
            ? 0
            : deviation * (CANCELLED_VARIANCE * deviation + 100 * Math.ulp(mean) / unit);
    absoluteDeviation = unit * deviation;
    standardDeviation = variance <= rounding ? 0 : unit * Math.sqrt(variance);
    garbled = variance < -Math.max(rounding, 1e-3 * deviation * deviation);
    bulkSpread = quartileSpread(sizes, size);
    distribution = Suppliers.memoize(() -> new Distribution(grid, density));
    finiteMoments = TailIndex.finiteMoments(grid, support, bulkSpread, distribution);
  }

  private double average(double[] masses, DoubleUnaryOperator function) {
    double total = Vectors.sum(masses);
    double sum = 0;
    for (int i = 0; i < masses.length; i++) {
      sum += masses[i] / total * function.applyAsDouble(grid.node(i));
    }
    return sum;
  }

  private double meanSquare(double[] masses, double origin, double unit) {
    double total = Vectors.sum(masses);
    double sum = 0;
    for (int i = 0; i < masses.length; i++) {
      double offset = (grid.node(i) - origin) / unit;
      sum += masses[i] == 0 ? 0 : masses[i] / total * offset * offset;
    }
    return sum;
  }

  /** Returns whether doubles can hold its density and its moments on the grid. */
  public boolean isFinite() {
    return Double.isFinite(mean + standardDeviation + absoluteDeviation + Vectors.sum(density));
  }

  /** Returns the quartile range of the panels' mass, in a normal's standard deviations. */
  private double quartileSpread(double[] sizes, double size) {
    double inPanels = size - Arrays.stream(sizes, 0, grid.atomCount()).sum();
    double lower = Double.NaN;
    double sum = 0;
    for (int i = grid.atomCount(); i < sizes.length && inPanels > 0; i++) {
      sum += sizes[i];
      if (Double.isNaN(lower) && sum >= 0.25 * inPanels) {
        lower = grid.node(i) - 0.25 * grid.weight(i);
      }
      if (sum >= 0.75 * inPanels) {
        return (grid.node(i) + 0.25 * grid.weight(i) - lower) / 1.35;
      }
    }
    return 0;
  }

  public Support support() {
    return support;
  }

  public Grid grid() {
    return grid;
  }

  /** Returns the normalised density at a node, which at an atom is a probability. */
  public double density(int node) {
    return density[node];
  }

  /** Returns the density at the nodes of one panel. */
  public double[] densityOn(int panel) {
    return grid.slice(density, panel);
  }

  /** Returns how many of the mean and the variance exist. */
  public int finiteMoments() {
    return finiteMoments;
  }

  /** Returns the mean, or NaN if there is none. */
  public double mean() {
    return finiteMoments >= 1 ? mean : Double.NaN;
  }

  /** Returns the standard deviation, or NaN if there is none. */
  public double standardDeviation() {
    return finiteMoments == 2 ? standardDeviation : Double.NaN;
  }

  /** Returns the mean if it is a good guide, and otherwise the median. */
  public double centre() {
    if (finiteMoments < 2) {
      return distribution().quantile(0.5);
    }
    return Math.abs(mean - absoluteMean) <= absoluteDeviation ? mean : absoluteMean;
  }

  /** Returns the positive length against which errors in this variable are measured. */
  public double scale() {
    double scale = finiteMoments == 2 ? standardDeviation : bulkSpread;
    return scale > 0
        ? scale
        : absoluteDeviation > 0 ? absoluteDeviation : bulkSpread > 0 ? bulkSpread : 1;
  }

  /** Returns the width of the bulk, which in a skewed distribution is far below the scale. */
  public double bulk() {
    return Math.max(0.01 * scale(), Math.min(scale(), bulkSpread));
  }

  /** Returns whether the skewness and kurtosis are nearly those of a normal density. */
  public boolean isBell() {
    double third = 0;
    double fourth = 0;
    for (int i = 0; i < density.length; i++) {
      double z = (grid.node(i) - mean) / standardDeviation;
      third += density[i] * grid.weight(i) * z * z * z;
      fourth += density[i] * grid.weight(i) * z * z * z * z;
    }
    return grid.atomCount() == 0 && Math.abs(third) < 0.2 && Math.abs(fourth - 3) < 0.35;
  }

  /** Returns whether all mass is at one point, as far as the grid can tell. */
  public boolean isPoint() {
    return standardDeviation == 0 && !garbled;
  }

  /**
   * Returns whether the variance is clearly negative, which proves that the grids are too coarse.
   */
  public boolean isGarbled() {
    return garbled;
  }

  public Distribution distribution() {
    return distribution.get();
  }

  public Marginal marginal() {
    return marginal(() -> this);
  }

  /** Takes a way to find the same marginal with more of its tails. */
  public Marginal marginal(Supplier<Belief> deeper) {
    return new PanelMarginal(this, deeper);
  }
}

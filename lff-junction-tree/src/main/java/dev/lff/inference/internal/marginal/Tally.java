package dev.lff.inference.internal.marginal;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.law.Law;
import java.util.HashMap;
import java.util.Map;

/** Collects weighted values and laws of one variable. It serves one thread. */
public final class Tally {
  /** Normal terms are merged if their means and log widths are this close; empirical. */
  private static final double MEAN_CELL = 0.4;

  private static final double LOG_WIDTH_CELL = 0.04;

  /** Up to this normal score, cells of those sizes change a tail by less than the error below. */
  private static final double PLAIN_REACH = 2;

  public static final double MERGING_ERROR = 1e-3;

  /** A law is visited at this many values, which are spread like a hyperbolic sine. */
  private static final int LAW_NODES = 48;

  private static final double LAW_REACH = 3.6;

  /** When a value is taken for a point mass. */
  public enum Atoms {
    NEVER,
    IF_REPEATED,
    ALWAYS
  }

  /** The weight, number and first two moments of some terms. */
  static final class Cell {
    double weight;
    int count;
    double mean;
    double squares;

    void add(double more, double value, double variance) {
      weight += more;
      count++;
      double offset = value - mean;
      mean += offset * more / weight;
      squares += more * (variance + offset * offset * (weight - more) / weight);
    }
  }

  final Ruler ruler;
  final Histogram histogram = new Histogram();
  final Map<Double, Cell> atoms = new HashMap<>();
  final Map<Long, Cell> normals = new HashMap<>();
  private final Atoms rule;
  private final double meanCell;
  private final double widthCell;

  /** Takes the normal score of the farthest quantile that has to be right. */
  public Tally(Ruler ruler, Atoms rule, double reach) {
    // Merging adds a fourth cumulant, whose effect on a tail grows as the score's fourth power.
    double share = PLAIN_REACH / Math.max(PLAIN_REACH, reach);
    meanCell = MEAN_CELL * share;
    widthCell = LOG_WIDTH_CELL * share * share;
    this.ruler = ruler;
    this.rule = rule;
  }

  public void addPoint(double weight, double value) {
    if (rule == Atoms.NEVER) {
      histogram.add(ruler.mark(value), weight);
    } else {
      addAtom(weight, value, rule == Atoms.ALWAYS ? 2 : 1);
    }
  }

  private void addAtom(double weight, double value, int count) {
    Cell cell = atoms.computeIfAbsent(value + 0.0, unused -> new Cell());
    cell.weight += weight;
    cell.count += count;
  }

  public void addNormal(double weight, double mean, double variance) {
    if (variance == 0) {
      addAtom(weight, mean, 2);
    } else if (weight > 0) {
      long width = Math.round(0.5 * Math.log(variance) / widthCell);
      long place = Math.round(mean / (meanCell * Math.exp(width * widthCell)));
      normals
          .computeIfAbsent(place * 16_777_259 + width, unused -> new Cell())
          .add(weight, mean, variance);
    }
  }

  /** Adds a law by a trapezoid rule, which is unbiased if the shift is uniform from 0 to 1. */
  public void addLaw(double weight, Law law, double shift) {
    double logNormaliser = law.logNormaliser();
    if (law.isDiscrete()) {
      double first = Math.ceil(law.coreLower());
      double stride = Math.ceil((law.coreUpper() - first + 1) / (2 * LAW_NODES));
      for (int k = 0; k <= 2 * LAW_NODES; k++) {
        double count = first + Math.floor((k + shift) * stride);
        if (count <= law.coreUpper()) {
          addAtom(weight * stride * Math.exp(law.logKernel(count) + logNormaliser), count, 2);
        }
      }
      return;
    }
    double step = 2 * LAW_REACH / LAW_NODES;
    for (int k = 0; k < LAW_NODES; k++) {
      double e = Math.exp((k + shift) * step - LAW_REACH);
      double x = ruler.value(e - 1 / e);
      double mass =
          Math.exp(law.logKernel(x) + logNormaliser) / ruler.slope(x) * step * (e + 1 / e);
      if (mass > 0 && mass < POSITIVE_INFINITY) {
        histogram.add(e - 1 / e, weight * mass);
      }
    }
  }

  /** Moves the values that came only once among the others that have a density. */
  void settle() {
    atoms.forEach(
        (value, cell) -> {
          if (cell.count == 1) {
            histogram.add(ruler.mark(value), cell.weight);
          }
        });
    atoms.values().removeIf(cell -> cell.count == 1);
  }
}

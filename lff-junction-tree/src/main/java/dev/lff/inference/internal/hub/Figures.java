package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.plan.Plan;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;

/** The figures of an answer, and the measure in which they differ from those of another. */
final class Figures {
  /** An error is taken to be this many standard errors, which seven degrees of freedom call for. */
  private static final double STANDARD_ERRORS = 3.5;

  /**
   * A moment that grows by this much, as a logarithm, counts as infinite: no rule can follow it.
   */
  static final double OVERFLOWING = 230;

  /** A spread this small, against the values, is rounding: the variable is at one point. */
  private static final double POINT = 64 * Math.ulp(1.0);

  /**
   * How wrong an answer may be.
   *
   * @param slot the one that is worst, or -1 for the log evidence
   */
  record Miss(double size, int slot) {
    static final Miss NONE = new Miss(0, -1);

    /** An undefined size is as bad as any. */
    Miss {
      size = Double.isNaN(size) ? POSITIVE_INFINITY : size;
    }

    Miss times(double share) {
      return new Miss(share * size, slot);
    }

    Miss or(Miss other) {
      return other.size > size ? other : this;
    }
  }

  final Sums sums;
  private final Plan plan;
  private final double[] centres;
  private final double[] widths;

  /** For each slot, how many of the mean and the variance exist. */
  private final int[] finiteMoments;

  /**
   * Takes how many moments of each slot are thought to exist, and lowers that where a sum is
   * infinite.
   */
  Figures(Plan plan, Bulk bulk, Sums sums, IntUnaryOperator thought) {
    this.plan = plan;
    centres = bulk.centres();
    widths = bulk.widths();
    this.sums = sums;
    finiteMoments = new int[centres.length];
    for (int slot = 0; slot < centres.length; slot++) {
      double most = Math.exp(OVERFLOWING) * Math.max(1, widths[slot]) * sums.weight();
      int finite =
          Math.abs(sums.firsts()[slot]) > most
              ? 0
              : sums.seconds()[slot] > most * Math.max(1, widths[slot]) ? 1 : 2;
      finiteMoments[slot] = Math.min(thought.applyAsInt(slot), finite);
    }
  }

  int finiteMoments(int slot) {
    return finiteMoments[slot];
  }

  double mean(int slot) {
    return finiteMoments[slot] >= 1 ? centres[slot] + sums.offset(slot) : Double.NaN;
  }

  double sd(int slot) {
    return finiteMoments[slot] < 2
        ? Double.NaN
        : sums.sd(slot) <= POINT * Math.abs(mean(slot)) ? 0 : sums.sd(slot);
  }

  /** Returns the length against which a slot's errors are measured. */
  double unit(int slot) {
    if (plan.isProbability(slot) || sd(slot) == 0) {
      return 1;
    }
    return finiteMoments[slot] == 2 ? sums.sd(slot) : widths[slot];
  }

  boolean hasSpread(int slot) {
    return finiteMoments[slot] == 2 && !plan.isProbability(slot);
  }

  /** Returns the error that the spread of independent replicates shows. */
  Miss spread(List<Sums> replicates) {
    int count = replicates.size();
    if (count == 1) {
      return rootMeanSquare(replicates, 0);
    }
    return rootMeanSquare(replicates, STANDARD_ERRORS / Math.sqrt(count - 1));
  }

  /** Returns the largest difference from the figures of other sums. */
  Miss difference(Sums other) {
    return rootMeanSquare(List.of(other), 1);
  }

  private Miss rootMeanSquare(List<Sums> others, double factor) {
    Miss worst = new Miss(factor * deviation(others, other -> other.weight() / sums.weight()), -1);
    for (int s = 0; s < centres.length; s++) {
      int slot = s;
      double ofMean = finiteMoments[slot] == 0 ? 0 : deviation(others, other -> other.offset(slot));
      double ofSd = hasSpread(slot) ? deviation(others, other -> other.sd(slot)) : 0;
      worst =
          worst.or(
              new Miss(
                  factor * Math.max(ofMean, ofSd) / (finiteMoments[slot] == 0 ? 1 : unit(slot)),
                  slot));
    }
    return worst;
  }

  private double deviation(List<Sums> others, ToDoubleFunction<Sums> figure) {
    double own = figure.applyAsDouble(sums);
    double squares = 0;
    for (Sums other : others) {
      squares += Math.pow(figure.applyAsDouble(other) - own, 2);
    }
    return Math.sqrt(squares / others.size());
  }

  /** Returns the error that rounding may have left, which grows as a mean lies further from 0. */
  Miss rounding(double logEvidence) {
    Miss worst = new Miss(1e-12 + 16 * Math.ulp(logEvidence), -1);
    for (int slot = 0; slot < centres.length; slot++) {
      worst =
          hasSpread(slot) ? worst.or(new Miss(4 * Math.ulp(mean(slot)) / unit(slot), slot)) : worst;
    }
    return worst;
  }
}

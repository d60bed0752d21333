package dev.lff.inference.internal.exact;

import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.exact.Program.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The tables of one run of a {@link Program}, each with a logarithmic scale. */
final class Run {
  /** A table whose cells span more than this may lose some in the next product. */
  private static final double WIDEST_SPAN = 1e-130;

  /** Tables within this factor of 1 are not worth rescaling. */
  private static final double LEEWAY = 1e15;

  /** Reading the clock takes as long as a small step, and a large one does so itself. */
  private static final int STEPS_PER_CHECK = 16;

  private static final double[] ONE = {1};
  private static final double[] RELEASED = {};

  private final Program program;
  private final double[][] tables;
  private final double[] logScales;
  private int computed;
  private boolean trusted = true;

  /**
   * Runs a program. A step whose operands are the very tables of the earlier run is not repeated.
   *
   * @param keepsAll whether to keep every table for a later run, or only the answers
   */
  Run(Program program, double[][] factors, @Nullable Run earlier, boolean keepsAll) {
    this.program = program;
    tables = Arrays.copyOf(factors, program.slots());
    tables[factors.length] = ONE;
    logScales = new double[tables.length];
    for (int s = 0; s < program.steps().size() && trusted; s++) {
      Step step = program.steps().get(s);
      if (earlier != null
          && isUnchanged(step.large(), earlier)
          && isUnchanged(step.small(), earlier)) {
        tables[step.result()] = earlier.tables[step.result()];
        logScales[step.result()] = earlier.logScales[step.result()];
      } else {
        compute(step);
      }
      if (!keepsAll) {
        release(step.large(), s);
        release(step.small(), s);
      }
    }
  }

  private boolean isUnchanged(int slot, Run earlier) {
    return slot == Program.NO_SLOT || tables[slot] == earlier.tables[slot];
  }

  private void release(int slot, int step) {
    if (program.isLastUse(slot, step)) {
      tables[slot] = RELEASED;
    }
  }

  private void compute(Step step) {
    if (computed++ % STEPS_PER_CHECK == 0) {
      Parallel.checkInterrupt();
    }
    boolean onlySums = step.small() == Program.NO_SLOT;
    double[] cells =
        step.contraction()
            .apply(
                tables[step.large()], onlySums ? Vectors.ones(step.ones()) : tables[step.small()]);
    double logScale = logScales[step.large()] + (onlySums ? 0 : logScales[step.small()]);
    double largest = largestIfSafe(cells);
    trusted = largest > 0;
    if (trusted && (largest < 1 / LEEWAY || largest > LEEWAY)) {
      Arrays.setAll(cells, i -> cells[i] / largest);
      logScale += Math.log(largest);
    }
    tables[step.result()] = cells;
    logScales[step.result()] = logScale;
  }

  /** Returns the largest cell, or 0 if the cells are too far apart, or from 1, to multiply. */
  static double largestIfSafe(double[] cells) {
    double largest = 0;
    double least = 1;
    for (double cell : cells) {
      if (cell > largest) {
        largest = cell;
      }
      if (cell < least && cell != 0) {
        least = cell;
      }
    }
    return least >= WIDEST_SPAN * Math.max(1, largest) ? largest : 0;
  }

  /** Returns whether the evidence is possible, and nothing can have been lost to underflow. */
  boolean isTrusted() {
    return trusted;
  }

  /** Returns how many steps were not taken over from the earlier run. */
  int computedSteps() {
    return computed;
  }

  double logTotal() {
    return Math.log(tables[program.total()][0]) + logScales[program.total()];
  }

  double[] marginal(Variable target) {
    double[] cells = tables[program.marginal(target)];
    return Vectors.scaled(1 / Vectors.sum(cells), cells);
  }
}

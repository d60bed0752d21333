package dev.lff.learning.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.PointLaw;
import dev.lff.inference.internal.law.Variates;
import dev.lff.inference.internal.model.Conditioned;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Metropolis-Hastings moves that keep the posterior of a row's gaps. Safe to share between threads.
 */
final class Redraw {
  private static final int PROPOSALS = 3;

  /** A walk's step is a standard deviation times a factor between 1 and the inverse of this. */
  private static final double STEP_RANGE = 100;

  /** A law's core is about this many standard deviations wide. */
  private static final double CORE_WIDTH = 15;

  private final List<Conditioned> variables;
  private final int[][] children;

  /** Takes the variables, parents first. */
  Redraw(List<Conditioned> variables, int[][] children) {
    this.variables = variables;
    this.children = children;
  }

  static void fromParents(Conditioned variable, double[] row, RandomGenerator random) {
    row[variable.position()] = Variates.draw(law(variable, row), random);
  }

  void sweep(double[] row, BitSet open, RandomGenerator random) {
    if (open.cardinality() > 1) {
      redrawTogether(row, open, random);
    }
    open.stream().forEach(position -> redraw(position, row, open, random));
  }

  /** Where cells fix each other, none could move alone. */
  private void redrawTogether(double[] row, BitSet open, RandomGenerator random) {
    int[] witnesses =
        open.stream()
            .flatMap(k -> Arrays.stream(children[k]))
            .filter(k -> !open.get(k))
            .distinct()
            .toArray();
    double[] trial = row.clone();
    open.stream().forEach(k -> fromParents(variables.get(k), trial, random));
    if (accepts(logLikelihood(witnesses, trial), logLikelihood(witnesses, row), random)) {
      System.arraycopy(trial, 0, row, 0, row.length);
    }
  }

  /** Proposes values from the cell's own law, and nearby ones in case its children pin it down. */
  private void redraw(int position, double[] row, BitSet open, RandomGenerator random) {
    Law law = law(variables.get(position), row);
    if (law instanceof PointLaw) {
      return;
    }
    double likelihood = follow(position, row, open);
    for (int proposal = 0; proposal < (law.isDiscrete() ? 1 : 2) * PROPOSALS; proposal++) {
      double old = row[position];
      boolean walks = proposal >= PROPOSALS;
      double value = walks ? old + step(law, random) : Variates.draw(law, random);
      double prior = walks ? law.logDensity(value) - law.logDensity(old) : 0;
      if (value != old && prior > NEGATIVE_INFINITY) {
        double[] trial = row.clone();
        trial[position] = value;
        double changed = follow(position, trial, open);
        if (accepts(changed + prior, likelihood, random)) {
          System.arraycopy(trial, 0, row, 0, row.length);
          likelihood = changed;
        }
      }
    }
  }

  private static double step(Law law, RandomGenerator random) {
    double spread = (law.coreUpper() - law.coreLower()) / CORE_WIDTH;
    return spread * Math.pow(STEP_RANGE, -random.nextDouble()) * random.nextGaussian();
  }

  /**
   * Updates the gaps that are functions of a cell, and returns the likelihood of what depends on
   * it.
   */
  private double follow(int position, double[] row, BitSet open) {
    BitSet pending = new BitSet();
    Arrays.stream(children[position]).forEach(pending::set);
    double sum = 0;
    for (int k = pending.nextSetBit(0); k >= 0; k = pending.nextSetBit(k + 1)) {
      if (!Double.isNaN(row[k])) {
        Law law = law(variables.get(k), row);
        if (open.get(k) && variables.get(k).isDeterministic()) {
          row[k] = law.centre();
          Arrays.stream(children[k]).forEach(pending::set);
        } else {
          sum += logDensity(k, law, row);
        }
      }
    }
    return sum;
  }

  private double logLikelihood(int[] positions, double[] row) {
    return Arrays.stream(positions)
        .filter(k -> !Double.isNaN(row[k]))
        .mapToDouble(k -> logDensity(k, law(variables.get(k), row), row))
        .sum();
  }

  /** No draw would ever match a recorded function of gaps, so such a value does not judge them. */
  private double logDensity(int position, Law law, double[] row) {
    return variables.get(position).isDeterministic() ? 0 : law.logDensity(row[position]);
  }

  /** A row that is impossible as it stands takes any move. */
  private static boolean accepts(double proposed, double present, RandomGenerator random) {
    return present == NEGATIVE_INFINITY || Math.log(random.nextDouble()) < proposed - present;
  }

  private static Law law(Conditioned variable, double[] row) {
    try {
      return variable.law(row);
    } catch (IllegalArgumentException invalid) {
      throw new IllegalArgumentException(
          "in a row with gaps, " + variable.variable() + ": " + invalid.getMessage(), invalid);
    }
  }
}

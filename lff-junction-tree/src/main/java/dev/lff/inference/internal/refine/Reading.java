package dev.lff.inference.internal.refine;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What one pass says about one variable, as values at its nodes.
 *
 * @param likelihood the rest of the network as a function of it, unless that is constant
 * @param influences its children's centres as functions of it, each in units of that child's scale
 * @param importance how much a unit of mass counts for its own moments and its children's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record Reading(
    Belief belief, Optional<double[]> likelihood, List<double[]> influences, double[] importance) {
  static Reading of(Variable variable, Outcome outcome, List<Influence> influences) {
    Parallel.checkInterrupt();
    Belief belief = outcome.belief(variable);
    double[] importance = new double[belief.grid().size()];
    Arrays.setAll(
        importance,
        i -> importance(belief, (belief.grid().node(i) - belief.centre()) / belief.scale()));
    List<double[]> curves = new ArrayList<>();
    for (Influence influence : influences) {
      List<double[]> own = influence.curves(outcome);
      curves.addAll(own);
      Optional<Belief> child = influence.freeChild(outcome);
      for (int i = 0; i < importance.length && child.isPresent(); i++) {
        // Only one case may be likely, so the one that asks least is believed.
        int node = i;
        double z =
            own.stream()
                .mapToDouble(curve -> Math.abs(curve[node]))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        importance[i] =
            Math.max(importance[i], importance(child.get(), Math.min(z, reach(child.get()))));
      }
    }
    return new Reading(
        belief, Optional.ofNullable(outcome.likelihoods().get(variable)), curves, importance);
  }

  /**
   * Returns the largest standard score on a child's grid. Where its centre lies further out a
   * parent has no mass but ripples, which a larger weight would have the parent's grid chase.
   */
  private static double reach(Belief child) {
    Grid grid = child.grid();
    return grid.panels().isEmpty() || grid.isOpen() || grid.atomCount() > 0
        ? POSITIVE_INFINITY
        : Math.max(child.centre() - grid.lower(), grid.upper() - child.centre()) / child.scale();
  }

  private static double importance(Belief belief, double z) {
    int moments = belief.finiteMoments();
    return 1 + (moments == 2 ? Math.min(0.5 * z * z, 1e100) : moments * Math.abs(z));
  }

  Optional<double[]> likelihoodOn(int panel) {
    return likelihood.map(values -> belief.grid().slice(values, panel));
  }
}

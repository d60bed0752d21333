package dev.lff.inference.internal.exact;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.refine.Shortcut;
import java.util.List;
import java.util.Map;

/** The exact answer to a query on tables. Immutable. */
public final class TableAnswer implements Shortcut {
  private final double logEvidence;
  private final Map<Variable, double[]> marginals;
  private final int computedSteps;

  TableAnswer(Run run, List<Variable> targets) {
    logEvidence = run.logTotal();
    marginals = Maps.toMap(targets, run::marginal);
    computedSteps = run.computedSteps();
  }

  /** Returns the error that rounding may have left. No terms cancel. */
  @Override
  public double error() {
    return 1e-12 + 4 * Math.ulp(logEvidence);
  }

  @Override
  public double logEvidence() {
    return logEvidence;
  }

  @Override
  public Belief belief(Variable target) {
    throw new IllegalStateException("tables have no continuous variable");
  }

  @Override
  public double[] probabilities(Discrete target) {
    return requireNonNull(marginals.get(target));
  }

  /** Returns how many contractions it took, beyond those remembered from the last query. */
  int computedSteps() {
    return computedSteps;
  }
}

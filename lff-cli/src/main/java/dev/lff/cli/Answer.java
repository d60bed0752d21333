package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.MostProbable;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The figures that are printed of a posterior. */
record Answer(
    double logEvidence,
    boolean converged,
    double errorEstimate,
    List<Summary> marginals,
    Optional<JointStates> joint,
    Optional<MostProbable> mostProbable,
    Optional<Diagnostics> diagnostics) {
  private static final List<Double> LEVELS = List.of(0.05, 0.5, 0.95);

  /** Which of the optional parts are wanted. */
  record Extras(boolean joint, boolean mostProbable, boolean diagnostics) {}

  /** The figures for one variable. */
  sealed interface Summary {
    String name();
  }

  /** The probability of each state, in their order. */
  record States(String name, Map<String, Double> probabilities) implements Summary {}

  /** A moment that does not exist is NaN. The quantiles are keyed by level, in rising order. */
  record Numbers(
      String name,
      double mean,
      double sd,
      Map<Double, Double> quantiles,
      ContinuousMarginal marginal)
      implements Summary {}

  static Answer of(Posterior posterior, Extras extras) {
    checkArgument(
        !extras.mostProbable()
            || posterior.variables().stream().anyMatch(Discrete.class::isInstance),
        "--most-probable needs a discrete target that is not observed");
    return new Answer(
        posterior.logEvidence(),
        posterior.converged(),
        posterior.errorEstimate(),
        posterior.variables().stream().map(variable -> summary(posterior, variable)).toList(),
        extras.joint() ? Optional.of(JointStates.of(posterior)) : Optional.empty(),
        extras.mostProbable() ? Optional.of(posterior.mostProbable()) : Optional.empty(),
        extras.diagnostics() ? Optional.of(posterior.diagnostics()) : Optional.empty());
  }

  private static Summary summary(Posterior posterior, Variable variable) {
    if (variable instanceof Discrete discrete) {
      return new States(
          variable.name(),
          Maps.toMap(discrete.states(), posterior.marginal(discrete)::probability));
    }
    ContinuousMarginal marginal = posterior.marginal((Continuous) variable);
    return new Numbers(
        variable.name(),
        marginal.mean(),
        marginal.standardDeviation(),
        Maps.toMap(LEVELS, marginal::quantile),
        marginal);
  }
}

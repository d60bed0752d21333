package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.cli.display.Parts;
import dev.lff.core.Discrete;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.MostProbable;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.Optional;

/** A posterior, and the further figures that were asked of it. */
record Answer(
    Posterior posterior,
    Optional<JointStates> joint,
    Optional<MostProbable> mostProbable,
    Optional<Correlations> correlations,
    Optional<Method> method) {
  /** Which of the optional parts are wanted. */
  record Extras(boolean joint, boolean mostProbable, boolean correlations, boolean diagnostics) {}

  /** How the posterior was found. */
  record Method(List<Parts> parts, Diagnostics panels) {}

  static Answer of(Posterior posterior, Extras extras, TimeLimit limit) {
    checkArgument(
        !extras.mostProbable()
            || posterior.variables().stream().anyMatch(Discrete.class::isInstance),
        "--most-probable needs a discrete target that is not observed");
    return new Answer(
        posterior,
        extras.joint()
            ? Optional.of(limit.hold("finding the joint states", () -> JointStates.of(posterior)))
            : Optional.empty(),
        extras.mostProbable()
            ? Optional.of(limit.hold("finding the most probable state", posterior::mostProbable))
            : Optional.empty(),
        extras.correlations()
            ? Optional.of(limit.hold("finding the correlations", () -> Correlations.of(posterior)))
            : Optional.empty(),
        extras.diagnostics()
            ? Optional.of(new Method(Parts.of(posterior.parts()), posterior.diagnostics()))
            : Optional.empty());
  }
}

package dev.lff.planning;

import com.google.common.collect.ImmutableList;
import dev.lff.inference.internal.model.NumeralStates;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A policy, and how far its value function V is from solving the Bellman equation V = T V.
 *
 * <p>The residuals |T V − V| are taken at every state of a small process, and otherwise at states
 * that V was not fitted to. If none anywhere exceeds r, then V is within r / (1 − discount) of the
 * optimal values.
 *
 * @param residual the root mean square of the residuals, in the units of the reward
 * @param largestResidual the largest that was found
 * @param errorEstimate the larger of the first and a tenth of the second, over the range of the
 *     rewards
 * @param tolerance the error that the planner was asked to reach
 */
public record Plan(
    Policy policy,
    double residual,
    double largestResidual,
    double errorEstimate,
    double tolerance) {

  /** Tells whether the error is within the tolerance. */
  public boolean converged() {
    return errorEstimate <= tolerance;
  }

  /** Returns what a user should know before relying on the plan, as sentences to show. */
  public List<String> warnings() {
    DecisionProcess process = policy.process();
    List<String> doubts =
        NumeralStates.warnings(
            process.variables().stream()
                .flatMap(
                    variable ->
                        Stream.of(
                            process.start().conditional(variable), process.transition(variable))),
            List.of(process.reward(), process.ending()));
    return converged()
        ? doubts
        : ImmutableList.<String>builder()
            .addAll(doubts)
            .add(
                String.format(
                    Locale.ROOT,
                    "the plan has not converged: its Bellman error is %.2g, and the tolerance is %.2g."
                        + " Values may be off by %.2g or more; allow more terms, or simulate the policy to judge it.",
                    errorEstimate,
                    tolerance,
                    residual / (1 - process.discount())))
            .build();
  }
}

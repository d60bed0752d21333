package dev.lff.inference.internal.refine;

import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Puts into words what a user should know about an answer. */
public final class Warnings {
  /** Quantiles are reported as doubtful if they miss their own goal by this factor. */
  private static final double QUANTILE_SLACK = 10;

  private Warnings() {}

  static List<String> about(
      Estimate estimate,
      Obstacle obstacle,
      Map<Variable, Refit> refits,
      Query query,
      Plan plan,
      Map<Variable, String> invalidParameters) {
    List<String> warnings = new ArrayList<>();
    if (estimate.error() > query.tolerance()) {
      warnings.add(
          notConverged(
              query,
              estimate.error(),
              obstacle,
              culprit(estimate, refits).map(v -> plan.model().node(v).owner())));
    }
    for (Variable target : query.targets()) {
      ofMoments(target, estimate.outcome().belief(target).finiteMoments()).ifPresent(warnings::add);
      double error = Optional.ofNullable(refits.get(target)).map(Refit::quantileError).orElse(0.0);
      if (!query.settings().holdsTails()
          && error > QUANTILE_SLACK * Goal.QUANTILE_FACTOR * query.tolerance()
          && estimate.error() <= query.tolerance()) {
        warnings.add(ofQuantiles(target, error));
      }
    }
    invalidParameters.forEach(
        (variable, problem) ->
            warnings.add(
                variable
                    + ": "
                    + problem
                    + ". Such rare values of its parents count as impossible."));
    return warnings;
  }

  /**
   * As {@link #notConverged(Query, double, Obstacle, Optional)}, where dropping targets is no help.
   */
  public static String notConverged(double error, Obstacle obstacle, Optional<Variable> culprit) {
    return notConverged(1, error, obstacle, culprit);
  }

  /** Says why an answer has not converged, with only such advice as would help this query. */
  public static String notConverged(
      Query query, double error, Obstacle obstacle, Optional<Variable> culprit) {
    return notConverged(query.targets().size(), error, obstacle, culprit);
  }

  private static String notConverged(
      int targets, double error, Obstacle obstacle, Optional<Variable> culprit) {
    return String.format(
        Locale.ROOT,
        "not converged: %s, and %s.%s%s",
        error < 1
            ? String.format(Locale.ROOT, "the error is about %.1e", error)
            : "no digit can be trusted",
        obstacle.reason(),
        culprit.map(variable -> " The variable at fault is " + variable + ".").orElse(""),
        obstacle.advice(error, targets));
  }

  /** Takes how many of a target's mean and variance exist. */
  public static Optional<String> ofMoments(Variable target, int moments) {
    return moments == 2
        ? Optional.empty()
        : Optional.of(
            target
                + " has no finite "
                + (moments == 0 ? "mean" : "standard deviation")
                + "; use its quantiles.");
  }

  public static String ofQuantiles(Variable target, double error) {
    return String.format(
        Locale.ROOT,
        "the density of %s is too rough to resolve: its quantiles may be off by %.1e of its spread.",
        target,
        error);
  }

  /** Blames the grid that looks worst, unless all look far better than the error is. */
  private static Optional<Variable> culprit(Estimate estimate, Map<Variable, Refit> refits) {
    Optional<Map.Entry<Variable, Refit>> worst =
        refits.entrySet().stream()
            .max(Comparator.comparingDouble(entry -> entry.getValue().apparentError()));
    return worst
        .filter(entry -> entry.getValue().apparentError() > 0.1 * estimate.error())
        .map(Map.Entry::getKey)
        .or(estimate::culprit)
        .or(() -> worst.map(Map.Entry::getKey));
  }
}

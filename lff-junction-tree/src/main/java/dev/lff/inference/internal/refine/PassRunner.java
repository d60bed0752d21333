package dev.lff.inference.internal.refine;

import com.google.common.collect.ImmutableMap;
import dev.lff.core.Variable;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.expand.InvalidParameter;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.tree.Cost;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Runs the passes of one query within its limits, and notes what stood in their way. */
final class PassRunner {
  private static final double FINEST = 1e-14;

  private final Passes passes;
  private final Budget budget;
  private final double mostWork;

  /** For each variable, an invalid parameter among values of its parents that are not absurd. */
  private final Map<Variable, String> invalidParameters = new LinkedHashMap<>();

  private Precision precision;
  private Optional<Obstacle> obstacle = Optional.empty();

  PassRunner(Passes passes, Budget budget, double mostWork, double tolerance) {
    this.passes = passes;
    this.budget = budget;
    this.mostWork = mostWork;
    precision = new Precision(Math.max(FINEST, Math.min(1e-4, 0.01 * tolerance)));
  }

  Precision precision() {
    return precision;
  }

  /** Expands the factors of later passes more precisely. */
  void sharpen() {
    precision = new Precision(Math.max(FINEST, precision.error() / 5));
  }

  /** Returns why the answer could not be improved further, if that is known. */
  Optional<Obstacle> obstacle() {
    return obstacle;
  }

  void stop(Obstacle reason) {
    obstacle = Optional.of(reason);
  }

  Map<Variable, String> invalidParameters() {
    return ImmutableMap.copyOf(invalidParameters);
  }

  /** Runs a pass without which there is no answer. */
  Outcome first(Map<Variable, Placement> placements) {
    if (isBeyondCap(placements)) {
      throw new NoAnswer("a first pass would take more work than is allowed");
    }
    try {
      return passes.run(placements, precision);
    } catch (Breakdown breakdown) {
      throw new NoAnswer(breakdown);
    }
  }

  private boolean isBeyondCap(Map<Variable, Placement> placements) {
    return mostWork < Double.POSITIVE_INFINITY
        && passes.nanosAfter(placements, precision) > mostWork;
  }

  /** Runs a pass, unless the budget forbids it, or it breaks down or loses all mass. */
  Optional<Outcome> next(Map<Variable, Placement> placements) {
    Cost cost = passes.cost(placements);
    obstacle = isBeyondCap(placements) ? Optional.of(Obstacle.WORK) : budget.obstacle(cost);
    if (obstacle.isPresent()) {
      return Optional.empty();
    }
    Outcome outcome;
    try {
      outcome = budget.timed(cost, () -> passes.run(placements, precision));
    } catch (Breakdown breakdown) {
      obstacle = Optional.of(Obstacle.BREAKDOWN);
      return Optional.empty();
    }
    // Grids overshoot in search of tails, and what they meet there is no fault of the model.
    passes.invalidParameters().stream()
        .filter(invalid -> outcome.isWithinReach(invalid.where()))
        .forEach(this::note);
    obstacle = outcome.isZero() ? Optional.of(Obstacle.VANISHING) : obstacle;
    return outcome.isZero() ? Optional.empty() : Optional.of(outcome);
  }

  void note(InvalidParameter invalid) {
    invalidParameters.putIfAbsent(invalid.owner(), invalid.message());
  }
}

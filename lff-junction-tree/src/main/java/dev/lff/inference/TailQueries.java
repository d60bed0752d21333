package dev.lff.inference;

import com.google.common.base.Suppliers;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.marginal.QuantileSearch.Measurement;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Measures a rare event by observing it: P(A | e) = P(A, e) / P(e). An engine that is asked for the
 * evidence spends all its work where the event is, and its error is then relative.
 */
final class TailQueries {
  /** With the evidence's own, and the miss of a search, this stays within the tail tolerance. */
  private static final double TOLERANCE = 3e-3;

  private static final double EVIDENCE_TOLERANCE = 2e-3;

  private static final Measurement NEVER = new Measurement(0, Double.NaN, 0);

  private final Query query;
  private final Deadline deadline;
  private final Function<Query, Answer> engine;

  /** An answer that has the evidence's own probability well enough. */
  private final Supplier<Optional<Answer>> base;

  private final Answer first;

  TailQueries(Query query, Answer first, Deadline deadline, Function<Query, Answer> engine) {
    this.query = query;
    this.first = first;
    this.deadline = deadline;
    this.engine = engine;
    base =
        Suppliers.memoize(
            () ->
                first.error() <= EVIDENCE_TOLERANCE
                    ? Optional.of(first)
                    : ask(query.evidence(), List.of(), EVIDENCE_TOLERANCE));
  }

  Optional<Measurement> ofState(Discrete target, int state) {
    double weight =
        query.evidence().findings().get(target) instanceof Finding.Likelihood soft
            ? soft.weights().get(state)
            : 1;
    Evidence event = Evidence.of(target, target.states().get(state));
    return weight == 0
        ? Optional.of(NEVER)
        : measure(query.evidence().without(target).and(event), List.of(), weight);
  }

  /** Measures the values strictly above x, or strictly below it. */
  Optional<Measurement> beyond(Continuous target, double x, boolean isAbove) {
    Finding known = query.evidence().findings().get(target);
    if (known instanceof Finding.LikelihoodFunction || !Double.isFinite(x)) {
      return Optional.empty();
    }
    if (known instanceof Finding.Between range
        && (isAbove ? x >= range.below() : x <= range.above())) {
      return Optional.of(NEVER);
    }
    Evidence event = isAbove ? Evidence.above(target, x) : Evidence.below(target, x);
    return measure(query.evidence().and(event), List.of(target), 1);
  }

  private Optional<Measurement> measure(
      Evidence evidence, List<Continuous> targets, double weight) {
    boolean isPrior = query.evidence().findings().isEmpty();
    if (!isPrior && base.get().isEmpty()) {
      return Optional.empty();
    }
    Answer given = isPrior ? first : base.get().orElseThrow();
    try {
      return ask(evidence, targets, TOLERANCE)
          .map(
              answer ->
                  new Measurement(
                      Math.min(
                          1,
                          weight
                              * Math.exp(
                                  answer.logEvidence() - (isPrior ? 0 : given.logEvidence()))),
                      targets.isEmpty() ? Double.NaN : answer.marginal(targets.get(0)).mean(),
                      answer.error() + (isPrior ? 0 : given.error())))
          .filter(measured -> measured.error() <= Settings.TAIL_TOLERANCE);
    } catch (ImpossibleEvidenceException impossible) {
      return Optional.of(NEVER);
    }
  }

  /** Returns nothing if the query is refused, or is not done in time. */
  private Optional<Answer> ask(Evidence evidence, List<Continuous> targets, double tolerance) {
    double left = deadline.secondsLeft();
    if (left <= 0) {
      return Optional.empty();
    }
    // One hopeless tail must leave time for the others.
    Settings settings =
        new Settings(
            tolerance, Duration.ofMillis((long) (500 * left)), done -> {}, List.of(), false);
    Query own = new Query(query.network(), evidence, List.copyOf(targets), settings, query.trees());
    try {
      return deadline.attempt(() -> engine.apply(own));
    } catch (ImpossibleEvidenceException impossible) {
      throw impossible;
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }
}

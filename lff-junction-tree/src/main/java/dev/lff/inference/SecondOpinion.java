package dev.lff.inference;

import com.google.common.collect.Streams;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.refine.NoAnswer;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.summary.NoiseSolution;
import dev.lff.inference.internal.summary.NoiseSolver;
import dev.lff.inference.internal.summary.Validity;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Holds the answer of panels or of a hub against integrals over the network's noises, which share
 * neither its bases nor its coordinates. An answer that they contradict is replaced by theirs, and
 * so is one that would take much longer.
 */
final class SecondOpinion {
  /** About the nanoseconds for panels, when they can only add digits and densities to an answer. */
  private static final double PANELS = 2e8;

  /** The share of the time that an engine gets while another may still be needed. */
  private static final double SHARE = 0.7;

  /** Planning panels for a wide network takes about this long. */
  private static final double LEAST_SECONDS = 5;

  private final Query query;
  private final Deadline deadline;
  private final Engines engines;
  private final NoiseSolver solver;
  private final double tolerance;

  private SecondOpinion(Query query, Deadline deadline, Engines engines, NoiseSolver solver) {
    this.query = query;
    this.deadline = deadline;
    this.engines = engines;
    this.solver = solver;
    tolerance = query.settings().tolerance();
  }

  /** Answers a query that is not one of tables alone. */
  static Answer answer(Query query, Deadline deadline) {
    Engines engines = new Engines(query, deadline);
    Optional<NoiseSolver> solver =
        engines.isExact()
            ? Optional.empty()
            : NoiseSolver.of(
                query, engines.suitsHub(), deadline.share(engines.suitsHub() ? 0.3 : 0.85));
    return solver
        .map(found -> new SecondOpinion(query, deadline, engines, found).run())
        .orElseGet(() -> engines.answer(deadline));
  }

  private Answer run() {
    Optional<NoiseSolution> opinion = solver.opinion(deadline);
    if (opinion.isPresent() && opinion.get().error() <= tolerance) {
      boolean readsShapes = query.settings().holdsTails() || !query.settings().levels().isEmpty();
      Deadline soon = deadline.share(engines.suitsHub() ? SHARE : 0.2);
      return decide(
          readsShapes && !solver.isWideAndRough()
              ? attempt(() -> engines.quickly(PANELS, soon))
              : Optional.empty(),
          opinion.get());
    }
    if (opinion.isEmpty()) {
      return withoutOpinion();
    }
    Optional<Answer> first =
        solver.isWideAndRough() && deadline.secondsLeft() < LEAST_SECONDS
            ? Optional.empty()
            : attempt(
                () ->
                    engines.answer(
                        deadline.share(engines.suitsHub() || !solver.isRough() ? 1 : SHARE)));
    if (engines.suitsHub()
        && !stands(first, opinion.get())
        && first.filter(answer -> answer.error() <= tolerance).isPresent()) {
      opinion = best(opinion, solver.ifWithinReach(deadline));
    }
    return decide(
        first,
        stands(first, opinion.orElseThrow())
            ? opinion.get()
            : best(opinion, solver.thoroughly(deadline)).orElseThrow());
  }

  private boolean stands(Optional<Answer> answer, NoiseSolution opinion) {
    return answer.filter(first -> first.error() <= tolerance && agrees(first, opinion)).isPresent();
  }

  /** Where the first points could not find the evidence, more of them are the last resort. */
  private Answer withoutOpinion() {
    try {
      Answer first = engines.answer(deadline);
      return first.error() <= tolerance
          ? first
          : solver
              .thoroughly(deadline)
              .map(solution -> decide(Optional.of(first), solution))
              .orElse(first);
    } catch (NoAnswer none) {
      return decide(Optional.empty(), solver.thoroughly(deadline).orElseThrow(() -> none));
    }
  }

  private static Optional<NoiseSolution> best(
      Optional<NoiseSolution> known, Optional<NoiseSolution> other) {
    return Streams.concat(known.stream(), other.stream())
        .min(Comparator.comparingDouble(NoiseSolution::error));
  }

  /**
   * The noises have shown the evidence to be possible, and {@link Validity} judges the parameters.
   */
  private static Optional<Answer> attempt(Supplier<Answer> engine) {
    try {
      return Optional.of(engine.get());
    } catch (IllegalArgumentException | Unsuitable refused) {
      return Optional.empty();
    }
  }

  /**
   * Few points are also unsure of their own error, so a rough solution has to miss by twice that.
   */
  private boolean agrees(Answer answer, NoiseSolution solution) {
    return NoiseAnswer.miss(query, answer, solution)
        <= Math.max(
            answer.error(), solution.error() <= tolerance ? 0.5 * tolerance : solution.error());
  }

  private Answer decide(Optional<Answer> first, NoiseSolution solution) {
    Optional<Answer> agreeing =
        first.filter(
            answer ->
                answer.error() <= Math.max(tolerance, solution.error())
                    && agrees(answer, solution));
    return new NoiseAnswer(
        query,
        solution,
        agreeing,
        agreeing.isPresent() ? List.of() : Validity.check(query, deadline.plusSeconds(1)),
        deadline);
  }
}

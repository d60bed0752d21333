package dev.lff.inference.hostile;

import com.google.common.collect.Iterables;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import java.io.Serializable;
import java.util.Optional;

/** A seed's question over the whole expression grammar, with its answer. */
public final class HostileCase {
  /**
   * All that is costly to find out about a seed.
   *
   * @param attempt the attempt whose truth the oracle established
   * @param redrawn how many earlier questions it could not answer, or found impossible
   */
  public record Solution(int attempt, int redrawn, Truth truth) implements Serializable {}

  private final Draft draft;
  private final Solution solution;

  private HostileCase(Draft draft, Solution solution) {
    this.draft = draft;
    this.solution = solution;
  }

  /** Draws questions from a seed until the oracle is sure of an answer. */
  public static HostileCase of(long seed) {
    int redrawn = 0;
    for (int attempt = 0; ; attempt++) {
      Optional<Draft> draft = Draft.of(seed, attempt);
      if (draft.isPresent()) {
        Optional<Truth> truth = draft.get().oracle().truth(draft.get().question().targets());
        if (truth.isPresent()) {
          return new HostileCase(draft.get(), new Solution(attempt, redrawn, truth.get()));
        }
        redrawn++;
      }
    }
  }

  /** Returns a seed's case from the solution that it had before. */
  public static HostileCase of(long seed, Solution solution) {
    return new HostileCase(Draft.of(seed, solution.attempt).orElseThrow(), solution);
  }

  public Question question() {
    return draft.question();
  }

  public Solution solution() {
    return solution;
  }

  Oracle oracle() {
    return draft.oracle();
  }

  /** Returns an answer's error in the measure of the tolerance. */
  Truth.Miss errorOf(Truth found) {
    // However little mass is near a pole, it may rightly be said to leave no moments.
    return solution.truth.errorOf(
        found.withoutMoments(
            name ->
                Double.isNaN(found.moments().getOrDefault(name, new double[2])[1])
                    && mayHavePole(question().network().variable(name))));
  }

  private boolean mayHavePole(Variable variable) {
    Conditional conditional = question().network().conditional(variable);
    return Rewriting.operations(conditional).anyMatch(HostileCase::isPole)
        || conditional.parents().stream().anyMatch(this::mayHavePole);
  }

  private static boolean isPole(Expression.Operation operation) {
    Expression last = Iterables.getLast(operation.operands());
    return switch (operation.operator()) {
      case DIVIDE -> !last.variables().isEmpty();
      case POWER -> last instanceof Expression.Constant exponent && exponent.value() < 0;
      default -> false;
    };
  }

  @Override
  public String toString() {
    return question() + "\ntruth: " + solution.truth;
  }
}

package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.benchmarks.Timed;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import java.util.function.Consumer;

/** How the junction tree did on a case. The time covers compiling and reading every marginal. */
record EngineTrial(
    ReferenceCase query, double tolerance, AnswerError error, double estimate, double seconds) {

  private record Result(Answer answer, double estimate) {}

  /** Runs for about {@code budget} seconds. A refusal to answer is an infinite error. */
  static EngineTrial run(ReferenceCase query, double tolerance, double budget) {
    return run(query, tolerance, budget, unused -> {});
  }

  /** Also times some further {@code reading} of the posterior. */
  static EngineTrial run(
      ReferenceCase query, double tolerance, double budget, Consumer<Posterior> reading) {
    checkArgument(tolerance > 0 && tolerance < 1, "the tolerance must be between 0 and 1");
    try {
      Timed<Result> run = Timed.warm(budget, () -> solve(query, tolerance, reading));
      AnswerError error = query.errorOf(run.result().answer());
      return new EngineTrial(query, tolerance, error, run.result().estimate(), run.seconds());
    } catch (IllegalArgumentException e) {
      double never = Double.POSITIVE_INFINITY;
      AnswerError refusal = new AnswerError(never, "refused: " + e.getMessage());
      return new EngineTrial(query, tolerance, refusal, never, never);
    }
  }

  boolean converged() {
    return estimate <= tolerance;
  }

  private static Result solve(ReferenceCase query, double tolerance, Consumer<Posterior> reading) {
    Posterior posterior =
        JunctionTree.compile(query.network()).withTolerance(tolerance).infer(query.evidence());
    reading.accept(posterior);
    return new Result(Answer.of(posterior), posterior.errorEstimate());
  }
}

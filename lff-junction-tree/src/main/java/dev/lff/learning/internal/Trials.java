package dev.lff.learning.internal;

import dev.lff.core.internal.Parallel;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Fits rival branches side by side. */
final class Trials {
  private Trials() {}

  /** Returns the one with the best score, and of equals the first. */
  static Optional<Branch> best(List<Supplier<Branch>> rivals, Observations data) {
    Branch[] fitted = new Branch[rivals.size()];
    double[] scores = new double[rivals.size()];
    Parallel.forEach(
        fitted.length,
        1e3 * data.rows().size(),
        k -> {
          fitted[k] = rivals.get(k).get();
          scores[k] = fitted[k].score(data);
        });
    return IntStream.range(0, fitted.length)
        .boxed()
        .max(Comparator.comparingDouble(k -> scores[k]))
        .map(k -> fitted[k]);
  }
}

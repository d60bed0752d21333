package dev.lff.planning;

import com.google.common.collect.Lists;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the new terms that best match a Bellman residual. A candidate is a stem, which is a present
 * term or one with a factor taken out, times any function of a further variable.
 */
final class TermSearch {
  /** Limits the table of scores. The heaviest terms give their stems first. */
  private static final int MOST_CANDIDATES = 1 << 19;

  private record Candidate(int stem, int factor, double score) {}

  private TermSearch() {}

  /** Returns up to {@code count} terms, the best first. */
  static List<Term> find(Backup backup, int count) {
    ValueFunction function = backup.function();
    List<Term.Factor> factors = new ArrayList<>();
    for (int k = 0; k < function.dictionary().size(); k++) {
      for (int j = 0; j < function.dictionary().get(k).waves(); j++) {
        factors.add(new Term.Factor(k, j));
      }
    }
    if (factors.isEmpty()) {
      return List.of();
    }
    List<Term> stems = stems(function, 1 + MOST_CANDIDATES / factors.size());
    double[] scores = scores(backup, stems, Lists.transform(factors, Term.ONE::times));
    Set<Term> known = new HashSet<>(function.terms());
    return IntStream.range(0, scores.length)
        .mapToObj(c -> new Candidate(c / factors.size(), c % factors.size(), scores[c]))
        .filter(c -> c.score() > 0 && !stems.get(c.stem()).has(factors.get(c.factor()).variable()))
        .sorted(Comparator.comparingDouble(Candidate::score).reversed())
        .map(c -> stems.get(c.stem()).times(factors.get(c.factor())))
        .filter(term -> !known.contains(term))
        .distinct()
        .limit(count)
        .toList();
  }

  private static List<Term> stems(ValueFunction function, int most) {
    Stream<Term> heaviestFirst =
        IntStream.range(0, function.terms().size())
            .boxed()
            .sorted(Comparator.comparingDouble(t -> -Math.abs(function.weight(t))))
            .map(function.terms()::get)
            .filter(term -> !function.hasBlend(term))
            .flatMap(
                term -> Stream.concat(Stream.of(term), term.factors().stream().map(term::without)));
    return Stream.concat(Stream.of(Term.ONE), heaviestFirst)
        .filter(stem -> stem.factors().size() < function.dictionary().size())
        .distinct()
        .limit(most)
        .toList();
  }

  /** Returns how much of the squared residual each product alone explains, a row for each stem. */
  private static double[] scores(Backup backup, List<Term> stems, List<Term> factors) {
    double[] matches = new double[stems.size() * factors.size()];
    double[] squares = new double[matches.length];
    for (int b = 0; b < backup.blocks().size(); b++) {
      Parallel.checkInterrupt();
      Block block = backup.blocks().get(b);
      double[] left = block.matrix(stems);
      double[] right = block.matrix(factors);
      double[] weighted = Matrices.scaleColumns(right, backup.residuals(b));
      Vectors.axpy(
          1,
          Matrices.multiplyByTranspose(left, weighted, stems.size(), block.size(), factors.size()),
          matches);
      Vectors.multiply(left, left);
      Vectors.multiply(right, right);
      Vectors.axpy(
          1,
          Matrices.multiplyByTranspose(left, right, stems.size(), block.size(), factors.size()),
          squares);
    }
    Arrays.setAll(matches, c -> matches[c] * matches[c] / squares[c]);
    return matches;
  }
}

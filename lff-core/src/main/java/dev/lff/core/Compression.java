package dev.lff.core;

import java.util.function.DoubleConsumer;

/**
 * Makes a function smaller: merges repeated terms, cuts terms by the best method for its number of
 * variables, and spends what is left of the tolerance on cutting frequencies.
 */
final class Compression {
  private Compression() {}

  static Approximation of(Form form, Accuracy accuracy, DoubleConsumer progress) {
    UnitTerms terms = UnitTerms.of(RepeatedTerms.merge(form.toTerms()));
    Reduction reduction = reduce(terms, hasOrthogonalTerms(form), accuracy, progress);
    double spare = accuracy.tolerance() * reduction.norm() - reduction.error();
    FrequencyCut cut = FrequencyCut.within(reduction.terms(), Math.max(0, spare));
    double error = reduction.error() + cut.error();
    progress.accept(1);
    return new Approximation(
        new Lff(cut.terms()),
        error == 0 ? 0 : error / reduction.norm(),
        accuracy,
        "allow more terms");
  }

  private static Reduction reduce(
      UnitTerms terms, boolean orthogonal, Accuracy accuracy, DoubleConsumer progress) {
    if (terms.count() == 0) {
      return Reduction.zero(terms);
    }
    return switch (terms.axes.size()) {
      case 0, 1 -> OptimalReduction.sum(terms);
      case 2 -> OptimalReduction.singularValues(terms, accuracy);
      default ->
          RankSearch.reduce(
              terms,
              orthogonal ? SelfOverlap.ofOrthogonal(terms) : terms.selfOverlap(),
              accuracy,
              progress);
    };
  }

  private static boolean hasOrthogonalTerms(Form form) {
    return form instanceof Table
        && form.axes().stream().allMatch(axis -> Orthonormal.isOrthogonal(axis.basis()));
  }
}

package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/** Connects domains and accuracies to the algorithms that approximate lambdas. */
final class Lambdas {
  /** What a cap without a tolerance aims for, in up to two variables and in more. */
  private static final double FINE = 1e-12;

  private static final double COARSE = 1e-6;

  private Lambdas() {}

  static Approximation approximate(
      List<? extends Domain> domains,
      ToDoubleFunction<double[]> function,
      Accuracy accuracy,
      DoubleConsumer progress) {
    Outcome outcome =
        new Approximator(lines(domains), function, progress)
            .run(tolerance(accuracy, domains.size()), accuracy.maxTerms());
    return new Approximation(outcome.function(), outcome.error(), accuracy, outcome.remedy());
  }

  static double tolerance(Accuracy accuracy, int variables) {
    return accuracy.tolerance() > 0 ? accuracy.tolerance() : variables <= 2 ? FINE : COARSE;
  }

  static List<Line> lines(List<? extends Domain> domains) {
    checkArgument(!domains.isEmpty(), "a lambda needs a variable; use Lff.constant for none");
    Set<String> names = new HashSet<>();
    for (Domain domain : domains) {
      checkArgument(names.add(domain.variable().name()), "%s is given twice", domain.variable());
    }
    return domains.stream().map(Lambdas::line).toList();
  }

  private static Line line(Domain domain) {
    if (domain instanceof AdaptiveDomain adaptive) {
      return Line.adaptive(adaptive.variable(), adaptive.families());
    }
    Axis axis = (Axis) domain;
    if (!(axis.basis() instanceof NodalBasis)) {
      Capacity.check(2.0 * axis.size() * axis.size(), "the projection", "use a smaller basis");
    }
    return Line.fixed(axis);
  }
}

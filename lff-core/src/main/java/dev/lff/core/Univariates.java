package dev.lff.core;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One function f<sub>k</sub> for each of d variables, from which to build their sum, their product
 * or a function of their sum. The terms are written down and not searched for, so this is faster
 * than {@link Lff#approximate(List, java.util.function.ToDoubleFunction, Accuracy)} and reaches
 * more variables. Instances are immutable; the lambdas are called on the thread that asks for a
 * result.
 *
 * <pre>{@code
 * Univariates parts = Univariates.of(Domain.of(x, 0, 1), Math::sin).and(Domain.of(y, 1, 2), Math::log);
 * Lff f = parts.ofSum(Math::tanh, Accuracy.relative(1e-8)).orElseThrow();
 * }</pre>
 */
public final class Univariates {
  private final List<Domain> domains;
  private final List<DoubleUnaryOperator> functions;

  private Univariates(List<Domain> domains, List<DoubleUnaryOperator> functions) {
    this.domains = domains;
    this.functions = functions;
  }

  /** Starts with one function. */
  public static Univariates of(Domain domain, DoubleUnaryOperator function) {
    return new Univariates(List.of(domain), List.of(function));
  }

  /** Returns these functions and one of a further variable. */
  public Univariates and(Domain domain, DoubleUnaryOperator function) {
    return new Univariates(append(domains, domain), append(functions, function));
  }

  private static <T> List<T> append(List<T> list, T last) {
    return ImmutableList.<T>builder().addAll(list).add(last).build();
  }

  /** Returns Σ f<sub>k</sub>(x<sub>k</sub>), in d terms. */
  public Approximation sum(Accuracy accuracy) {
    Capacity.check(
        (double) domains.size() * domains.size() * Line.MIN_SIZE, "the sum", "use fewer variables");
    return capped(parts().sum(Lambdas.tolerance(accuracy, 1)), accuracy);
  }

  /** Returns Π f<sub>k</sub>(x<sub>k</sub>), in one term. */
  public Approximation product(Accuracy accuracy) {
    return capped(parts().product(Lambdas.tolerance(accuracy, 1)), accuracy);
  }

  /**
   * Returns outer(Σ f<sub>k</sub>(x<sub>k</sub>)), in d terms for each wave that a Fourier series
   * of the outer function needs. Those terms cancel, which costs about 0.3 d digits.
   *
   * @param outer must be finite between the least and the greatest sum
   * @throws IllegalArgumentException for more than 40 variables, where few digits would be left
   */
  public Approximation ofSum(DoubleUnaryOperator outer, Accuracy accuracy) {
    return capped(parts().ofSum(outer, Lambdas.tolerance(accuracy, domains.size())), accuracy);
  }

  private Parts parts() {
    return new Parts(Lambdas.lines(domains), functions);
  }

  private static Approximation capped(Outcome outcome, Accuracy accuracy) {
    if (outcome.function().termCount() <= accuracy.maxTerms()) {
      return new Approximation(outcome.function(), outcome.error(), accuracy, outcome.remedy());
    }
    Approximation cut = outcome.function().tryCompress(accuracy.share(0.5));
    String remedy = cut.errorEstimate() > outcome.error() ? "allow more terms" : outcome.remedy();
    return new Approximation(
        cut.function(), outcome.error() + cut.errorEstimate(), accuracy, remedy);
  }
}

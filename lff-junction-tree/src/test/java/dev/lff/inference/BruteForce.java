package dev.lff.inference;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A posterior of one or two variables by the midpoint rule, which shares nothing with inference.
 */
final class BruteForce {
  /** Equal cells of an interval. */
  record Cells(double from, double to, int count) {
    double width() {
      return (to - from) / count;
    }

    double middle(int cell) {
      return from + (cell + 0.5) * width();
    }
  }

  private final Cells first;
  private final Cells second;
  private final double[] masses;
  private final double total;

  /** Takes the logarithm of the joint density with the evidence. */
  BruteForce(Cells first, Cells second, DoubleBinaryOperator log) {
    this.first = first;
    this.second = second;
    masses = values(log).map(l -> Math.exp(l) * first.width() * second.width()).toArray();
    total = Arrays.stream(masses).sum();
  }

  BruteForce(Cells cells, DoubleUnaryOperator log) {
    this(cells, new Cells(0, 1, 1), (x, unused) -> log.applyAsDouble(x));
  }

  private DoubleStream values(DoubleBinaryOperator function) {
    return IntStream.range(0, first.count * second.count)
        .mapToDouble(
            i ->
                function.applyAsDouble(
                    first.middle(i / second.count), second.middle(i % second.count)));
  }

  double logEvidence() {
    return Math.log(total);
  }

  double mean(DoubleBinaryOperator function) {
    double[] values = values(function).toArray();
    return IntStream.range(0, values.length)
            .filter(i -> masses[i] > 0)
            .mapToDouble(i -> masses[i] * values[i])
            .sum()
        / total;
  }

  /** Checks a marginal against a function of the two variables. */
  void check(ContinuousMarginal found, DoubleBinaryOperator value, double tolerance) {
    check(found, value, (x, y) -> Math.pow(value.applyAsDouble(x, y), 2), tolerance);
  }

  /** Checks a marginal against its first two moments given the two variables. */
  void check(
      ContinuousMarginal found,
      DoubleBinaryOperator value,
      DoubleBinaryOperator square,
      double tolerance) {
    double mean = mean(value);
    Model.check(found, mean, Math.sqrt(mean(square) - mean * mean), tolerance);
  }
}

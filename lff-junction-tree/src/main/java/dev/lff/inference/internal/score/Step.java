package dev.lff.inference.internal.score;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.circuit.Bounded;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The quantile function of a law of whole numbers, as a call in a circuit. Its first argument is a
 * noise that enters nothing else, and the others are parameters.
 */
public enum Step implements ToDoubleFunction<double[]>, Bounded {
  /** Takes the log probability of each state. */
  STATES,
  /** Takes the logarithm of the rate, and two bounds. */
  POISSON,
  /** Takes the number of trials, the logit of the probability, and two bounds. */
  BINOMIAL;

  /** Returns the law that all arguments but the first define. */
  public WholeLaw law(double[] x) {
    return switch (this) {
      case STATES -> new States(Arrays.copyOfRange(x, 1, x.length));
      case POISSON -> Count.poisson(x[1], new Range(x[2], x[3]));
      case BINOMIAL -> Count.binomial(Math.rint(x[1]), x[2], new Range(x[3], x[4]));
    };
  }

  @Override
  public double applyAsDouble(double[] x) {
    return law(x).atScore(x[0]);
  }

  @Override
  public Range range(List<Formula> operands) {
    return switch (this) {
      case STATES -> new Range(0, operands.size() - 2);
      case POISSON -> new Range(0, POSITIVE_INFINITY);
      case BINOMIAL -> new Range(0, operands.get(1).range().upper());
    };
  }

  /** How far the noise of {@link #STATES} is within the scores of one state. */
  public record Margin(int state) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      double own = x[state + 1];
      double before = Arrays.stream(x, 1, state + 1).reduce(NEGATIVE_INFINITY, Scores::logSum);
      double after =
          Arrays.stream(x, state + 2, x.length).reduce(NEGATIVE_INFINITY, Scores::logSum);
      double from = score(before, Scores.logSum(own, after));
      return Math.min(x[0] - from, score(Scores.logSum(before, own), after) - x[0]);
    }

    private static double score(double logBelow, double logAbove) {
      return logBelow < logAbove ? Scores.ofLog(logBelow) : -Scores.ofLog(logAbove);
    }
  }
}

package dev.lff.inference.internal.score;

import dev.lff.inference.internal.circuit.Bounded;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A rising map of its first argument, a standard normal score, to a variable of some law. The other
 * arguments are parameters. Equal maps are equal objects, so a circuit shares their calls.
 */
public sealed interface Transport extends ToDoubleFunction<double[]> {

  /** Returns the map from a value to its score. */
  ToDoubleFunction<double[]> inverse();

  /** The quantile function of a law, which takes up to two shapes. */
  record Quantile(StandardLaw law) implements Transport {
    @Override
    public double applyAsDouble(double[] x) {
      return law.quantile(x[0], shape(x, 1), shape(x, 2));
    }

    @Override
    public ToDoubleFunction<double[]> inverse() {
      return new Score(law);
    }
  }

  /** The score of a value of a law. */
  record Score(StandardLaw law) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      return Double.isInfinite(x[0]) ? x[0] : law.score(x[0], shape(x, 1), shape(x, 2));
    }
  }

  /** The log density of a value of a law. */
  record LogDensity(StandardLaw law) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      return law.logDensity(x[0], shape(x, 1), shape(x, 2));
    }
  }

  /** The standard normal between two bounds. */
  record Within() implements Transport, Bounded {
    @Override
    public double applyAsDouble(double[] x) {
      return Scores.within(x[0], x[1], x[2]);
    }

    @Override
    public ToDoubleFunction<double[]> inverse() {
      return new RankWithin();
    }

    @Override
    public Range range(List<Formula> operands) {
      return new Range(operands.get(1).range().lower(), operands.get(2).range().upper());
    }
  }

  /** The inverse of {@link Within}. */
  record RankWithin() implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      return Scores.rankWithin(x[0], x[1], x[2]);
    }
  }

  /** The log probability of a standard normal between its two arguments. */
  record LogMass() implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      return Scores.logMass(x[0], x[1]);
    }
  }

  private static double shape(double[] arguments, int position) {
    double shape = position < arguments.length ? arguments[position] : 1;
    return shape >= 0 ? shape : Double.NaN;
  }
}

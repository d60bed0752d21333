package dev.lff.inference.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Variable;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Figures that are integrated together.
 *
 * @param variables those that the figures read
 * @param tolerance the error that the log evidence may have
 */
public record Request(List<Variable> variables, List<Figure> figures, double tolerance) {

  /** Returns the relative error allowed in the evidence, and then the error in each figure. */
  double[] allowed(Estimate estimate) {
    return DoubleStream.concat(
            DoubleStream.of(tolerance),
            figures.stream()
                .mapToDouble(figure -> figure.allowed().applyAsDouble(estimate.means())))
        .map(allowed -> Math.max(allowed, Double.MIN_NORMAL))
        .toArray();
  }

  /** Returns the largest error, in units of what is allowed. */
  public double misfit(Estimate estimate) {
    double[] allowed = allowed(estimate);
    double misfit = estimate.logError() / allowed[0];
    for (int j = 1; j < allowed.length; j++) {
      misfit = Math.max(misfit, estimate.errors()[j - 1] / allowed[j]);
    }
    return Double.isNaN(misfit) ? POSITIVE_INFINITY : misfit;
  }

  /** Returns this with all allowed errors multiplied. */
  public Request times(double factor) {
    return new Request(
        variables,
        figures.stream()
            .map(f -> new Figure(f.formula(), means -> factor * f.allowed().applyAsDouble(means)))
            .toList(),
        factor * tolerance);
  }
}

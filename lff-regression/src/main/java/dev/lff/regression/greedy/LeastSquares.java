package dev.lff.regression.greedy;

import com.google.common.collect.ImmutableList;
import dev.lff.core.internal.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * An ordinary least-squares fit that is extended a regressor at a time, by Gram-Schmidt in O(nm).
 * It never forms {@code ΨΨᵀ}, which is nearly singular just when the greedy algorithm ends.
 */
final class LeastSquares {
  /** A regressor with less than this share of its norm outside the span so far is refused. */
  private static final double INDEPENDENCE = 1e-7;

  private final List<Step> steps;
  private final double[] residual;

  /** A regressor's column of Q and of R in the QR factorisation, and the labels' part along it. */
  private static final class Step {
    final double[] direction;
    final double[] column;
    final double projection;

    Step(double[] direction, double[] column, double projection) {
      this.direction = direction;
      this.column = column;
      this.projection = projection;
    }
  }

  /** Starts with no regressors. */
  LeastSquares(double[] labels) {
    this(List.of(), labels);
  }

  private LeastSquares(List<Step> steps, double[] residual) {
    this.steps = steps;
    this.residual = residual;
  }

  /** Returns the fit with one more regressor, or nothing if that depends on the earlier ones. */
  Optional<LeastSquares> with(double[] regressor) {
    double[] direction = regressor.clone();
    double[] column = new double[steps.size() + 1];
    for (int pass = 0; pass < 2; pass++) { // The second pass removes the first one's rounding.
      for (int i = 0; i < steps.size(); i++) {
        double along = Vectors.dot(steps.get(i).direction, direction);
        Vectors.axpy(-along, steps.get(i).direction, direction);
        column[i] += along;
      }
    }
    double norm = Math.sqrt(Vectors.dot(direction, direction));
    if (norm <= INDEPENDENCE * Math.sqrt(Vectors.dot(regressor, regressor))) {
      return Optional.empty();
    }
    column[steps.size()] = norm;
    double[] unit = Vectors.scaled(1 / norm, direction);
    Step step = new Step(unit, column, Vectors.dot(unit, residual));
    double[] left = residual.clone();
    Vectors.axpy(-step.projection, unit, left);
    return Optional.of(
        new LeastSquares(ImmutableList.<Step>builder().addAll(steps).add(step).build(), left));
  }

  /** Returns the regressors' weights. */
  double[] weights() {
    double[] weights = steps.stream().mapToDouble(step -> step.projection).toArray();
    for (int i = weights.length - 1; i >= 0; i--) {
      double[] column = steps.get(i).column;
      weights[i] /= column[i];
      Vectors.axpy(-weights[i], column, 0, weights, 0, i);
    }
    return weights;
  }

  /** Returns the labels minus the fit, not to be changed. */
  double[] residual() {
    return residual;
  }

  double meanSquaredError() {
    return Vectors.dot(residual, residual) / residual.length;
  }

  /** Returns {@code log det(ΨΨᵀ/n)}. */
  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < steps.size(); i++) {
      sum += 2 * StrictMath.log(steps.get(i).column[i] / Math.sqrt(residual.length));
    }
    return sum;
  }
}

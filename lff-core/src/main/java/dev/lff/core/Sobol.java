package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The analysis of variance of a function whose variables are independent, each distributed by its
 * basis's ϑ. Its shares are known as Sobol indices.
 *
 * <p>Everything is in closed form, on any basis. The variance and each index cost O(d m² M), or one
 * pass over a table. Each is the norm of a part of the function, never a difference of norms, so a
 * large mean takes no digits from it.
 */
public final class Sobol {
  /** A standard deviation below this share of the norm may be nothing but rounding. */
  private static final double ROUNDING = 1e-13;

  private final List<Axis> axes;

  /** The function in orthonormal coordinates, of which the first along each axis is the mean. */
  private final Lff split;

  private final double deviation;

  private Sobol(Lff f) {
    axes = f.axes();
    List<Axis> numeric = new ArrayList<>();
    Map<Variable, BasisMap> maps = new HashMap<>();
    for (Axis axis : axes) {
      Variable standIn = Variable.real(axis.variable().name());
      numeric.add(Axis.of(standIn, axis.basis()));
      if (!(axis.basis() instanceof SpectralBasis)) {
        maps.put(standIn, meanFirst(axis.basis()));
      }
    }
    split = new Lff(AxisMaps.apply(AxisMaps.relabel(f.form(), numeric), maps));
    deviation =
        split.form() instanceof Table table ? deviation(table) : deviation(split.form().toTerms());
  }

  /** Analyses a function. */
  public static Sobol of(Lff f) {
    return new Sobol(f);
  }

  /** Returns the mean under ϑ. */
  public double mean() {
    return split.mean();
  }

  /** Returns the variance under ϑ. */
  public double variance() {
    return Form.checkNoOverflow(deviation * deviation);
  }

  /** Returns the standard deviation, which is in range even where the variance is not. */
  public double standardDeviation() {
    return deviation;
  }

  /**
   * Returns Var E[f | x] / Var f, the share of the variance that a variable explains alone.
   *
   * @throws ArithmeticException if the function is constant, as do the other indices
   */
  public double firstOrder(Variable variable) {
    return interaction(List.of(standIn(variable)));
  }

  /** Returns E Var[f | all but x] / Var f, the share in which a variable has any part. */
  public double total(Variable variable) {
    return share(centered(split, standIn(variable)));
  }

  /** Returns the share that two variables explain together, beyond what each does alone. */
  public double pairwise(Variable first, Variable second) {
    checkArgument(
        !first.equals(second), "a pairwise index needs two variables, not %s twice", first);
    return interaction(List.of(standIn(first), standIn(second)));
  }

  private Variable standIn(Variable variable) {
    return split.axes().get(Axes.indexOf(axes, variable)).variable();
  }

  private double interaction(List<Variable> variables) {
    Lff part =
        split.average(split.variables().stream().filter(v -> !variables.contains(v)).toList());
    for (Variable variable : variables) {
      part = centered(part, variable);
    }
    return share(part);
  }

  private double share(Lff part) {
    if (deviation <= ROUNDING * Math.abs(mean())) {
      throw new ArithmeticException("the function is constant, so it has no Sobol indices");
    }
    return Math.min(1, Math.pow(part.norm() / deviation, 2));
  }

  private static Lff centered(Lff f, Variable variable) {
    Basis basis = f.axis(variable).basis();
    double[] kept = Vectors.ones(basis.size());
    kept[0] = 0;
    return AxisMaps.apply(f, variable, new BasisMap(basis, BasisDefaults.diagonalMatrix(kept)));
  }

  /**
   * Maps a function to its mean, followed by orthonormal coordinates of the rest. They come from
   * the basis's own rule, since the rest need not lie in a basis that lacks the constant.
   */
  private static BasisMap meanFirst(Basis basis) {
    int size = basis.size();
    Quadrature rule = basis.quadrature();
    int points = Math.max(size, rule.size());
    Capacity.check((double) points * size, "the samples of " + basis, "use fewer functions");
    double[] means = basis.averages();
    double[] samples = new double[points * size];
    for (int i = 0; i < rule.size(); i++) {
      double[] values = Functions.of(basis).at(rule.point(i));
      Vectors.axpy(-1, means, values);
      Vectors.axpy(Math.sqrt(rule.weight(i)), values, 0, samples, i * size, size);
    }
    double[] rest =
        BasisMap.measuring(samples, size).apply(BasisDefaults.diagonalMatrix(Vectors.ones(size)));
    double[] images = new double[size * (size + 1)];
    for (int j = 0; j < size; j++) {
      images[j * (size + 1)] = means[j];
      System.arraycopy(rest, j * size, images, j * (size + 1) + 1, size);
    }
    return BasisMap.toCoordinates(images, size + 1);
  }

  private static double deviation(Table table) {
    double[] cells = table.cells.clone();
    cells[0] = 0;
    return new Lff(new Table(table.axes(), cells)).norm();
  }

  /** Builds up each term's covariance with all terms, one variable at a time. */
  private static double deviation(Terms terms) {
    UnitTerms unit = UnitTerms.of(RepeatedTerms.merge(terms));
    int count = unit.count();
    double variance = 0;
    for (int i = 0; i < count; i++) {
      Parallel.checkInterrupt();
      for (int j = 0; j <= i; j++) {
        double means = 1;
        double covariance = 0;
        for (int k = 0; k < unit.axes.size(); k++) {
          int size = unit.size(k);
          double[] rows = unit.factors.get(k);
          double mean = rows[i * size] * rows[j * size];
          double rest = Vectors.dot(rows, i * size + 1, rows, j * size + 1, size - 1);
          covariance = covariance * (mean + rest) + means * rest;
          means *= mean;
        }
        variance += (i == j ? 1 : 2) * unit.weights[i] * unit.weights[j] * covariance;
      }
    }
    return unit.unscale(Math.sqrt(Math.max(0, variance)));
  }
}

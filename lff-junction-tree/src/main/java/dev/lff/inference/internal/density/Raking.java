package dev.lff.inference.internal.density;

import dev.lff.core.Axis;
import dev.lff.core.Lff;
import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.law.Support;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives a limited density its means and covariances back. Each patch is scaled by a positive
 * factor, as the rows of a survey are by raking (Deville and Särndal 1992).
 */
final class Raking {
  private static final int STEPS = 20;

  /** Moments that are this close, in standard deviations, are left alone. */
  private static final double CLOSE = 1e-7;

  /** What no scaling can mend, such as the width of a ridge within its patches, is given up. */
  private static final double DAMPING = 3e-3;

  private final List<Axis> axes;
  private final List<Patch> patches;

  /** For each axis with a grid, its nodes as standard scores. */
  private final Map<Integer, double[]> scores = new LinkedHashMap<>();

  private final double[] wanted;

  /** Takes the density whose moments are right. */
  Raking(Lff density, List<Patch> patches) {
    axes = density.axes();
    this.patches = patches;
    for (int k = 0; k < axes.size(); k++) {
      if (axes.get(k).basis() instanceof Grid grid) {
        Belief belief =
            new Belief(
                grid, ProperDensity.marginal(density, axes.get(k).variable()), Support.REAL_LINE);
        if (belief.standardDeviation() > 0) {
          scores.put(
              k,
              Arrays.stream(grid.nodes())
                  .map(x -> (x - belief.mean()) / belief.standardDeviation())
                  .toArray());
        }
      }
    }
    double[] table = density.table();
    wanted = new double[(scores.size() + 1) * (scores.size() + 2) / 2];
    patches.forEach(patch -> Vectors.axpy(1, moments(patch, table), wanted));
  }

  /** Returns a patch's mass, and its integrals of each score and each product of two. */
  private double[] moments(Patch patch, double[] table) {
    int[] cells = patch.cells();
    double[] weights = patch.weights();
    double[][] lines = new double[axes.size()][];
    scores.forEach((axis, line) -> lines[axis] = line);
    double[] moments = new double[wanted.length];
    double[] z = Vectors.ones(scores.size() + 1);
    for (int i = 0; i < cells.length; i++) {
      for (int k = axes.size() - 1, rest = cells[i], next = 1;
          k >= 0;
          rest /= axes.get(k--).size()) {
        if (lines[k] != null) {
          z[next++] = lines[k][rest % lines[k].length];
        }
      }
      double mass = weights[i] * table[cells[i]];
      for (int a = 0, m = 0; a < z.length; a++) {
        for (int b = 0; b <= a; b++) {
          moments[m++] += mass * z[a] * z[b];
        }
      }
    }
    return moments;
  }

  /** Scales the patches of a table that is nowhere negative, in place, by Newton's method. */
  void restore(double[] table) {
    List<double[]> moments = patches.stream().map(patch -> moments(patch, table)).toList();
    double[] factors = Vectors.ones(moments.size());
    for (int step = 0; step < STEPS; step++) {
      Optional<double[]> tilt = tilt(moments, factors);
      for (int p = 0; p < factors.length && tilt.isPresent(); p++) {
        double[] own = moments.get(p);
        factors[p] *= own[0] > 0 ? Math.exp(Math.tanh(Vectors.dot(tilt.get(), own) / own[0])) : 1;
      }
    }
    for (int p = 0; p < factors.length; p++) {
      for (int cell : patches.get(p).cells()) {
        table[cell] *= factors[p];
      }
    }
  }

  private Optional<double[]> tilt(List<double[]> moments, double[] factors) {
    int size = wanted.length;
    double[] missing = wanted.clone();
    double[] hessian = new double[size * size];
    for (int p = 0; p < factors.length; p++) {
      double[] own = moments.get(p);
      Vectors.axpy(-factors[p], own, missing);
      for (int a = 0; a < size && own[0] > 0; a++) {
        Vectors.axpy(factors[p] * own[a] / own[0], own, 0, hessian, a * size, size);
      }
    }
    for (int a = 0; a < size; a++) {
      hessian[a * size + a] += DAMPING;
    }
    return Vectors.maxAbs(missing) > CLOSE
        ? Cholesky.of(hessian, size).map(factor -> factor.solve(missing))
        : Optional.empty();
  }
}

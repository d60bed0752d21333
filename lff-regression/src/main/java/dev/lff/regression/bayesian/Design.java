package dev.lff.regression.bayesian;

import com.google.common.math.Stats;
import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Lff;
import dev.lff.core.internal.Vectors;
import dev.lff.regression.Dataset;
import dev.lff.regression.internal.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows that are ready for a chain.
 *
 * @param labels the target less the offset, over the scale
 * @param weights with a mean of 1
 * @param discounts whether rows that the model misses by far lose weight
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Design(
    List<Bins> inputs,
    double[] labels,
    double[] weights,
    double offset,
    double scale,
    boolean discounts) {

  /** Takes the number of bins for each cosine. */
  static Design of(
      List<Axis> axes,
      Dataset data,
      double[] targets,
      double[] weights,
      int fineness,
      boolean discounts) {
    Stats stats = Stats.of(targets);
    double scale = stats.populationStandardDeviation();
    return new Design(
        axes.stream()
            .map(
                axis ->
                    new Bins(
                        axis,
                        Columns.read(data, axis.variable(), row -> {}),
                        fineness * axis.size()))
            .toList(),
        Arrays.stream(targets).map(y -> scale > 0 ? (y - stats.mean()) / scale : 0).toArray(),
        Vectors.scaled(weights.length / Vectors.sum(weights), weights),
        stats.mean(),
        scale,
        discounts);
  }

  /** Returns the same rows with another offset. */
  Design withOffset(double other) {
    double size = Math.hypot(offset - other, scale);
    return other == offset
        ? this
        : new Design(
            inputs,
            Arrays.stream(labels).map(z -> (offset - other + scale * z) / size).toArray(),
            weights,
            other,
            size,
            discounts);
  }

  /**
   * Returns the sum of terms, each times a factor, in the user's units. The offset is a first term.
   */
  Lff function(List<Term> terms, double factor, boolean withOffset) {
    List<Term> all = new ArrayList<>();
    if (withOffset) {
      all.add(
          new Term(
              0,
              inputs.stream()
                  .map(bins -> Vectors.ones(bins.isCategorical() ? bins.count() : 1))
                  .toList()));
    }
    all.addAll(terms);
    double[] termWeights =
        all.stream().mapToDouble(term -> term.weight() * factor * scale).toArray();
    termWeights[0] += withOffset ? offset : 0;
    List<Axis> axes = new ArrayList<>();
    List<double[]> coefficients = new ArrayList<>();
    for (int k = 0; k < inputs.size(); k++) {
      int input = k;
      Axis axis = inputs.get(k).axis;
      int size =
          all.stream().mapToInt(term -> term.factors().get(input).length).max().orElseThrow();
      double[] rows = new double[all.size() * size];
      for (int t = 0; t < all.size(); t++) {
        double[] plain = all.get(t).factors().get(k);
        for (int j = 0; j < plain.length; j++) {
          // The basis has a factor of √2 that the plain cosines of training lack.
          rows[t * size + j] =
              j == 0 || inputs.get(k).isCategorical() ? plain[j] : plain[j] / Math.sqrt(2);
        }
      }
      axes.add(
          axis.basis() instanceof CosineBasis basis
              ? Axis.of(axis.variable(), basis.withSize(size))
              : axis);
      coefficients.add(rows);
    }
    return Lff.of(axes, termWeights, coefficients);
  }
}

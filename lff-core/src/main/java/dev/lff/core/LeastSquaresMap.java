package dev.lff.core;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The orthogonal projection from one basis onto another, under the measure of the second.
 *
 * @param projection maps a function to its projection
 * @param residual maps it to coordinates whose norm is that of the error
 * @param original maps it to coordinates whose norm is its own under the new measure
 */
record LeastSquaresMap(BasisMap projection, BasisMap residual, BasisMap original) {
  /** Returns the projection of functions that are taken to be 0 outside their domain. */
  static LeastSquaresMap between(Basis source, Basis target) {
    int size = source.size();
    int newSize = target.size();
    Chart whole = Chart.covering(target);
    double[] cuts =
        DoubleStream.of(
                whole.lower(), source.domain().lower(), source.domain().upper(), whole.upper())
            .filter(new Interval(whole.lower(), whole.upper())::contains)
            .map(x -> x + 0.0)
            .distinct()
            .toArray();
    DoubleUnaryOperator root = x -> Math.sqrt(target.density(x));
    Functions targets = Functions.of(target).times(root);
    Functions zeros = new Functions(size, (x, values) -> Arrays.fill(values, 0));
    double[] given = {};
    double[] available = {};
    for (int i = 1; i < cuts.length; i++) {
      boolean inside = source.domain().contains((cuts[i - 1] + cuts[i]) / 2);
      Functions sources = inside ? Functions.of(source).times(root) : zeros;
      Panels panels =
          new Panels(
              new Chart(cuts[i - 1], cuts[i], whole.warp()),
              sources.and(targets).squared(),
              Panels.initial(source) + Panels.initial(target));
      given = Doubles.concat(given, panels.samples(sources));
      available = Doubles.concat(available, panels.samples(targets));
    }

    int points = given.length / size;
    Cholesky gram =
        Cholesky.of(
                Matrices.transposeMultiply(available, available, newSize, points, newSize), newSize)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the functions of " + target + " are not linearly independent"));
    double[] images = Matrices.transposeMultiply(given, available, size, points, newSize);
    for (int j = 0; j < size; j++) {
      gram.solveInPlace(images, j * newSize);
    }
    double[] misses = Matrices.multiplyByTranspose(available, images, points, newSize, size);
    Vectors.axpy(-1, given, misses);
    return new LeastSquaresMap(
        new BasisMap(target, images),
        BasisMap.measuring(misses, size),
        BasisMap.measuring(given, size));
  }
}

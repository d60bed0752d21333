package dev.lff.core;

import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;

/** Converts rows of coefficients to and from coordinates in which the norm under ϑ is Euclidean. */
final class Orthonormal {
  private Orthonormal() {}

  /** Tells whether a basis's Gram matrix is known to be diagonal. */
  static boolean isOrthogonal(Basis basis) {
    return basis instanceof SpectralBasis || basis instanceof NodalBasis;
  }

  /** Returns the rows times L, where L Lᵀ is the Gram matrix, as a new array. */
  static double[] to(Basis basis, double[] rows) {
    if (isOrthogonal(basis)) {
      return Matrices.scaleColumns(rows, norms(basis));
    }
    int size = basis.size();
    return Matrices.multiply(rows, factorGram(basis).lower(), rows.length / size, size, size);
  }

  /** Undoes {@link #to}. */
  static double[] from(Basis basis, double[] rows) {
    if (isOrthogonal(basis)) {
      return Matrices.scaleColumns(rows, Arrays.stream(norms(basis)).map(x -> 1 / x).toArray());
    }
    Cholesky gram = factorGram(basis);
    double[] result = rows.clone();
    for (int row = 0; row < result.length; row += basis.size()) {
      gram.backSubstitute(result, row);
    }
    return result;
  }

  /** Converts rows of the basis functions' values to those of the orthonormal functions. */
  static double[] values(Basis basis, double[] rows) {
    if (isOrthogonal(basis)) {
      return from(basis, rows);
    }
    Cholesky gram = factorGram(basis);
    double[] result = rows.clone();
    for (int row = 0; row < result.length; row += basis.size()) {
      gram.forwardSubstitute(result, row);
    }
    return result;
  }

  /** Factorises the Gram matrix. */
  static Cholesky factorGram(Basis basis) {
    return Cholesky.of(basis.gram(), basis.size())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the functions of " + basis + " are not linearly independent"));
  }

  private static double[] norms(Basis basis) {
    return basis instanceof SpectralBasis
        ? Vectors.ones(basis.size())
        : Arrays.stream(basis.averages()).map(Math::sqrt).toArray();
  }
}

package dev.lff.core;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The inner product ∫ f′ g′ dϑ of one variable. */
final class Smoothness {
  private Smoothness() {}

  /** Returns the map into coordinates in which this inner product is the plain one. */
  static BasisMap coordinates(Basis basis) {
    if (!(basis instanceof SmoothBasis smooth)) {
      BasisMap conversion = Polynomials.convert(basis);
      return conversion.then(coordinates(conversion.target()));
    }
    Functions slopes = Functions.slopesOf(smooth).times(x -> Math.sqrt(basis.density(x)));
    Panels panels = new Panels(Chart.covering(basis), slopes.squared(), Panels.initial(basis));
    return BasisMap.measuring(panels.samples(slopes), basis.size());
  }

  /**
   * Returns the matrix that projects onto the smoothest functions that a basis spans: those with
   * the least ‖f′‖ / ‖f‖. For cosines they would be the lowest frequencies.
   *
   * @param orthonormal the coefficients of orthonormal functions that span the basis, row by row
   */
  static double[] projector(Basis basis, double[] orthonormal, int kept) {
    int size = basis.size();
    double[] slopes = coordinates(basis).apply(orthonormal);
    double[] products =
        Matrices.multiplyByTranspose(slopes, slopes, size, slopes.length / size, size);
    double scale = Math.max(Double.MIN_NORMAL, Vectors.maxAbs(products));
    RealMatrix roughness = new Array2DRowRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        roughness.setEntry(i, j, products[Math.min(i, j) * size + Math.max(i, j)] / scale);
      }
    }
    // The eigenvalues come in falling order.
    EigenDecomposition modes = new EigenDecomposition(roughness);
    double[] smoothest = new double[kept * size];
    for (int i = 0; i < kept; i++) {
      System.arraycopy(modes.getEigenvector(size - 1 - i).toArray(), 0, smoothest, i * size, size);
    }
    double[] functions = Matrices.multiply(smoothest, orthonormal, kept, size, size);
    double[] overlaps = Matrices.multiplyByTranspose(basis.gram(), functions, size, size, kept);
    return Matrices.multiply(overlaps, functions, size, kept, size);
  }
}

package dev.lff.core;

import dev.lff.core.internal.Matrices;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** A linear map of functions of one variable, given by the image of each basis function. */
final class BasisMap {
  private final Basis target;
  private final double[] images;

  /** Takes a row of coefficients in the target for each function of the source, without copying. */
  BasisMap(Basis target, double[] images) {
    this.target = target;
    this.images = images;
  }

  /** Returns a map into coordinates that stand for no function, but have the Euclidean norm. */
  static BasisMap toCoordinates(double[] images, int count) {
    return new BasisMap(CosineBasis.of(0, 1, count), images);
  }

  /**
   * Returns the map into coordinates in which the inner product is that of some samples. It uses a
   * QR decomposition, as their Gram matrix may be singular and would square their rounding errors.
   *
   * @param samples a column for each of {@code size} functions, and at least as many rows
   */
  static BasisMap measuring(double[] samples, int size) {
    double[][] rows = new double[samples.length / size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(samples, i * size, (i + 1) * size));
    RealMatrix upper = new QRDecomposition(new Array2DRowRealMatrix(rows, false)).getR();
    double[] images = new double[size * size];
    Arrays.setAll(images, at -> upper.getEntry(at % size, at / size));
    return toCoordinates(images, size);
  }

  Basis target() {
    return target;
  }

  /** Returns the image of each row of coefficients. */
  double[] apply(double[] rows) {
    int size = images.length / target.size();
    return Matrices.multiply(rows, images, rows.length / size, size, target.size());
  }

  /** Returns the image of each column of a block that has a row for each source function. */
  double[] applyToColumns(double[] block) {
    int size = images.length / target.size();
    return Matrices.transposeMultiply(images, block, target.size(), size, block.length / size);
  }

  /** Returns this map followed by another. */
  BasisMap then(BasisMap next) {
    return new BasisMap(next.target, next.apply(images));
  }
}

package dev.lff.core.internal;

/** The triangle R of a QR factorisation, built a row at a time by plane rotations. */
public final class Givens {
  private Givens() {}

  /** Adds a row, which is overwritten, so that RᵀR grows by its outer product. */
  public static void absorb(double[][] triangle, double[] row) {
    for (int j = 0; j < row.length; j++) {
      if (row[j] == 0) {
        continue;
      }
      double[] upper = triangle[j];
      double length = Math.sqrt(upper[j] * upper[j] + row[j] * row[j]);
      double cosine = upper[j] / length;
      double sine = row[j] / length;
      for (int k = j; k < row.length; k++) {
        double above = upper[k];
        upper[k] = cosine * above + sine * row[k];
        row[k] = cosine * row[k] - sine * above;
      }
    }
  }
}

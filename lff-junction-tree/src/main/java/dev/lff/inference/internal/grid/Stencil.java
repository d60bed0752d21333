package dev.lff.inference.internal.grid;

import com.google.common.base.Suppliers;
import com.google.common.math.DoubleMath;
import dev.lff.core.LegendreBasis;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.GaussRule;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The nodes of a panel on [-1, 1] and their Lagrange polynomials. For real numbers they are the
 * Gauss nodes, and for a run of whole numbers those of the run that lie nearest to them.
 */
final class Stencil {
  private record Key(int size, double count) {}

  /** Longer runs are summed by the Euler-Maclaurin formula, and are too various to remember. */
  private static final int LONGEST_SHORT_RUN = 400;

  private static final Map<Key, Stencil> KNOWN = new ConcurrentHashMap<>();

  private final double[] nodes;
  private final double[] leading;
  private final LegendreBasis polynomials;
  private final double[][] toLegendre;
  private final Supplier<double[][]> toBernstein = Suppliers.memoize(this::invertBernstein);

  /** The share of the panel's length that each node stands for. */
  private final double[] shares;

  /** Returns the stencil for a run of {@code count} whole numbers, or for reals if that is 0. */
  static Stencil of(int size, double count) {
    return count > LONGEST_SHORT_RUN
        ? new Stencil(size, count)
        : KNOWN.computeIfAbsent(new Key(size, count), key -> new Stencil(size, count));
  }

  private Stencil(int size, double count) {
    nodes = count == 0 ? gaussNodes(size) : wholeNodes(size, count);
    leading = new double[size];
    polynomials = LegendreBasis.of(-1, 1, size);
    double[][] vandermonde = new double[size][size];
    for (int i = 0; i < size; i++) {
      polynomials.evaluate(nodes[i], vandermonde[i]);
      leading[i] = 1;
      for (int j = 0; j < size; j++) {
        leading[i] /= j == i ? 1 : nodes[i] - nodes[j];
      }
    }
    toLegendre =
        new LUDecomposition(new Array2DRowRealMatrix(vandermonde, false))
            .getSolver()
            .getInverse()
            .getData();
    shares = shares(count);
  }

  private static double[] gaussNodes(int size) {
    return IntStream.range(0, size).mapToDouble(GaussRule.of(size)::node).toArray();
  }

  private static double[] wholeNodes(int size, double count) {
    double[] nodes = gaussNodes(size);
    double previous = -1;
    for (int i = 0; i < size; i++) {
      double nearest = Math.rint(0.5 * (nodes[i] + 1) * count - 0.5);
      previous = Math.min(count - (size - i), Math.max(previous + 1, nearest));
      nodes[i] = (2 * previous + 1) / count - 1;
    }
    return nodes;
  }

  private double[] shares(double count) {
    int size = nodes.length;
    double[] sums = new double[size];
    if (count == size) {
      Arrays.fill(sums, 1 / count);
    } else if (count > 0 && count <= LONGEST_SHORT_RUN) {
      double[] values = new double[size];
      for (int k = 0; k < count; k++) {
        lagrange((2 * k + 1) / count - 1, values);
        Vectors.axpy(1 / count, values, sums);
      }
    } else {
      Vectors.axpy(1, toLegendre[0], sums);
      for (int k = 2; count > 0 && k < size; k += 2) {
        Vectors.axpy(
            -k * (k + 1) * Math.sqrt(2 * k + 1) / (12 * count * count), toLegendre[k], sums);
      }
    }
    return sums;
  }

  private double[][] invertBernstein() {
    int degree = nodes.length - 1;
    double[][] values = new double[nodes.length][nodes.length];
    for (int i = 0; i <= degree; i++) {
      double t = 0.5 * (1 + nodes[i]);
      Arrays.setAll(
          values[i],
          k ->
              DoubleMath.factorial(degree)
                  / DoubleMath.factorial(k)
                  / DoubleMath.factorial(degree - k)
                  * Math.pow(t, k)
                  * Math.pow(1 - t, degree - k));
    }
    return new LUDecomposition(new Array2DRowRealMatrix(values, false), 0)
        .getSolver()
        .getInverse()
        .getData();
  }

  double[][] toBernstein() {
    return toBernstein.get();
  }

  double node(int i) {
    return nodes[i];
  }

  double share(int i) {
    return shares[i];
  }

  /** Writes each Lagrange polynomial's value at u, in linear time and without dividing. */
  void lagrange(double u, double[] values) {
    double product = 1;
    for (int i = 0; i < nodes.length; i++) {
      values[i] = product * leading[i];
      product *= u - nodes[i];
    }
    product = 1;
    for (int i = nodes.length - 1; i >= 0; i--) {
      values[i] *= product;
      product *= u - nodes[i];
    }
  }

  double polynomial(int degree, int node) {
    double[] values = new double[nodes.length];
    polynomials.evaluate(nodes[node], values);
    return values[degree];
  }

  double[] legendreSeries(double[] values) {
    double[] series = new double[nodes.length];
    Arrays.setAll(series, k -> Vectors.dot(toLegendre[k], values));
    return series;
  }
}

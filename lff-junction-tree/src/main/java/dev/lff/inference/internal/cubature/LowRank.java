package dev.lff.inference.internal.cubature;

import com.google.common.primitives.Doubles;
import dev.lff.core.HermiteBasis;
import dev.lff.core.Quadrature;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import dev.lff.core.internal.train.Core;
import dev.lff.core.internal.train.Cross;
import dev.lff.core.internal.train.Train;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A density in a chart's coordinates as a low-rank LFF: a tensor train of Hermite functions, whose
 * moments are analytic (Dolgov, Anaya-Izquierdo, Fox and Scheichl 2020). It integrates to 1, and
 * its simplest case is the standard normal. Immutable.
 */
public final class LowRank {
  private static final int BLOCK = 128;

  /** The polynomials are orthonormal under the square of a standard normal's density. */
  private final HermiteBasis basis;

  private final Train train;
  private final double scale;

  private LowRank(HermiteBasis basis, Train train) {
    this.basis = basis;
    this.train = train;
    scale = 1 / moments(List.of(new int[train.cores().size()]), 1)[0];
  }

  private static HermiteBasis basis(int size) {
    return HermiteBasis.of(0, Math.sqrt(0.5), size);
  }

  public static LowRank standardNormal(int dimensions) {
    return new LowRank(
        basis(1), new Train(Collections.nCopies(dimensions, new Core(1, 1, 1, new double[] {1}))));
  }

  public boolean isStandardNormal() {
    return basis.size() == 1;
  }

  /** Returns the most terms that join the coordinates before some place to those after it. */
  public int rank() {
    return train.rank();
  }

  /** Returns the density at some points, which may be a little below 0. */
  public double[] at(double[][] columns, int count) {
    double[] values = new double[count];
    double[] polynomials = new double[basis.size()];
    for (int from = 0; from < count; from += BLOCK) {
      int block = Math.min(BLOCK, count - from);
      double[] squares = new double[block];
      List<double[]> factors = new ArrayList<>();
      for (int k = 0; k < train.cores().size(); k++) {
        double[] factor = new double[block * polynomials.length];
        for (int i = 0; i < block; i++) {
          double y = columns[k][from + i];
          squares[i] += y * y;
          basis.evaluate(y, polynomials);
          System.arraycopy(polynomials, 0, factor, i * polynomials.length, polynomials.length);
        }
        factors.add(factor);
      }
      double[] products = train.contract(factors, block);
      for (int i = 0; i < block; i++) {
        values[from + i] = scale * products[i] * Math.exp(-0.5 * squares[i]);
      }
    }
    return values;
  }

  /**
   * Returns the expectation of each product of orthonormal Hermite polynomials of these degrees.
   */
  double[] moments(List<int[]> degrees) {
    return moments(degrees, scale);
  }

  private double[] moments(List<int[]> degrees, double factor) {
    int size = basis.size();
    HermiteBasis tests = HermiteBasis.of(0, 1, Calibration.HIGHEST_DEGREE + 1);
    Quadrature rule = tests.withSize(size + tests.size()).quadrature();
    double[][] integrals = new double[tests.size()][size];
    double[] test = new double[tests.size()];
    double[] polynomials = new double[size];
    for (int i = 0; i < rule.size(); i++) {
      tests.evaluate(rule.point(i), test);
      basis.evaluate(rule.point(i), polynomials);
      for (int degree = 0; degree < test.length; degree++) {
        Vectors.axpy(
            Math.sqrt(2 * Math.PI) * rule.weight(i) * test[degree], polynomials, integrals[degree]);
      }
    }
    List<double[]> factors =
        IntStream.range(0, train.cores().size())
            .mapToObj(
                k ->
                    Doubles.concat(
                        degrees.stream().map(d -> integrals[d[k]]).toArray(double[][]::new)))
            .toList();
    return Vectors.scaled(factor, train.contract(factors, degrees.size()));
  }

  /** Builds better and better approximations of a density by {@link Cross} approximation. */
  public static final class Builder {
    private final HermiteBasis basis;
    private final LogFunction function;
    private final Cross cross;
    private final double[] nodes;

    /** Row i is what the value at node i adds to the coordinates. */
    private final double[] projector;

    /**
     * Takes a density that is about 1 at its peak, the functions on each axis, and the highest
     * rank.
     */
    public Builder(int dimensions, LogFunction function, int size, int maxRank) {
      this.function = function;
      basis = basis(size);
      cross = new Cross(dimensions, this::sample, maxRank, new SplittableRandom(1));
      Quadrature rule = basis.quadrature();
      nodes = IntStream.range(0, size).mapToDouble(rule::point).toArray();
      projector = new double[size * size];
      double[] polynomials = new double[size];
      for (int i = 0; i < size; i++) {
        basis.evaluate(nodes[i], polynomials);
        double weight = rule.weight(i) * Math.exp(0.5 * nodes[i] * nodes[i]);
        Vectors.axpy(weight, polynomials, 0, projector, i * size, size);
      }
    }

    /**
     * Passes over the coordinates once.
     *
     * @param hints points where the last approximation errs most, the worst first
     * @param threshold the share of the peak that may be left out
     */
    public LowRank sweep(List<double[]> hints, double threshold) {
      return new LowRank(basis, cross.sweep(hints, threshold).train());
    }

    private Cross.Fibres sample(int axis, List<double[]> lines, double threshold) {
      List<double[]> points = new ArrayList<>();
      for (double node : nodes) {
        for (double[] line : lines) {
          double[] point = line.clone();
          point[axis] = node;
          points.add(point);
        }
      }
      int size = nodes.length;
      return new Cross.Fibres(
          nodes,
          Arrays.stream(function.at(points)).map(Math::exp).toArray(),
          0,
          values ->
              Matrices.transposeMultiply(projector, values, size, size, values.length / size));
    }
  }
}

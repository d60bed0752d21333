package dev.lff.core;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A variable's domain cut into a cell around each node, from which to draw random points. */
final class Cells {
  private final Basis basis;
  private final double[] nodes;
  private final double[] edges;

  /** The probability of each cell under ϑ, and where the function is large. */
  private final double[] plain;

  private final double[] focused;
  private final double[] plainSums;
  private final double[] focusedSums;

  Cells(Line line) {
    basis = line.axis().basis();
    Quadrature rule = line.nodes().rule;
    int count = rule.size();
    int[] order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(rule::point))
            .mapToInt(Integer::intValue)
            .toArray();
    nodes = Arrays.stream(order).mapToDouble(rule::point).toArray();
    plain = Arrays.stream(order).mapToDouble(i -> Math.abs(rule.weight(i))).toArray();
    double[] masses = Arrays.stream(order).mapToDouble(i -> line.profile()[i]).toArray();
    Vectors.multiply(plain, masses);
    double total = Vectors.sum(masses);
    focused = total > 0 ? Vectors.scaled(1 / total, masses) : plain;
    plainSums = runningSums(plain);
    focusedSums = runningSums(focused);
    Interval domain = basis.domain();
    edges = new double[count + 1];
    edges[0] = Double.isFinite(domain.lower()) ? domain.lower() : nodes[0];
    edges[count] = Double.isFinite(domain.upper()) ? domain.upper() : nodes[count - 1];
    for (int i = 1; i < count; i++) {
      edges[i] = nodes[i - 1] + (nodes[i] - nodes[i - 1]) / 2;
    }
  }

  private static double[] runningSums(double[] values) {
    double[] sums = values.clone();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  /** Returns the cell at a quantile of ϑ, or of the distribution that follows the function. */
  int cellAt(double quantile, boolean focus) {
    int found = Arrays.binarySearch(focus ? focusedSums : plainSums, quantile);
    return Math.min(nodes.length - 1, found < 0 ? -found - 1 : found);
  }

  /** Returns a random point of a cell; its node, if the domain holds nothing between nodes. */
  double pointIn(int cell, SplittableRandom random) {
    double x = edges[cell] + random.nextDouble() * (edges[cell + 1] - edges[cell]);
    return basis.contains(x) && !(basis instanceof KroneckerBasis) ? x : nodes[cell];
  }

  /** Returns the density of ϑ at a point of a cell, over that of the plain draws. */
  double correction(int cell, double x) {
    return x == nodes[cell] ? 1 : basis.density(x) * (edges[cell + 1] - edges[cell]) / plain[cell];
  }

  /** Returns how much likelier a cell is in the focused draws than in the plain ones. */
  double focus(int cell) {
    return focused[cell] / plain[cell];
  }
}

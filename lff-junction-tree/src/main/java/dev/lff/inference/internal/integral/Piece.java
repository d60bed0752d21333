package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

/** An interval of a {@link Line}, and what is known of the integrals over it. */
final class Piece {
  /** The logarithm of the largest factor by which a far piece is taken to exceed its end. */
  private static final double MOST_RISE = 300;

  final double from;
  final double to;
  final Sums sums;

  /** The error of this level's rule. That of the later levels is in the sums. */
  final double[] errors;

  /** Whether only its ends have been seen. */
  boolean isBounded;

  /** For each figure, whether it is far larger at the first node (-1) or the last (1). */
  final int[] leanings;

  Piece(double from, double to, int length) {
    this.from = from;
    this.to = to;
    sums = new Sums(length);
    errors = new double[length];
    leanings = new int[length];
  }

  /** Takes the integrand at the nodes of the {@link LobattoRule}. */
  void integrate(Sums[] nodes) {
    double width = to - from;
    double[] factors = new double[nodes.length];
    double[] column = new double[nodes.length];
    double scale = NEGATIVE_INFINITY;
    for (Sums node : nodes) {
      scale = Math.max(scale, node.scale);
    }
    if (scale > NEGATIVE_INFINITY) {
      for (int i = 0; i < nodes.length; i++) {
        factors[i] = width * Math.exp(nodes[i].scale - scale);
      }
      sums.scale = scale;
      for (int j = 0; j < errors.length; j++) {
        applyRule(nodes, factors, column, j);
      }
    }
  }

  private void applyRule(Sums[] nodes, double[] factors, double[] column, int j) {
    double value = 0;
    double size = 0;
    double error = 0;
    for (int i = 0; i < nodes.length; i++) {
      column[i] = 0;
      // Rounding can put a node on a pole itself, which has no mass.
      boolean isAtPole =
          nodes[i].sizes[j] >= Integrand.LARGEST
              && (i == 0 || i == nodes.length - 1 || to - from < 1e-8 * Brackets.size(to));
      if (factors[i] > 0 && !isAtPole) {
        column[i] = factors[i] * nodes[i].values[j];
        value += LobattoRule.WEIGHTS[i] * column[i];
        size += LobattoRule.WEIGHTS[i] * factors[i] * nodes[i].sizes[j];
        error += LobattoRule.WEIGHTS[i] * factors[i] * nodes[i].errors[j];
      }
    }
    sums.values[j] = value;
    sums.sizes[j] = size;
    sums.errors[j] = error;
    // What the later levels leave uncertain is not mended by splitting this one.
    errors[j] = Math.max(0, LobattoRule.error(column) - error);
    int last = nodes.length - 1;
    double ends = Math.abs(column[last]) - Math.abs(column[0]);
    double beside = Math.max(Math.abs(column[1]), Math.abs(column[last - 1]));
    leanings[j] = Math.abs(ends) > 2 * beside ? (int) Math.signum(ends) : 0;
  }

  /** Takes the integrand at the two ends, and then at a step inwards from each. */
  void bound(Sums[] nodes, double step) {
    isBounded = true;
    sums.scale = Math.max(nodes[0].scale, nodes[1].scale);
    for (int end = 0; end < 2; end++) {
      double factor = step * Math.exp(nodes[end].scale - sums.scale);
      double change = Math.exp(nodes[end + 2].scale - nodes[end].scale);
      for (int j = 0; factor > 0 && j < errors.length; j++) {
        double ratio = change * nodes[end + 2].sizes[j] / nodes[end].sizes[j];
        double bound =
            factor
                * nodes[end].sizes[j]
                * (ratio > 1 ? Math.exp(Math.min(MOST_RISE, Math.pow(1 + Math.log(ratio), 2))) : 1);
        leanings[j] = bound > errors[j] ? 2 * end - 1 : leanings[j];
        errors[j] += bound;
      }
    }
  }
}

package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Integrals of each function of a basis over part of its domain, or against a weight. */
final class Integrals {
  /** The first look at a weight has 49 points in each of at least this many panels. */
  private static final int WEIGHT_PANELS = 64;

  /** The share of an integral that may lie past the ends of an unbounded basis's chart. */
  private static final double NEGLIGIBLE = 1e-12;

  private Integrals() {}

  /** Returns ∫ φ dx between two points of the domain; for states, the sum with both included. */
  static double[] between(Basis basis, double from, double to) {
    if (basis instanceof KroneckerBasis states) {
      return Arrays.stream(states.nodes()).map(x -> x >= from && x <= to ? 1 : 0).toArray();
    }
    checkArgument(
        !hasOnlyNodes(basis), "%s must declare its domain() for an integral over a part", basis);
    if (from == to) {
      return new double[basis.size()];
    }
    Chart part = new Chart(from, to, Chart.warpOf(basis));
    return new Panels(part, Functions.of(basis), Panels.initial(basis)).integrals();
  }

  /** Returns ∫ φ w dx / ∫ w dx. */
  static double[] expectations(Basis basis, DoubleUnaryOperator weight) {
    int size = basis.size();
    double[] sums;
    if (hasOnlyNodes(basis)) {
      double[] masses = Arrays.stream(((NodalBasis) basis).nodes()).map(weight).toArray();
      Vectors.multiply(basis.integrals(), masses);
      sums = Doubles.concat(masses, new double[] {Vectors.sum(masses)});
    } else {
      Functions one = new Functions(1, (x, values) -> values[0] = 1);
      sums = overDomain(basis, Functions.of(basis).and(one).times(weight));
    }
    double total = sums[size];
    checkArgument(total > 0 && Double.isFinite(total), "its integral is %s", total);
    return Arrays.stream(sums, 0, size).map(sum -> sum / total).toArray();
  }

  private static double[] overDomain(Basis basis, Functions integrands) {
    Chart chart = Chart.covering(basis);
    double[] sums =
        new Panels(chart, integrands, WEIGHT_PANELS + Panels.initial(basis)).integrals();
    for (double end : new double[] {chart.lower(), chart.upper()}) {
      if (end != basis.domain().lower() && end != basis.domain().upper()) {
        double beyond = Vectors.maxAbs(integrands.at(end)) * (chart.upper() - chart.lower());
        checkArgument(
            beyond <= NEGLIGIBLE * Vectors.maxAbs(sums),
            "it has not decayed at %s, far outside the measure of %s",
            end,
            basis);
      }
    }
    return sums;
  }

  /** Tells whether nothing is known of a basis between its nodes, which may be isolated points. */
  private static boolean hasOnlyNodes(Basis basis) {
    return basis instanceof NodalBasis && !basis.domain().isBounded();
  }
}

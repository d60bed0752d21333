package dev.lff.inference.internal.refine;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Panel;

/**
 * How far a panel is from resolving a function, read off the decay of its Legendre series. All
 * sizes are relative to the function's mean size on the panel.
 *
 * @param last the size of the last terms
 * @param decay the ratio of each term to the one before, at most 1
 */
record Roughness(double last, double decay, int order) {
  static final Roughness NONE = new Roughness(0, 0, 1);

  static Roughness of(Panel panel, double[] values) {
    int n = panel.size();
    double size = 0;
    for (int i = 0; i < n; i++) {
      size += Math.abs(values[i]) * panel.weight(i) / panel.width();
    }
    if (size == 0 || panel.isExact()) {
      return NONE;
    }
    // The series of a peak between the nodes can seem to decay by chance.
    return Peak.of(panel, values).isBetweenNodes(n)
        ? new Roughness(0.5, 1, n)
        : of(panel, values, size);
  }

  /** Returns the roughness of a curve in its own units, which for a straight line is none. */
  static Roughness ofCurve(Panel panel, double[] values) {
    return panel.size() < 3 || !Double.isFinite(Vectors.sum(values)) ? NONE : of(panel, values, 1);
  }

  private static Roughness of(Panel panel, double[] values, double size) {
    int n = panel.size();
    if (panel.isExact()) {
      return NONE;
    }
    double[] series = panel.legendreSeries(values);
    double[] terms = new double[4];
    for (int k = Math.max(0, n - 4); k < n; k++) {
      terms[n - 1 - k] = k == 0 ? 1 : Math.abs(series[k]) / size;
    }
    // Terms are taken in pairs, because a symmetric function lacks every other one.
    double earlier = Math.hypot(terms[2], terms[3]);
    double later = Math.hypot(terms[0], terms[1]);
    double decay = later < earlier ? Math.sqrt(later / earlier) : 1;
    return new Roughness(Math.min(1, Math.max(terms[0], terms[1] * decay)), decay, n);
  }

  /** Returns the error of interpolating: the first term that is missing. */
  double missing() {
    return last * decay;
  }

  /** Returns the error of integrating by Gauss nodes, which first err at twice the order. */
  double aliased() {
    return last * Math.pow(decay, order + 1);
  }
}

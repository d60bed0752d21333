package dev.lff.inference.internal.grid;

import dev.lff.core.internal.Vectors;

/**
 * Moves functions from one grid to another. On real panels that is the orthogonal projection, which
 * keeps the mass and moments of each. Atoms and whole numbers keep their values.
 */
final class Transfer {
  private Transfer() {}

  /** Returns, for each node of the first grid, its function's values on the second. */
  static double[] between(Grid from, Grid to) {
    double[] images = new double[from.size() * to.size()];
    boolean isReal = to.panels().stream().noneMatch(Panel::isWhole);
    double[] values = new double[from.size()];
    for (int j = 0; j < (isReal ? to.atomCount() : to.size()); j++) {
      from.evaluate(to.node(j), values);
      for (int i = 0; i < values.length; i++) {
        images[i * to.size() + j] = values[i];
      }
    }
    for (int p = 0; isReal && p < from.panels().size(); p++) {
      for (int q = 0; q < to.panels().size(); q++) {
        project(from, p, to, q, images);
      }
    }
    return images;
  }

  /** Adds what one panel gives another, by a Gauss rule that is exact on their overlap. */
  private static void project(Grid from, int p, Grid to, int q, double[] images) {
    Panel source = from.panels().get(p);
    Panel target = to.panels().get(q);
    double lower = Math.max(source.lower(), target.lower());
    double upper = Math.min(source.upper(), target.upper());
    if (lower >= upper) {
      return;
    }
    Panel overlap = target.resized(lower, upper, Math.max(source.size(), target.size()));
    double[] sources = new double[source.size()];
    double[] targets = new double[target.size()];
    for (int k = 0; k < overlap.size(); k++) {
      source.lagrange(overlap.node(k), sources);
      target.lagrange(overlap.node(k), targets);
      for (int j = 0; j < targets.length; j++) {
        targets[j] *= overlap.weight(k) / target.weight(j);
      }
      for (int i = 0; i < sources.length; i++) {
        Vectors.axpy(
            sources[i],
            targets,
            0,
            images,
            (from.offset(p) + i) * to.size() + to.offset(q),
            targets.length);
      }
    }
  }
}

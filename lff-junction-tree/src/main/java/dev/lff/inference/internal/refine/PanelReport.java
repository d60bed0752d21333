package dev.lff.inference.internal.refine;

import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.grid.Panel;

/**
 * What one pass says about one panel.
 *
 * @param weight its absolute mass, weighted as the variable's moments weigh it
 * @param momentError the likely error that it adds to any moment or probability
 * @param quantileError the likely error of a quantile within it, in widths of the bulk
 */
record PanelReport(
    Reading reading,
    int index,
    Roughness roughness,
    double weight,
    double momentError,
    double quantileError) {

  /** Quantiles matter in proportion to a panel's mass, up to this much. */
  private static final double FULL_MASS = 0.02;

  /** Beyond this many widths of the bulk, a quantile's error may grow with its distance. */
  private static final double FAR = 10;

  /**
   * Judges a panel. The variable's own conditional is projected where it is rough, so its roughness
   * does harm only as far as the rest of the network, its likelihood, is rough too.
   */
  static PanelReport of(Reading reading, int p) {
    Belief belief = reading.belief();
    Panel panel = belief.grid().panels().get(p);
    double[] density = belief.densityOn(p);
    double[] importance = belief.grid().slice(reading.importance(), p);
    double mass = 0;
    double weight = 0;
    for (int i = 0; i < density.length; i++) {
      double part = Math.abs(density[i]) * panel.weight(i);
      mass += part;
      weight += part * importance[i];
    }
    Roughness own = Roughness.of(panel, density);
    Roughness likelihood =
        reading.likelihoodOn(p).map(values -> Roughness.of(panel, values)).orElse(Roughness.NONE);
    double coupled = Math.max(likelihood.aliased(), own.missing() * likelihood.last());
    // Whole nodes are not quite Gauss nodes, and gain less over interpolation.
    double aliased =
        panel.isWhole() ? Math.max(own.aliased(), 0.05 * own.missing()) : own.aliased();
    double error = weight * Math.min(aliased, coupled);
    Roughness limiting = own;
    for (double[] curve : reading.influences()) {
      Roughness bend = Roughness.ofCurve(panel, belief.grid().slice(curve, p));
      double childError =
          mass * (bend.aliased() + bend.missing() * (own.missing() + bend.missing()));
      if (childError > error) {
        error = childError;
        limiting = bend.decay() > own.decay() ? bend : own;
      }
    }
    double distance = Math.max(panel.lower() - belief.centre(), belief.centre() - panel.upper());
    double spacing = panel.width() / panel.size() / Math.max(belief.bulk(), distance / FAR);
    return new PanelReport(
        reading,
        p,
        limiting,
        weight,
        error,
        Math.min(1, mass / FULL_MASS) * own.missing() * spacing);
  }

  Panel panel() {
    return reading.belief().grid().panels().get(index);
  }

  double[] density() {
    return reading.belief().densityOn(index);
  }

  PanelReport withoutErrors() {
    return new PanelReport(reading, index, roughness, weight, 0, 0);
  }
}

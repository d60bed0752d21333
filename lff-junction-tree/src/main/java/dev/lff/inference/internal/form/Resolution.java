package dev.lff.inference.internal.form;

/**
 * How finely the forms that are not exact integrate.
 *
 * @param step the distance of nodes near a mode, in standard deviations
 * @param cutoff how far a log density falls before the rest is left out
 * @param coversPrior whether to look for a second peak, and then go on for as far as the prior does
 */
public record Resolution(double step, double cutoff, boolean coversPrior) {
  public static final Resolution FIRST = new Resolution(1, 12, false);

  public Resolution finer() {
    return new Resolution(0.6 * step, cutoff, coversPrior);
  }

  public Resolution deeper() {
    return new Resolution(step, 2 * cutoff, coversPrior);
  }

  public Resolution coveringPrior() {
    return new Resolution(step, cutoff, true);
  }
}

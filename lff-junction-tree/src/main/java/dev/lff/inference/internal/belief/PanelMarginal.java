package dev.lff.inference.internal.belief;

import java.util.function.Supplier;

/** A belief as the marginal that a user reads. */
record PanelMarginal(Belief onPanels, Supplier<Belief> deeper) implements Marginal {
  @Override
  public Belief withTails() {
    return deeper.get();
  }

  @Override
  public double mean() {
    return onPanels.mean();
  }

  @Override
  public double standardDeviation() {
    return onPanels.standardDeviation();
  }

  @Override
  public double density(double x) {
    return onPanels.distribution().density(x);
  }

  @Override
  public double cdf(double x) {
    return onPanels.distribution().cdf(x);
  }

  @Override
  public double survival(double x) {
    return onPanels.distribution().survival(x);
  }

  @Override
  public double quantile(double p) {
    return onPanels.distribution().quantile(p);
  }
}

package dev.lff.inference.internal.marginal;

import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.circuit.Range;
import java.util.function.Supplier;

/** A distribution whose moments are known, and whose costlier shape is found when first read. */
public record DeferredMarginal(
    double mean, double standardDeviation, Range range, Supplier<Marginal> shape)
    implements Marginal {

  @Override
  public double density(double x) {
    return shape.get().density(x);
  }

  @Override
  public double logDensity(double x) {
    return shape.get().logDensity(x);
  }

  @Override
  public double cdf(double x) {
    return shape.get().cdf(x);
  }

  @Override
  public double survival(double x) {
    return shape.get().survival(x);
  }

  @Override
  public double quantile(double p) {
    return shape.get().quantile(p);
  }

  @Override
  public double meanAbove(double x) {
    return x >= range.upper() ? Double.NaN : shape.get().meanAbove(x);
  }

  @Override
  public double meanBelow(double x) {
    return x <= range.lower() ? Double.NaN : shape.get().meanBelow(x);
  }

  @Override
  public Belief onPanels() {
    return shape.get().onPanels();
  }
}

package dev.lff.inference.internal.marginal;

import com.google.common.base.Suppliers;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.circuit.Range;
import java.util.function.Supplier;

/** A distribution whose moments are known apart from its shape, which is found when first read. */
public final class MixedMarginal implements Marginal {
  private final Supplier<Mixed> shape;
  private final Supplier<Belief> panels;
  private final double mean;
  private final double standardDeviation;
  private final Range range;

  public MixedMarginal(Supplier<Mixed> shape, double mean, double standardDeviation, Range range) {
    this.shape = shape;
    this.mean = mean;
    this.standardDeviation = standardDeviation;
    this.range = range;
    panels = Suppliers.memoize(() -> shape.get().onPanels());
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double standardDeviation() {
    return standardDeviation;
  }

  @Override
  public double density(double x) {
    return Math.exp(logDensity(x));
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
  public Range range() {
    return range;
  }

  @Override
  public Belief onPanels() {
    return panels.get();
  }
}

package dev.lff.cli.display;

import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Diagnostics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Rows of figures that read the same in the terminal and in a report. */
public final class Figures {
  /** The headings of {@link #summary}. */
  public static final List<String> SUMMARY = List.of("mean", "sd", "5%", "median", "95%");

  /** The headings of {@link #basis}. */
  public static final List<String> BASIS =
      List.of("variable", "from", "to", "panels", "functions", "apparent error");

  private Figures() {}

  /** Returns the moments and quantiles of a distribution. */
  public static List<String> summary(Shape shape, Digits digits) {
    ContinuousMarginal marginal = shape.marginal();
    double[] quantiles =
        DoubleStream.of(0.05, 0.5, 0.95)
            .map(p -> shape.lower() == shape.upper() ? shape.lower() : marginal.quantile(p))
            .toArray();
    double range = quantiles[2] - quantiles[0];
    double sd = marginal.standardDeviation();
    // The moments' error is measured in sds, which a long tail makes too coarse for the quantiles.
    double ofMoments = Double.isFinite(sd) && sd > 0 ? sd : range;
    double ofQuantiles = range > 0 ? Math.min(range, ofMoments) : ofMoments;
    return Stream.concat(
            DoubleStream.of(marginal.mean(), sd).mapToObj(x -> digits.number(x, ofMoments)),
            DoubleStream.of(quantiles)
                .mapToObj(
                    x ->
                        shape.isWhole()
                            ? digits.count(x, ofQuantiles)
                            : digits.number(x, ofQuantiles)))
        .toList();
  }

  /** Returns a variable's name and resolution. */
  public static List<String> basis(Diagnostics.Resolution basis) {
    double width = basis.upper() - basis.lower();
    return List.of(
        basis.variable(),
        Digits.FOUR.number(basis.lower(), width),
        Digits.FOUR.number(basis.upper(), width),
        String.valueOf(basis.panels()),
        String.valueOf(basis.functions()),
        Digits.error(basis.apparentError()));
  }
}

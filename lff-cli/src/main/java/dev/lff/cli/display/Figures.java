package dev.lff.cli.display;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Rows of figures that read the same in the terminal and in a report. */
public final class Figures {
  /** The headings of {@link #summary}. */
  public static final List<String> SUMMARY = List.of("mean", "sd", "5%", "median", "95%");

  /** The headings of {@link #bases}. */
  public static final List<String> BASIS =
      List.of("variable", "from", "to", "panels", "functions", "apparent error");

  /** The levels of the quantiles in {@link #summary}. */
  public static final List<Double> LEVELS = List.of(0.05, 0.5, 0.95);

  private Figures() {}

  /** Returns the moments and quantiles of a distribution. */
  public static List<String> summary(Shape shape, Digits digits) {
    double[] quantiles =
        LEVELS.stream()
            .mapToDouble(
                p -> shape.lower() == shape.upper() ? shape.lower() : shape.marginal().quantile(p))
            .toArray();
    return summary(shape.marginal(), quantiles, shape.isWhole(), digits);
  }

  /** Returns the probability of each state, or else the moments and quantiles. */
  public static List<String> ofElement(Posterior posterior, Variable element, Digits digits) {
    return element instanceof Discrete discrete
        ? DoubleStream.of(posterior.marginal(discrete).probabilities())
            .mapToObj(digits::probability)
            .toList()
        : summary(posterior.marginal((Continuous) element), digits);
  }

  // Finding the shape of each of many elements would take five times as long.
  private static List<String> summary(ContinuousMarginal marginal, Digits digits) {
    double[] quantiles =
        LEVELS.stream()
            .mapToDouble(
                p -> marginal.standardDeviation() == 0 ? marginal.mean() : marginal.quantile(p))
            .toArray();
    return summary(
        marginal, quantiles, DoubleStream.of(quantiles).allMatch(x -> x == Math.rint(x)), digits);
  }

  private static List<String> summary(
      ContinuousMarginal marginal, double[] quantiles, boolean isWhole, Digits digits) {
    double range = quantiles[2] - quantiles[0];
    double sd = marginal.standardDeviation();
    // The moments' error is measured in sds, which a long tail makes too coarse for the quantiles.
    double ofMoments = Double.isFinite(sd) && sd > 0 ? sd : range;
    double ofQuantiles = range > 0 ? Math.min(range, ofMoments) : ofMoments;
    return Stream.concat(
            DoubleStream.of(marginal.mean(), sd).mapToObj(x -> digits.number(x, ofMoments)),
            DoubleStream.of(quantiles)
                .mapToObj(
                    x -> isWhole ? digits.count(x, ofQuantiles) : digits.number(x, ofQuantiles)))
        .toList();
  }

  /** Returns the name and resolution of each variable that has panels. */
  public static List<List<String>> bases(Diagnostics diagnostics) {
    return diagnostics.resolutions().stream()
        .filter(basis -> basis.panels() > 0)
        .map(Figures::basis)
        .toList();
  }

  private static List<String> basis(Diagnostics.Resolution basis) {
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

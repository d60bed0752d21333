package dev.lff.cli.display;

import com.google.common.collect.Streams;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Rows of one posterior's figures, which read the same in the terminal and in a report. */
public record Figures(Posterior posterior, Levels levels, Digits digits) {
  /** The headings of {@link #bases}. */
  public static final List<String> BASIS =
      List.of("variable", "from", "to", "panels", "functions", "apparent error");

  /** The headings of {@link #tails}. */
  public static final List<String> TAILS = List.of("level", "quantile", "mean below", "mean above");

  /** A quantile is written as finely as the share of its tail that is known can move it. */
  private static final double KNOWN_SHARE = 0.01;

  /** Takes what the query was asked for. */
  public static Figures of(
      Posterior posterior, double tolerance, Levels levels, boolean holdsTails) {
    Digits digits = Digits.of(tolerance, posterior.errorEstimate());
    return new Figures(
        posterior, levels, holdsTails && posterior.converged() ? digits.withTails() : digits);
  }

  /** Returns whether any digit holds. If none does, there is nothing to draw either. */
  public boolean isKnown() {
    return Digits.anyHold(posterior.errorEstimate());
  }

  /** Returns the headings of {@link #summary}. */
  public List<String> headings() {
    return Stream.concat(Stream.of("mean", "sd"), levels.headings().stream()).toList();
  }

  /** Returns the probability of each state, or else the moments and quantiles. */
  public List<String> summary(Variable variable) {
    if (variable instanceof Discrete discrete) {
      return digits.probabilities(posterior.marginal(discrete).probabilities());
    }
    Numbers numbers = new Numbers(posterior.marginal((Continuous) variable));
    return Stream.concat(
            Stream.of(
                numbers.moment(numbers.marginal.mean()),
                numbers.moment(numbers.marginal.standardDeviation())),
            DoubleStream.of(levels.values()).mapToObj(numbers::quantile))
        .toList();
  }

  /** Returns a row for each level, with the means beyond its quantile, if those were asked for. */
  public List<List<String>> tails(Variable variable) {
    if (!levels.hasMeans() || !(variable instanceof Continuous number)) {
      return List.of();
    }
    Numbers numbers = new Numbers(posterior.marginal(number));
    return Streams.zip(
            levels.headings().stream(),
            levels.byKey().values().stream(),
            (heading, level) -> {
              double x = numbers.marginal.quantile(level);
              return List.of(
                  heading,
                  numbers.quantile(level),
                  numbers.meanBeyond(
                      numbers.marginal.meanBelow(x), level, numbers.marginal.cdf(Math.nextDown(x))),
                  numbers.meanBeyond(
                      numbers.marginal.meanAbove(x), level, numbers.marginal.survival(x)));
            })
        .toList();
  }

  /** Writes the figures of one numeric variable. */
  private final class Numbers {
    final ContinuousMarginal marginal;
    private final boolean isPoint;
    private final boolean isWhole;
    private final boolean isSize;
    private final double ofMoments;
    private final double ofQuantiles;

    Numbers(ContinuousMarginal marginal) {
      this.marginal = marginal;
      double sd = marginal.standardDeviation();
      isPoint = sd == 0;
      double[] bulk =
          DoubleStream.of(0.05, 0.4713, 0.95)
              .map(p -> isPoint ? marginal.mean() : marginal.quantile(p))
              .toArray();
      isWhole = DoubleStream.of(bulk).allMatch(x -> x == Math.rint(x));
      isSize = bulk[0] >= 0 || bulk[2] <= 0;
      double range = bulk[2] - bulk[0];
      // The moments' error is measured in sds, which a long tail makes too coarse for the
      // quantiles.
      ofMoments = Double.isFinite(sd) && sd > 0 ? sd : range;
      ofQuantiles = range > 0 ? Math.min(range, ofMoments) : ofMoments;
    }

    String moment(double value) {
      return isSize ? digits.size(value, ofMoments) : digits.number(value, ofMoments);
    }

    String quantile(double level) {
      double x = isPoint ? marginal.mean() : marginal.quantile(level);
      return isWhole && x == Math.rint(x) ? digits.count(x, ofQuantiles) : inTail(x, level);
    }

    String meanBeyond(double mean, double level, double probability) {
      return probability <= 0.5 ? inTail(mean, level) : moment(mean);
    }

    private String inTail(double value, double level) {
      if (isPoint || !digits.holdsTails()) {
        return digits.number(value, ofQuantiles);
      }
      double x = marginal.quantile(level);
      double inward = level + Math.copySign(KNOWN_SHARE * Math.min(level, 1 - level), 0.5 - level);
      double step = Math.abs(marginal.quantile(inward) - x);
      return digits.inTail(
          value,
          ofQuantiles,
          Math.max(step, KNOWN_SHARE * Math.abs(value - x)),
          isSize,
          level < 0.05 || level > 0.95);
    }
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

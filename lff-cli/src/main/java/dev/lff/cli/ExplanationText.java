package dev.lff.cli;

import static dev.lff.cli.display.Digits.percent;
import static dev.lff.cli.display.TextWidth.printable;

import dev.lff.core.Discrete;
import dev.lff.regression.Explanation;
import dev.lff.regression.Explanation.Effect;
import dev.lff.regression.Explanation.Point;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Prints an explanation for a person. */
final class ExplanationText {
  private static final int BAR = 30;
  private static final int MOST_CURVES = 8;
  private static final int MOST_POINTS = 9;

  /** A smaller share of the variance is not worth a curve or a line as an interaction. */
  private static final double NEGLIGIBLE = 0.001;

  private ExplanationText() {}

  static void print(String target, String measure, Explanation explanation, PrintWriter out) {
    double sd = explanation.standardDeviation();
    out.println(
        "Predictions of %s have mean %s and sd %s. Shares are of their variance."
            .formatted(printable(target), number(explanation.mean(), sd), number(sd, sd)));
    out.println(measure);
    printImportances(explanation.effects(), out);
    printInteractions(explanation.interactions(), out);
    printCurves(explanation, out);
  }

  private static void printImportances(List<Effect> effects, PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    for (Effect effect : effects) {
      rows.add(
          List.of(
              effect.input().name(),
              percent(effect.importance()),
              percent(effect.alone()),
              bar(effect.importance())));
    }
    table(List.of("input", "importance", "alone", ""), rows, out);
  }

  private static void printInteractions(List<Explanation.Interaction> pairs, PrintWriter out) {
    List<List<String>> rows =
        pairs.stream()
            .filter(pair -> pair.share() >= NEGLIGIBLE)
            .map(
                pair ->
                    List.of(
                        pair.first().name() + " × " + pair.second().name(),
                        percent(pair.share()),
                        bar(pair.share())))
            .toList();
    if (!rows.isEmpty()) {
      table(List.of("interaction", "share", ""), rows, out);
    }
  }

  private static void printCurves(Explanation explanation, PrintWriter out) {
    List<Effect> effects =
        explanation.effects().stream()
            .filter(effect -> effect.importance() >= NEGLIGIBLE)
            .limit(MOST_CURVES)
            .toList();
    if (effects.isEmpty()) {
      return;
    }
    out.println();
    out.println("Partial dependence: the mean prediction with one input held, all on one scale.");
    out.println("--json has every input and point.");
    DoubleSummaryStatistics range =
        effects.stream()
            .flatMap(effect -> excerpt(effect).stream())
            .mapToDouble(Point::prediction)
            .summaryStatistics();
    // Curves that are all but flat should look so.
    double span = Math.max(range.getMax() - range.getMin(), explanation.standardDeviation());
    for (Effect effect : effects) {
      List<List<String>> rows = new ArrayList<>();
      for (Point point : excerpt(effect)) {
        int position = (int) Math.round(BAR * (point.prediction() - range.getMin()) / span);
        rows.add(
            List.of(
                label(effect, point),
                number(point.prediction(), explanation.standardDeviation()),
                "|" + " ".repeat(position) + "*"));
      }
      table(List.of(effect.input().name(), "prediction", ""), rows, out);
    }
  }

  /** Returns the commonest categories, or points of evenly spaced rank. */
  private static List<Point> excerpt(Effect effect) {
    List<Point> curve = effect.curve();
    if (effect.input() instanceof Discrete) {
      return curve.stream()
          .sorted(Comparator.comparingDouble(Point::share).reversed())
          .limit(MOST_POINTS)
          .sorted(Comparator.comparingDouble(Point::prediction))
          .toList();
    }
    return curve.size() <= MOST_POINTS
        ? curve
        : IntStream.range(0, MOST_POINTS)
            .mapToObj(i -> curve.get(i * (curve.size() - 1) / (MOST_POINTS - 1)))
            .toList();
  }

  private static String label(Effect effect, Point point) {
    if (effect.input() instanceof Discrete discrete) {
      return discrete.states().get((int) point.value());
    }
    List<Point> curve = effect.curve();
    double span = curve.get(curve.size() - 1).value() - curve.get(0).value();
    String text = number(point.value(), Math.min(span, Math.abs(point.value())));
    return text.contains(".") && !text.contains("E") ? text.replaceFirst("\\.?0+$", "") : text;
  }

  /** Rounds to the fourth digit of a scale, so that a large offset hides no differences. */
  private static String number(double value, double scale) {
    BigDecimal exact = BigDecimal.valueOf(value);
    if (scale == 0) {
      return exact.toString();
    }
    int decimals = 3 - (int) Math.floor(Math.log10(scale));
    return exact
        .setScale(decimals < -8 ? decimals : Math.max(0, decimals), RoundingMode.HALF_EVEN)
        .toString();
  }

  private static String bar(double share) {
    return "#".repeat((int) Math.round(BAR * Math.max(0, share)));
  }

  /** Prints a label on the left, then numbers to the right, and last a picture. */
  private static void table(List<String> header, List<List<String>> body, PrintWriter out) {
    out.println();
    TextTable.printTight(header, "l" + "r".repeat(header.size() - 2) + "l", body, out);
  }
}

package dev.lff.cli.report;

import com.google.common.primitives.Doubles;
import dev.lff.cli.display.Digits;
import dev.lff.core.Discrete;
import dev.lff.regression.Explanation.Effect;
import dev.lff.regression.Explanation.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** Draws partial dependence with its bands, all on one scale so that effects can be compared. */
final class DependenceCards {
  private static final double HEIGHT = 160;

  /** A band comes from draws, and deserves fewer digits than the exact mean. */
  private static final Digits ROUGH = Digits.of(0.01, 0);

  private record Curve(Effect effect, List<Point> points, HeldInputs.Band band) {
    static Curve of(Effect effect, HeldInputs held) {
      List<Point> points =
          effect.input() instanceof Discrete ? InputAxis.of(effect).points() : effect.curve();
      return new Curve(effect, points, held.band(effect, points));
    }

    double[] means() {
      return points.stream().mapToDouble(Point::prediction).toArray();
    }

    DoubleStream heights() {
      return DoubleStream.of(
          Doubles.concat(band.lower().toArray(), band.upper().toArray(), means()));
    }
  }

  private DependenceCards() {}

  static void add(
      Element cards,
      String target,
      List<Effect> effects,
      HeldInputs held,
      DoubleConsumer progress) {
    List<Curve> curves = new ArrayList<>();
    for (Effect effect : effects) {
      curves.add(Curve.of(effect, held));
      progress.accept((double) curves.size() / effects.size());
    }
    double[] heights = curves.stream().flatMapToDouble(Curve::heights).toArray();
    double margin = (Doubles.max(heights) - Doubles.min(heights)) / 25;
    Scale scale = Scale.of(Doubles.min(heights) - margin, Doubles.max(heights) + margin);
    for (Curve curve : curves) {
      Element card = Page.card(cards, curve.effect().input().name());
      if (curve.effect().input() instanceof Discrete) {
        addCategories(card, curve, scale);
      } else {
        addCurve(card, curve, new Plot.Axis(scale, target));
      }
    }
  }

  private static void addCurve(Element card, Curve curve, Plot.Axis target) {
    double[] xs = curve.points().stream().mapToDouble(Point::value).toArray();
    Plot plot =
        new Plot(
            card,
            "Partial dependence on " + curve.effect().input().name(),
            new Plot.Axis(Scale.of(xs[0], xs[xs.length - 1]), ""),
            target,
            HEIGHT);
    plot.band("band", xs, curve.band().lower().toArray(), curve.band().upper().toArray());
    plot.line("mean curve", xs, curve.means());
    DoubleStream.of(xs).forEach(plot::rug);
  }

  private static void addCategories(Element card, Curve curve, Scale scale) {
    InputAxis shown = InputAxis.of(curve.effect());
    Element table = Page.table(card, List.of("category", "", "5%", "mean", "95%"));
    double range = scale.upper() - scale.lower();
    for (int i = 0; i < shown.size(); i++) {
      Point point = shown.points().get(i);
      double lower = curve.band().lower().get(i);
      double upper = curve.band().upper().get(i);
      Element picture =
          Page.pictureRow(
              table,
              shown.label(i),
              List.of(
                  ROUGH.number(lower, upper - lower),
                  Digits.FOUR.number(point.prediction(), range),
                  ROUGH.number(upper, upper - lower)));
      Page.bar(picture, "track", 0, 1, 0, 18);
      Page.bar(picture, "band", scale.share(lower), scale.share(upper), 0, 18);
      double mean = scale.share(point.prediction());
      Page.bar(picture, "mean", mean - 0.01, mean + 0.01, 0, 18);
    }
    shown.addNote(card);
  }
}

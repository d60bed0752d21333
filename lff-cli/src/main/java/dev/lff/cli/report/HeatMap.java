package dev.lff.cli.report;

import dev.lff.cli.display.Digits;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Draws a function of two inputs as coloured cells, with a legend. */
final class HeatMap {
  /** From pale to dark, so that the order survives in grey. */
  private static final List<Integer> RISING =
      List.of(0xfbf6d0, 0x9fd4a8, 0x3a9fb0, 0x27599b, 0x1b2050);

  /** Blue below 0 and orange above, which readers who confuse red and green can tell apart. */
  private static final List<Integer> SIGNED =
      List.of(0x1d4f91, 0x86b3dc, 0xf7f7f7, 0xf0ac6c, 0xa8440c);

  private static final double HEIGHT = 250;
  private static final int LEGEND_STEPS = 64;

  private final InputAxis across;
  private final InputAxis up;

  HeatMap(InputAxis across, InputAxis up) {
    this.across = across;
    this.up = up;
  }

  /** Colours from the least value to the greatest. The first index runs across. */
  void drawLevels(Element card, String quantity, double[][] values) {
    DoubleSummaryStatistics range = range(values);
    draw(card, quantity, values, Scale.of(range.getMin(), range.getMax()), RISING);
  }

  /** Colours by sign and size, with 0 in the middle. */
  void drawDifferences(Element card, String quantity, double[][] values) {
    DoubleSummaryStatistics range = range(values);
    double largest = Math.max(-range.getMin(), range.getMax());
    draw(card, quantity, values, Scale.of(-largest, largest), SIGNED);
  }

  private void draw(
      Element card, String quantity, double[][] values, Scale scale, List<Integer> colours) {
    Plot plot = new Plot(card, "A heat map of " + quantity, across.axis(), up.axis(), HEIGHT);
    double range = scale.upper() - scale.lower();
    for (int i = 0; i < across.size(); i++) {
      for (int j = 0; j < up.size(); j++) {
        plot.rectangle("cell", across.edge(i), across.edge(i + 1), up.edge(j), up.edge(j + 1))
            .set("fill", colour(colours, scale.share(values[i][j])))
            .tooltip(
                "%s, %s: %s"
                    .formatted(
                        Labels.isolated(across.label(i)),
                        Labels.isolated(up.label(j)),
                        Digits.FOUR.number(values[i][j], range)));
      }
    }
    drawLegend(card, quantity, scale, colours);
  }

  private static void drawLegend(
      Element card, String quantity, Scale scale, List<Integer> colours) {
    Plot legend =
        new Plot(
            card,
            "The colours of " + quantity,
            new Plot.Axis(scale, quantity),
            new Plot.Axis(new Scale(0, 1, List.of()), ""),
            12);
    double step = (scale.upper() - scale.lower()) / LEGEND_STEPS;
    for (int i = 0; i < LEGEND_STEPS; i++) {
      double from = scale.lower() + i * step;
      legend
          .rectangle("swatch", from, from + step, 0, 1)
          .set("fill", colour(colours, (i + 0.5) / LEGEND_STEPS));
    }
  }

  private static DoubleSummaryStatistics range(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).summaryStatistics();
  }

  private static String colour(List<Integer> colours, double share) {
    double position = share * (colours.size() - 1);
    int below = Math.min((int) position, colours.size() - 2);
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (colours.get(below) >> shift) & 0xff;
      int to = (colours.get(below + 1) >> shift) & 0xff;
      mixed |= (int) Math.round(from + (position - below) * (to - from)) << shift;
    }
    return "#%06x".formatted(mixed);
  }
}

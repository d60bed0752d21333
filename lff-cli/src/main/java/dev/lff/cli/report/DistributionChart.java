package dev.lff.cli.report;

import com.google.common.primitives.Doubles;
import dev.lff.cli.display.Bins;
import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Draws distributions of one number on shared axes: bars for counts, and otherwise densities. */
final class DistributionChart {
  private static final double HEIGHT = 130;
  private static final int MOST_BARS = 40;
  private static final int DENSITY_BINS = 160;

  /** The axis is at most this many times as wide as the posterior, which would become a line. */
  private static final double WIDEST = 9;

  /** Probability beyond the axis is mentioned from this much on. */
  private static final double NOTABLE = 0.01;

  /** Less probability than this beside the point masses is not drawn as a density. */
  private static final double VISIBLE = 1e-3;

  /**
   * One distribution.
   *
   * @param role "prior" or "posterior", which is its CSS class too
   */
  record Series(String role, Shape shape, Digits digits) {}

  private final Element card;
  private final String description;
  private final List<Series> series;

  private DistributionChart(Element card, String name, List<Series> series) {
    this.card = card;
    this.description = "The distribution of " + name;
    this.series = series;
  }

  /** The last series is the one that must be seen well. */
  static void draw(Element card, String name, List<Series> series) {
    new DistributionChart(card, name, series).draw();
  }

  private void draw() {
    boolean isWhole = series.stream().allMatch(one -> one.shape().isWhole());
    Shape main = series.get(series.size() - 1).shape();
    double lower = series.stream().mapToDouble(one -> one.shape().lower()).min().orElseThrow();
    double upper = series.stream().mapToDouble(one -> one.shape().upper()).max().orElseThrow();
    double width = Math.max(main.upper() - main.lower(), isWhole ? 4 : 0);
    if (width > 0 && upper - lower > WIDEST * width) {
      lower = Math.max(lower, main.lower() - 2 * width);
      upper = Math.min(upper, main.upper() + 2 * width);
    }
    Bins bins;
    if (isWhole) {
      bins = Bins.ofCounts(lower, upper, MOST_BARS);
      drawBars(bins);
    } else {
      // The margin shows the drop at a bound, and keeps point masses off the frame.
      Scale range = Scale.of(lower, upper);
      double margin = (range.upper() - range.lower()) / 30;
      bins = Bins.ofReals(range.lower() - margin, range.upper() + margin, DENSITY_BINS);
      drawReals(bins);
    }
    for (Series one : series) {
      double beyond = 1 - Arrays.stream(one.shape().masses(bins)).sum();
      if (beyond >= NOTABLE) {
        note(Digits.percent(beyond) + " of the " + one.role() + " lies beyond the axis.");
      }
    }
  }

  private void drawBars(Bins bins) {
    List<double[]> masses = series.stream().map(one -> one.shape().masses(bins)).toList();
    Plot plot = plot(Scale.ofCounts(bins.lower(), bins.upper()), "probability", highest(masses));
    double thickness = 0.8 * bins.width() / series.size();
    for (int s = 0; s < series.size(); s++) {
      Series one = series.get(s);
      for (int bin = 0; bin < bins.count(); bin++) {
        double from = bins.edge(bin) + 0.1 * bins.width() + s * thickness;
        double mass = masses.get(s)[bin];
        String values =
            Digits.exact(bins.edge(bin) + 0.5)
                + (bins.width() == 1 ? "" : " to " + Digits.exact(bins.edge(bin + 1) - 0.5));
        plot.rectangle(one.role(), from, from + thickness, 0, mass)
            .tooltip(tooltip(one, values, mass));
      }
    }
    if (bins.width() > 1) {
      note("Each bar adds up " + Digits.exact(bins.width()) + " values.");
    }
  }

  /** Point masses get their own picture, since a probability has no height among densities. */
  private void drawReals(Bins bins) {
    List<SortedMap<Double, Double>> points =
        series.stream()
            .map(one -> one.shape().pointMasses().subMap(bins.lower(), bins.upper()))
            .toList();
    List<double[]> densities =
        IntStream.range(0, series.size())
            .mapToObj(s -> density(series.get(s).shape(), points.get(s), bins))
            .toList();
    boolean hasPoints = points.stream().anyMatch(masses -> !masses.isEmpty());
    Scale across = Scale.of(bins.lower(), bins.upper());
    if (!hasPoints
        || densities.stream().anyMatch(d -> Arrays.stream(d).sum() * bins.width() > VISIBLE)) {
      drawDensities(across, bins, densities);
    }
    if (hasPoints) {
      drawPointMasses(across, points);
    }
  }

  private void drawDensities(Scale across, Bins bins, List<double[]> densities) {
    Plot plot = plot(across, "density", highest(densities));
    double[] centres =
        IntStream.range(0, bins.count())
            .mapToDouble(i -> bins.edge(i) + bins.width() / 2)
            .toArray();
    for (int s = 0; s < series.size(); s++) {
      String role = series.get(s).role();
      plot.band(role + " area", centres, new double[centres.length], densities.get(s));
      plot.line(role + " curve", centres, densities.get(s));
    }
  }

  private void drawPointMasses(Scale across, List<SortedMap<Double, Double>> points) {
    Plot plot =
        plot(
            across,
            "point masses",
            highest(points.stream().map(masses -> Doubles.toArray(masses.values())).toList()));
    for (int s = 0; s < series.size(); s++) {
      Series one = series.get(s);
      points
          .get(s)
          .forEach(
              (x, mass) ->
                  plot.stem(one.role() + " stem", x, mass)
                      .tooltip(tooltip(one, Digits.exact(x), mass)));
    }
  }

  /** Returns the mean density in each bin, without the point masses. */
  private static double[] density(Shape shape, Map<Double, Double> points, Bins bins) {
    double[] masses = shape.masses(bins);
    points.forEach(
        (x, mass) -> {
          int bin = 0;
          while (x > bins.edge(bin + 1)) {
            bin++;
          }
          masses[bin] -= mass;
        });
    return Arrays.stream(masses).map(mass -> Math.max(0, mass) / bins.width()).toArray();
  }

  private Plot plot(Scale across, String quantity, double highest) {
    return new Plot(
        card,
        description,
        new Plot.Axis(across, ""),
        new Plot.Axis(Scale.of(0, highest > 0 ? 1.05 * highest : 1), quantity),
        HEIGHT);
  }

  private static double highest(List<double[]> heights) {
    return heights.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
  }

  private static String tooltip(Series one, String values, double probability) {
    return one.role() + " of " + values + ": " + one.digits().probability(probability);
  }

  private void note(String text) {
    card.add("p", "note").text(text);
  }
}

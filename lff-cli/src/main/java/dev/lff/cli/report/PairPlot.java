package dev.lff.cli.report;

import com.google.common.math.PairedStatsAccumulator;
import com.google.common.primitives.Ints;
import dev.lff.cli.display.Digits;
import java.util.Arrays;
import java.util.List;

/** A matrix of draws: histograms on the diagonal, points below it, and correlations above. */
final class PairPlot {
  private static final double CELL = 160;
  private static final double GAP = 10;
  private static final double TOP = 22;
  private static final double BOTTOM = 24;
  private static final int BINS = 24;

  /** This share of the draws at each end does not set the range, so a long tail hides nothing. */
  private static final double TAIL = 0.002;

  private static final Digits TWO = Digits.of(0.01, 0);

  private final List<String> names;
  private final List<double[]> draws;
  private final List<Scale> scales;
  private final double left;

  PairPlot(List<String> names, List<double[]> draws) {
    this.names = names;
    this.draws = draws;
    scales = draws.stream().map(PairPlot::scale).toList();
    left = TOP + 8 + scales.stream().skip(1).mapToDouble(Scale::widestLabel).max().orElse(0);
  }

  private static Scale scale(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int tail = (int) (TAIL * sorted.length);
    return Scale.of(sorted[tail], sorted[sorted.length - 1 - tail]).widened();
  }

  void addTo(Element parent) {
    int size = names.size();
    double width = x(size, 0) + GAP;
    double height = y(size - 1, 0) + BOTTOM;
    Element svg =
        parent
            .add("svg", "pairs")
            .set("role", "img")
            .set("aria-label", "Draws of each pair of " + String.join(", ", names))
            .set("width", width)
            .set("viewBox", "0 0 " + Element.coordinate(width) + " " + Element.coordinate(height));
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        Element cell = svg.add("g", row > column ? "draws" : row < column ? "upper" : "diagonal");
        cell.add("rect", "frame").box(x(column, 0), y(row, 1), CELL, CELL);
        if (row > column) {
          drawPoints(cell, row, column);
        } else if (row < column) {
          writeCorrelation(cell, row, column);
        } else {
          drawHistogram(cell, row);
        }
      }
      drawLabels(svg.add("g", "labels"), row);
    }
  }

  private void drawPoints(Element cell, int row, int column) {
    for (int i = 0; i < draws.get(row).length; i++) {
      double across = scales.get(column).share(draws.get(column)[i]);
      double up = scales.get(row).share(draws.get(row)[i]);
      if (across >= 0 && across <= 1 && up >= 0 && up <= 1) {
        cell.add("circle").set("cx", x(column, across)).set("cy", y(row, up)).set("r", 1.5);
      }
    }
  }

  private void writeCorrelation(Element cell, int row, int column) {
    PairedStatsAccumulator pairs = new PairedStatsAccumulator();
    for (int i = 0; i < draws.get(row).length; i++) {
      pairs.add(draws.get(column)[i], draws.get(row)[i]);
    }
    if (pairs.xStats().populationVariance() > 0 && pairs.yStats().populationVariance() > 0) {
      double correlation = pairs.pearsonsCorrelationCoefficient();
      cell.add("text", Math.abs(correlation) < 0.3 ? "correlation" : "correlation strong")
          .set("x", x(column, 0.5))
          .set("y", y(row, 0.5))
          .text(TWO.absolute(correlation));
    }
  }

  private void drawHistogram(Element cell, int k) {
    int[] counts = new int[BINS];
    Arrays.stream(draws.get(k))
        .map(scales.get(k)::share)
        .filter(share -> share >= 0 && share < 1)
        .forEach(share -> counts[(int) (share * BINS)]++);
    for (int bin = 0; bin < BINS; bin++) {
      double height = 0.9 * counts[bin] / Math.max(1, Ints.max(counts));
      cell.add("rect", "shared")
          .box(x(k, (double) bin / BINS), y(k, height), CELL / BINS, CELL * height);
    }
  }

  private void drawLabels(Element labels, int k) {
    String name = Labels.isolated(Labels.shortened(names.get(k), CELL));
    labels.add("text", "axis-title").set("x", x(k, 0.5)).set("y", TOP - 8).text(name);
    labels
        .add("text", "axis-title")
        .set("transform", "translate(12 " + Element.coordinate(y(k, 0.5)) + ") rotate(-90)")
        .text(name);
    Scale scale = scales.get(k);
    double bottom = y(names.size() - 1, 0);
    double taken = Double.NEGATIVE_INFINITY;
    for (Scale.Tick tick : scale.ticks()) {
      double share = scale.share(tick.value());
      double x = x(k, share);
      double half = scale.widestLabel() / 2;
      Plot.segment(labels, "axis", x, bottom, x, bottom + 4);
      if (x - half >= Math.max(taken, x(k, 0) - GAP / 2) && x + half <= x(k, 1) + GAP / 2) {
        labels.add("text", "x-tick").set("x", x).set("y", bottom + 13).text(tick.label());
        taken = x + half + 4;
      }
      // The first row has only a histogram, whose heights are not values.
      if (k > 0) {
        double y = y(k, share);
        Plot.segment(labels, "axis", left - 4, y, left, y);
        labels.add("text", "y-tick").set("x", left - 6).set("y", y).text(tick.label());
      }
    }
  }

  private double x(int column, double share) {
    return left + column * (CELL + GAP) + CELL * share;
  }

  private static double y(int row, double share) {
    return TOP + row * (CELL + GAP) + CELL * (1 - share);
  }
}

package dev.lff.cli.report;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.StringJoiner;

/** An SVG picture with two axes, which is drawn on in the data's own units. */
final class Plot {
  static final double CARD_WIDTH = 360;

  private static final double TOP = 10;
  private static final double LINE = 18;
  private static final double LONGEST_LABEL = 125;

  /** One axis. An empty title takes no room. */
  record Axis(Scale scale, String title) {}

  private final Element svg;
  private final Scale across;
  private final Scale up;
  private final double left;
  private final double right;
  private final double bottom;

  /** Adds the picture and its axes to a parent. The height is that of the area for data. */
  Plot(Element parent, String description, Axis x, Axis y, double height) {
    this(parent, description, x, y, CARD_WIDTH, height);
  }

  Plot(Element parent, String description, Axis x, Axis y, double width, double height) {
    right = width - 12;
    across = x.scale();
    up = y.scale();
    left = (y.title().isEmpty() ? 0 : LINE) + Math.min(LONGEST_LABEL, up.widestLabel()) + 8;
    bottom = TOP + height;
    svg = parent.add("svg", "plot").set("role", "img").set("aria-label", description);
    drawLeftAxis(y.title());
    double end = drawBottomAxis(x.title());
    svg.set("viewBox", "0 0 " + Element.coordinate(width) + " " + Element.coordinate(end));
  }

  void line(String cssClass, double[] xs, double[] ys) {
    svg.add("polyline", cssClass).set("points", points(xs, ys));
  }

  /** Fills the area between two curves. */
  void band(String cssClass, double[] xs, double[] lower, double[] upper) {
    StringJoiner outline = new StringJoiner(" ").add(points(xs, upper));
    for (int i = xs.length - 1; i >= 0; i--) {
      outline.add(point(xs[i], lower[i]));
    }
    svg.add("polygon", cssClass).set("points", outline.toString());
  }

  @CanIgnoreReturnValue
  Element rectangle(String cssClass, double fromX, double toX, double fromY, double toY) {
    return svg.add("rect", cssClass).box(x(fromX), y(toY), x(toX) - x(fromX), y(fromY) - y(toY));
  }

  /** Draws a line up from the bottom, with a dot at its end. */
  Element stem(String cssClass, double atX, double toY) {
    Element stem = svg.add("g", cssClass);
    segment(stem, "stalk", x(atX), bottom, x(atX), y(toY));
    stem.add("circle").set("cx", x(atX)).set("cy", y(toY)).set("r", 3);
    return stem;
  }

  /** Draws five rising quantiles as a thin line, a thick one within it, and a dot. */
  Element interval(double atX, double[] quantiles, double thickness) {
    Element interval = svg.add("g", "interval");
    double x = x(atX);
    segment(interval, "outer", x, y(quantiles[0]), x, y(quantiles[4]))
        .set("stroke-width", Math.max(1, thickness / 4));
    segment(interval, "inner", x, y(quantiles[1]), x, y(quantiles[3]))
        .set("stroke-width", thickness);
    interval.add("circle").set("cx", x).set("cy", y(quantiles[2])).set("r", 0.6 * thickness);
    return interval;
  }

  /** Marks a value on the bottom axis. */
  void rug(double atX) {
    segment(svg, "rug", x(atX), bottom, x(atX), bottom - 5);
  }

  private void drawLeftAxis(String title) {
    for (Scale.Tick tick : up.ticks()) {
      double y = y(tick.value());
      segment(svg, "grid", left - 3, y, right, y);
      label("y-tick", tick.label(), LONGEST_LABEL).set("x", left - 6).set("y", y);
    }
    if (!title.isEmpty()) {
      label("axis-title", title, bottom + TOP)
          .set(
              "transform",
              "translate(12 " + Element.coordinate((TOP + bottom) / 2) + ") rotate(-90)");
    }
  }

  /** Returns where the picture ends. */
  private double drawBottomAxis(String title) {
    double widest = across.widestLabel();
    boolean isCrowded = widest + 4 > (right - left) / Math.max(1, across.ticks().size());
    segment(svg, "axis", left, bottom, right, bottom);
    for (Scale.Tick tick : across.ticks()) {
      double x = x(tick.value());
      segment(svg, "axis", x, bottom, x, bottom + 4);
      Element label =
          label(isCrowded ? "x-tick slanted" : "x-tick", tick.label(), LONGEST_LABEL)
              .set("x", x)
              .set("y", bottom + 12);
      if (isCrowded) {
        label.set(
            "transform",
            "rotate(-55 " + Element.coordinate(x) + " " + Element.coordinate(bottom + 12) + ")");
      }
    }
    double end = bottom + LINE + 3 + (isCrowded ? 0.8 * Math.min(LONGEST_LABEL, widest) : 0);
    if (title.isEmpty()) {
      return end;
    }
    label("axis-title", title, right - left).set("x", (left + right) / 2).set("y", end + 13);
    return end + LINE;
  }

  private Element label(String cssClass, String text, double room) {
    String shown = Labels.shortened(text, room);
    Element label = svg.add("text", cssClass).text(Labels.isolated(shown));
    return shown.equals(text) ? label : label.tooltip(text);
  }

  @CanIgnoreReturnValue
  static Element segment(
      Element parent, String cssClass, double x1, double y1, double x2, double y2) {
    return parent.add("line", cssClass).set("x1", x1).set("y1", y1).set("x2", x2).set("y2", y2);
  }

  private String points(double[] xs, double[] ys) {
    StringJoiner points = new StringJoiner(" ");
    for (int i = 0; i < xs.length; i++) {
      points.add(point(xs[i], ys[i]));
    }
    return points.toString();
  }

  private String point(double atX, double atY) {
    return Element.coordinate(x(atX)) + "," + Element.coordinate(y(atY));
  }

  private double x(double value) {
    return left + (right - left) * across.share(value);
  }

  private double y(double value) {
    return bottom - (bottom - TOP) * up.share(value);
  }
}

package dev.lff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** Reads a report as a person would: positions become values by the labels on the axes. */
final class ReportPage {
  record Point(double x, double y) {}

  private ReportPage() {}

  /** Parses a page, and asserts that it runs nothing and refers to nothing outside itself. */
  static Document read(Path file) throws IOException {
    String html = Files.readString(file);
    assertThat(html).doesNotContain("NaN", "Infinity", "://", "@import");
    Document page = Jsoup.parse(html);
    assertThat(page.select("script, link, img, image, iframe, object, [src], [^on]")).isEmpty();
    assertThat(page.select("style").html()).doesNotContain("url(");
    assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
    for (String link : page.select("[href]").eachAttr("href")) {
      assertThat(link).startsWith("#");
      assertThat(page.getElementById(link.substring(1))).as(link).isNotNull();
    }
    return page;
  }

  static Element card(Document page, String name) {
    return page.select(".card").stream()
        .filter(card -> card.expectFirst("h3").text().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static List<String> rows(Element parent) {
    return parent.select("tbody tr").eachText();
  }

  static double number(Element element, String attribute) {
    return Double.parseDouble(element.attr(attribute).replace("%", ""));
  }

  /** Returns the value at a pixel's coordinate, along the axis "x" or "y" of a shape's picture. */
  static DoubleUnaryOperator axis(Element shape, String axis) {
    Elements ticks = shape.closest("svg").select("." + axis + "-tick");
    double from = Double.parseDouble(ticks.first().text());
    double to = Double.parseDouble(ticks.last().text());
    double start = number(ticks.first(), axis);
    double end = number(ticks.last(), axis);
    return pixel -> from + (to - from) * (pixel - start) / (end - start);
  }

  static List<Point> points(Element shape) {
    DoubleUnaryOperator x = axis(shape, "x");
    DoubleUnaryOperator y = axis(shape, "y");
    return Stream.of(shape.attr("points").split(" ", -1))
        .map(pair -> pair.split(",", -1))
        .map(
            pair ->
                new Point(
                    x.applyAsDouble(Double.parseDouble(pair[0])),
                    y.applyAsDouble(Double.parseDouble(pair[1]))))
        .toList();
  }

  /** Returns the value at the middle of a rectangle, along the axis "x" or "y". */
  static double middle(Element rectangle, String axis) {
    double size = number(rectangle, axis.equals("x") ? "width" : "height");
    return axis(rectangle, axis).applyAsDouble(number(rectangle, axis) + size / 2);
  }
}

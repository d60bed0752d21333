package dev.lff.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The frame of a report, and the parts that both kinds have. */
final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      """;

  private Page() {}

  static String html(String title, Element body) {
    StringBuilder html = new StringBuilder(HEAD);
    new Element("title").text(title).writeTo(html);
    html.append("\n<style>\n").append(style()).append("</style>\n</head>\n");
    body.writeTo(html);
    return html.append("\n</html>\n").toString();
  }

  static Element section(Element body, String id, String heading) {
    Element section = body.add("section").set("id", id);
    section.add("h2").text(heading);
    return section;
  }

  /** Adds a box that is headed by a name. */
  static Element card(Element cards, String name) {
    return card(cards, name, "card");
  }

  static Element card(Element cards, String name, String cssClass) {
    Element card = cards.add("article", cssClass);
    card.add("h3").text(Labels.isolated(name));
    return card;
  }

  /** Adds a table that scrolls if it must, and returns its body. */
  static Element table(Element parent, List<String> headings) {
    Element table = parent.add("div", "scroll").add("table");
    Element row = table.add("thead").add("tr");
    headings.forEach(heading -> row.add("th").set("scope", "col").text(heading));
    return table.add("tbody");
  }

  /** Adds a row with a name and then figures. */
  static void row(Element table, String name, List<String> figures) {
    figures(namedRow(table, name), figures);
  }

  /** Adds a row with a name, a picture and then figures, and returns the empty picture. */
  static Element pictureRow(Element table, String name, List<String> figures) {
    Element row = namedRow(table, name);
    Element picture = row.add("td", "picture").add("svg").set("aria-hidden", "true");
    figures(row, figures);
    return picture;
  }

  /** Adds a bar to the picture of a row. Its ends are shares of the picture's width. */
  static void bar(Element picture, String cssClass, double from, double to, int top, int height) {
    picture
        .add("rect", cssClass)
        .set("x", Element.coordinate(100 * from) + "%")
        .set("width", Element.coordinate(100 * Math.max(0, to - from)) + "%")
        .set("y", top)
        .set("height", height);
  }

  /** Adds to a legend what a CSS class stands for, and returns the sample of that class. */
  @CanIgnoreReturnValue
  static Element key(Element legend, String cssClass, String meaning) {
    Element entry = legend.add("span");
    Element sample = entry.add("svg", "key").add("rect", cssClass).box(1, 1, 18, 11);
    entry.text(meaning);
    return sample;
  }

  private static Element namedRow(Element table, String name) {
    Element row = table.add("tr");
    row.add("th").set("scope", "row").text(Labels.isolated(name));
    return row;
  }

  private static void figures(Element row, List<String> figures) {
    figures.forEach(figure -> row.add("td").text(figure));
  }

  private static String style() {
    try {
      return Resources.toString(Resources.getResource(Page.class, "report.css"), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

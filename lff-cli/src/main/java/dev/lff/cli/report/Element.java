package dev.lff.cli.report;

import com.google.common.escape.Escaper;
import com.google.common.html.HtmlEscapers;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.lff.cli.display.TextWidth;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An HTML or SVG element. Its text and attributes are always escaped, so names stay text. */
final class Element {
  private static final Escaper ESCAPER = HtmlEscapers.htmlEscaper();

  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final List<Consumer<StringBuilder>> content = new ArrayList<>();

  Element(String tag) {
    this.tag = tag;
  }

  /** Writes a coordinate to a hundredth of a pixel. */
  static String coordinate(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }

  /** Appends a child, and returns that child. */
  @CanIgnoreReturnValue
  Element add(String childTag) {
    return add(new Element(childTag));
  }

  /** Appends a child of a CSS class, and returns that child. */
  @CanIgnoreReturnValue
  Element add(String childTag, String cssClass) {
    return add(childTag).set("class", cssClass);
  }

  /** Appends a child, and returns that child. */
  @CanIgnoreReturnValue
  Element add(Element child) {
    content.add(child::writeTo);
    return child;
  }

  @CanIgnoreReturnValue
  Element set(String name, String value) {
    attributes.append(' ').append(name).append("=\"").append(escape(value)).append('"');
    return this;
  }

  @CanIgnoreReturnValue
  Element set(String name, double value) {
    return set(name, coordinate(value));
  }

  @CanIgnoreReturnValue
  Element box(double x, double y, double width, double height) {
    // Sizes come from rounded edges, so that boxes that touch leave no hairline between them.
    return set("x", x)
        .set("y", y)
        .set("width", rounded(x + width) - rounded(x))
        .set("height", rounded(y + height) - rounded(y));
  }

  @CanIgnoreReturnValue
  Element text(String text) {
    content.add(out -> out.append(escape(text)));
    return this;
  }

  /** Gives an SVG element the text that shows under the pointer. */
  @CanIgnoreReturnValue
  Element tooltip(String text) {
    add("title").text(text);
    return this;
  }

  void writeTo(StringBuilder out) {
    out.append('<').append(tag).append(attributes).append('>');
    content.forEach(part -> part.accept(out));
    if (!tag.equals("input")) {
      out.append("</").append(tag).append('>');
    }
  }

  private static double rounded(double coordinate) {
    return Math.round(100 * coordinate) / 100.0;
  }

  private static String escape(String text) {
    return ESCAPER.escape(TextWidth.printable(text));
  }
}

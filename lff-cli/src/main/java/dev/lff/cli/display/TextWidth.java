package dev.lff.cli.display;

import com.google.common.base.CharMatcher;
import org.jline.utils.WCWidth;

/** Measures text in terminal columns: two for a wide character, none for a combining one. */
public final class TextWidth {
  private TextWidth() {}

  /** Returns the columns that {@link #printable} text takes. */
  public static int of(String text) {
    // Most text is ASCII, and need not wait for the tables of widths to load.
    return CharMatcher.ascii().matchesAllOf(text)
        ? text.length()
        : text.codePoints().map(point -> Math.max(0, WCWidth.wcwidth(point))).sum();
  }

  /** Puts a space for each control character, which could break a line or drive the terminal. */
  public static String printable(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
  }
}

package dev.lff.cli.report;

import dev.lff.cli.display.TextWidth;
import java.text.Bidi;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Fits names into pictures, without knowing the reader's fonts. */
final class Labels {
  private static final Pattern GRAPHEME = Pattern.compile("\\X");
  private static final char FIRST_STRONG_ISOLATE = 0x2068;
  private static final char POP_ISOLATE = 0x2069;

  private Labels() {}

  /** Returns a generous guess of the width in pixels, in the 12-pixel type of the pictures. */
  static double width(String text) {
    long broad =
        text.codePoints().filter(c -> Character.isUpperCase(c) || "mw@%".indexOf(c) >= 0).count();
    return 7.2 * TextWidth.of(text) + 2.5 * broad;
  }

  /** Cuts out the middle of a text that is too wide: long names often differ only at one end. */
  static String shortened(String text, double pixels) {
    if (width(text) <= pixels) {
      return text;
    }
    List<String> letters = GRAPHEME.matcher(text).results().map(MatchResult::group).toList();
    String fitting = "…";
    for (int kept = 1; kept < letters.size(); kept++) {
      String longer =
          String.join("", letters.subList(0, kept - kept / 2))
              + "…"
              + String.join("", letters.subList(letters.size() - kept / 2, letters.size()));
      if (width(longer) > pixels) {
        break;
      }
      fitting = longer;
    }
    return fitting;
  }

  /** Keeps a name that reads from right to left from reordering the text around it. */
  static String isolated(String name) {
    return Bidi.requiresBidi(name.toCharArray(), 0, name.length())
        ? FIRST_STRONG_ISOLATE + name + POP_ISOLATE
        : name;
  }
}

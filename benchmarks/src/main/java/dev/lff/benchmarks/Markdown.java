package dev.lff.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Prints tables a row at a time, so that a long run shows its progress. */
public final class Markdown {
  /** The exit status of a run whose figures are whole, but miss a target. */
  public static final int TARGET_MISSED = 3;

  private Markdown() {}

  public static void header(List<String> titles) {
    System.out.println();
    row(titles);
    row(Collections.nCopies(titles.size(), "---"));
  }

  public static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  public static void paragraph(String text) {
    System.out.println();
    System.out.println(text.strip());
  }

  /** Formats an error or a tolerance, as in {@code 2.5e-4} and {@code 1e-3}. */
  public static String scientific(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : "inf";
    }
    return String.format(Locale.ROOT, "%.1e", value).replaceFirst("(?:\\.0)?e\\+?(-?)0?", "e$1");
  }

  /** Formats a positive number, with two significant digits or more. */
  public static String number(double value) {
    if (!(value >= 0.01 && value < 1e5)) {
      return scientific(value);
    }
    return String.format(Locale.ROOT, value < 10 ? "%.2g" : "%.0f", value);
  }

  public static String time(double seconds) {
    return seconds < 1 ? number(1e3 * seconds) + " ms" : number(seconds) + " s";
  }
}

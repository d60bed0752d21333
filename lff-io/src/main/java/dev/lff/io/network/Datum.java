package dev.lff.io.network;

import org.jspecify.annotations.Nullable;

/**
 * What is known before inference: a cell, a counter or a setting.
 *
 * @param number NaN for a word or a gap
 * @param column where it came from, if anywhere, in the given row from 0
 */
record Datum(double number, @Nullable String word, @Nullable DataColumn column, int row) {
  /** Beyond this, whole numbers that differ may be read as the same. */
  private static final double LARGEST_WHOLE = 0x1p53 - 1;

  static Datum of(double number) {
    return new Datum(number, null, null, 0);
  }

  static boolean isWhole(double number) {
    return number == Math.rint(number) && Math.abs(number) <= LARGEST_WHOLE;
  }

  static String text(double number) {
    return isWhole(number) ? Long.toString((long) number) : BnTermWriter.number(number);
  }

  boolean isGap() {
    return word == null && Double.isNaN(number);
  }

  /** Returns how an index or a state would spell this. */
  String text() {
    return word != null ? word : text(number);
  }
}

package dev.lff.io.table;

import com.google.common.base.CharMatcher;
import dev.lff.io.table.TableFormat.Decimal;
import java.util.regex.Pattern;

/** What one cell tells about the decimal mark. */
enum Spelling {
  /** The same number with either mark, such as 12 or 1 200. */
  UNMARKED,
  /** Such as 1.5, 0.125 or 1,200.5. */
  POINT,
  /** Such as 1,5, 0,125 or 1.200,5. */
  COMMA,
  /** Such as 1.234. */
  POINT_OR_THOUSANDS,
  /** Such as 1,234. */
  COMMA_OR_THOUSANDS,
  /** No number. */
  OTHER;

  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");
  private static final CharMatcher SIGNIFICANT = CharMatcher.anyOf("0123456789.+-eE").precomputed();

  /** Stricter than Java, which also takes "1d", "0x1p3" and "NaN". */
  private static Pattern number(String mark, String thousands) {
    String grouped = "[1-9]\\d{0,2}+([" + thousands + "'’\\h])\\d{3}(?:\\1\\d{3})*+";
    return Pattern.compile(
        "[-+−]?(?:\\d++(?:%1$s\\d*+)?|%1$s\\d++)(?:[eE][+-]?\\d++)?|[-+−]?%2$s(?:%1$s\\d++)?"
            .formatted(mark, grouped));
  }

  static Spelling of(String cell) {
    int point = plainPoint(cell);
    if (point == cell.length()) {
      return UNMARKED;
    }
    if (point >= 0) {
      int first = cell.charAt(0) == '-' ? 1 : 0;
      boolean mayGroup =
          cell.length() - point == 4 && point - first <= 3 && cell.charAt(first) != '0';
      return mayGroup ? POINT_OR_THOUSANDS : POINT;
    }
    boolean withPoint = WITH_POINT.matcher(cell).matches();
    if (withPoint == WITH_COMMA.matcher(cell).matches()) {
      if (!withPoint) {
        return OTHER;
      }
      if (cell.indexOf('.') >= 0) {
        return POINT_OR_THOUSANDS;
      }
      return cell.indexOf(',') >= 0 ? COMMA_OR_THOUSANDS : UNMARKED;
    }
    return withPoint ? POINT : COMMA;
  }

  /**
   * Spares most cells the patterns. Returns the place of the point in one such as -1.5, the length
   * of one such as -15, and -1 for any other.
   */
  private static int plainPoint(String cell) {
    int first = cell.startsWith("-") ? 1 : 0;
    int point = cell.length();
    for (int i = first; i < cell.length(); i++) {
      char next = cell.charAt(i);
      if (next == '.' && i > first && point == cell.length()) {
        point = i;
      } else if (next < '0' || next > '9') {
        return -1;
      }
    }
    return cell.length() > first ? point : -1;
  }

  /** Returns NaN unless the cell is a number with this mark. */
  static double parse(String cell, Decimal mark) {
    int point = plainPoint(cell);
    if (point == cell.length() || (point >= 0 && mark == Decimal.POINT)) {
      return Double.parseDouble(cell);
    }
    if (!(mark == Decimal.POINT ? WITH_POINT : WITH_COMMA).matcher(cell).matches()) {
      return Double.NaN;
    }
    String pointed = mark == Decimal.POINT ? cell : cell.replace(".", "").replace(',', '.');
    return Double.parseDouble(SIGNIFICANT.retainFrom(pointed.replace('−', '-')));
  }
}

package dev.lff.cli.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes numbers with the digits that were asked for, or fewer if the error is larger. */
public final class Digits {
  /** For figures that have no error estimate, such as the ends of an interval. */
  public static final Digits FOUR = of(1e-4, 0);

  private static final int MOST_PLACES = 14;

  /** An error this small is rounding, which is relative, so small probabilities are right too. */
  private static final double ROUNDING = 1e-12;

  private final int places;
  private final double error;

  private Digits(int places, double error) {
    this.places = places;
    this.error = error;
  }

  /** Takes both in the measure of a posterior's error. One digit is shown however large that is. */
  public static Digits of(double tolerance, double error) {
    double accuracy = Double.isNaN(error) ? 1 : Math.max(tolerance, error);
    double places = Math.floor(-Math.log10(accuracy) + 1e-9);
    return new Digits((int) Math.max(1, Math.min(MOST_PLACES, places)), error);
  }

  /** Writes an error or its estimate, of which only the size matters. */
  public static String error(double error) {
    if (!Double.isFinite(error)) {
      return "unknown";
    }
    return error == 0 ? "0" : format("%.0e", error);
  }

  /** Writes a number as a person would have typed it. */
  public static String exact(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).round(new MathContext(15)).stripTrailingZeros();
    boolean isPlain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
    return isPlain ? decimal.toPlainString() : decimal.toString().toLowerCase(Locale.ROOT);
  }

  /** Writes a share to a tenth of a percent. */
  public static String percent(double share) {
    return format("%.1f%%", 100 * Math.max(0, share));
  }

  /** Writes a figure whose error is absolute, such as the log evidence. */
  public String absolute(double value) {
    return Double.isFinite(value) ? fixed(value, places) : Double.toString(value);
  }

  /** Writes a probability. One below the last place keeps two digits if the error allows it. */
  public String probability(double p) {
    boolean isKnown = error <= ROUNDING || p >= 100 * error;
    return p > 0 && p < Math.pow(10, -places) && isKnown ? format("%.1e", p) : absolute(p);
  }

  /** Writes the probability of one among very many joint states. */
  public String jointProbability(double p) {
    return p > 0 && error <= ROUNDING ? format("%." + places + "g", p) : probability(p);
  }

  /** Writes a value whose error is in proportion to a spread, however far from 0 it lies. */
  public String number(double value, double spread) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    if (spread == 0) {
      return exact(value);
    }
    int decimals = decimals(spread);
    int digits = exponent(Math.max(Math.abs(value), spread)) + decimals;
    if (Math.abs(exponent(spread) - 2) > 7 || digits > 16) {
      double rounded = round(value, decimals).doubleValue();
      return format("%." + Math.min(digits, 16) + "e", rounded);
    }
    return fixed(value, decimals);
  }

  /** As {@link #number}, for a value that is known to be whole. */
  String count(double value, double spread) {
    return spread > 0 && decimals(spread) > 0 ? exact(value) : number(value, spread);
  }

  private int decimals(double spread) {
    return places - 1 - exponent(spread);
  }

  private static String fixed(double value, int decimals) {
    return round(value, decimals).toPlainString();
  }

  private static BigDecimal round(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
  }

  // A spread of 0.99999 is 1 but for its error, and should get the same digits.
  private static int exponent(double positive) {
    return (int) Math.floor(Math.log10(positive) + 1e-4);
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}

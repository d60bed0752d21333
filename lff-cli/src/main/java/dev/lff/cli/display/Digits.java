package dev.lff.cli.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes numbers with the digits that were asked for, or fewer if the error is larger. */
public final class Digits {
  /** For figures that have no error estimate, such as the ends of an interval. */
  public static final Digits FOUR = of(1e-4, 0);

  private static final int MOST_PLACES = 14;

  /** An error this small is rounding, which is relative, so small probabilities are right too. */
  private static final double ROUNDING = 1e-12;

  /** A probability below this has the digits of scientific notation, if they are known. */
  private static final double SMALL = 1e-3;

  /** The smallest probability that is held to a relative error. */
  private static final double LEAST_HELD = 1e-15;

  /** A quantile is not followed further towards 0 than about this. */
  private static final double UNDERFLOW = 1e-280;

  /** Stands for a figure of which no digit is known. */
  private static final String UNKNOWN = "?";

  private final int places;
  private final double error;
  private final boolean holdsTails;

  private Digits(int places, double error, boolean holdsTails) {
    this.places = places;
    this.error = error;
    this.holdsTails = holdsTails;
  }

  /** Takes both in the measure of a posterior's error. */
  public static Digits of(double tolerance, double error) {
    double accuracy = Double.isNaN(error) ? 1 : Math.max(tolerance, error);
    double places = Math.floor(-Math.log10(accuracy) + 1e-9);
    return new Digits((int) Math.max(1, Math.min(MOST_PLACES, places)), error, false);
  }

  /** Returns whether an answer with this error has any digit that is worth showing. */
  public static boolean anyHold(double error) {
    return error < 1;
  }

  /** Returns the digits of an answer whose tails are right to a relative error as well. */
  Digits withTails() {
    return new Digits(places, error, true);
  }

  /** Returns the digits for probabilities that are not among those held. */
  public Digits withoutTails() {
    return new Digits(places, error, false);
  }

  public boolean holdsTails() {
    return holdsTails;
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
    if (!anyHold(error)) {
      return UNKNOWN;
    }
    return Double.isFinite(value) ? fixed(value, places) : Double.toString(value);
  }

  /** Writes the probabilities of all states. One near 1 is known as well as the others' sum is. */
  public List<String> probabilities(double[] all) {
    return IntStream.range(0, all.length)
        .mapToObj(
            state ->
                all[state] <= 0.5
                    ? probability(all[state])
                    : nearOne(
                        all[state],
                        IntStream.range(0, all.length)
                            .filter(s -> s != state)
                            .mapToDouble(s -> all[s])
                            .sum()))
        .toList();
  }

  /**
   * Writes a probability, which never reads as 0 or 1 unless it is. A small one has three digits if
   * they are known, and one that is lost in the error is given as a bound.
   */
  public String probability(double p) {
    if (p > 0.5) {
      return nearOne(p, 1 - p);
    }
    double unit = Math.pow(10, -places);
    if (!anyHold(error) || p >= Math.max(SMALL, holdsTails ? 10 * unit : unit)) {
      return absolute(p);
    }
    if (p == 0 && error <= ROUNDING) {
      return "0";
    }
    if (error <= ROUNDING || p >= 100 * error || (holdsTails && p >= LEAST_HELD)) {
      return format("%." + Math.max(2, places + exponent(p)) + "e", p);
    }
    return p >= unit
        ? absolute(p)
        : format("<%.0e", holdsTails ? LEAST_HELD : unit * Math.ceil((p + error) / unit));
  }

  private String nearOne(double p, double rest) {
    if (!anyHold(error) || rest >= Math.pow(10, -places)) {
      return absolute(p);
    }
    String small = probability(rest);
    if (small.equals("0")) {
      return "1";
    }
    return small.startsWith("<") ? ">1-" + small.substring(1) : "1-" + small;
  }

  /** Writes the probability of one among very many joint states. */
  public String jointProbability(double p) {
    return p > 0 && p < 0.5 && error <= ROUNDING
        ? format("%." + places + "g", p)
        : withoutTails().probability(p);
  }

  /** As {@link #number}, but a size far below its spread keeps the digits that the error leaves. */
  String size(double value, double spread) {
    boolean isKnown = holdsTails && Math.abs(value) > 100 * error * spread;
    return isKnown && spread > 0 && Math.abs(value) < 10 * unit(spread)
        ? format("%.3g", value)
        : number(value, spread);
  }

  /**
   * Writes a value in a tail that is held, where the spread may say little of its error.
   *
   * @param step how far it may be off, or 0 if it is a point mass
   * @param isSize whether the values have one sign, so that a small one differs from 0
   * @param isFar whether it lies outside the bulk, where only the step decides
   */
  String inTail(double value, double spread, double step, boolean isSize, boolean isFar) {
    if (!Double.isFinite(value) || !(spread > 0)) {
      return number(value, spread);
    }
    double unit = unit(spread);
    if (isSize && Math.abs(value) < 10 * unit) {
      return Math.abs(value) < UNDERFLOW ? "0" : format("%.3g", value);
    }
    if (step == 0 || !(isFar || step < 0.02 * unit || step > 1000 * unit)) {
      return number(value, spread);
    }
    int decimals = -exponent(Math.max(step, 1e-14 * Math.abs(value)));
    return decimals >= -2 && decimals <= MOST_PLACES && (decimals < 8 || Math.abs(value) > SMALL)
        ? fixed(value, decimals)
        : format(
            "%." + Math.max(2, exponent(Math.max(step, Math.abs(value))) + decimals) + "e", value);
  }

  private double unit(double spread) {
    return Math.pow(10, -decimals(spread));
  }

  /** Writes a value whose error is in proportion to a spread, however far from 0 it lies. */
  public String number(double value, double spread) {
    if (!anyHold(error)) {
      return UNKNOWN;
    }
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
    return anyHold(error) && spread > 0 && decimals(spread) > 0
        ? exact(value)
        : number(value, spread);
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

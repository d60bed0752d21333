package dev.lff.cli.report;

import dev.lff.cli.display.Digits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** The range of an axis, and its labelled places. */
record Scale(double lower, double upper, List<Tick> ticks) {
  record Tick(double value, String label) {}

  /** Returns a range with ticks at round numbers. A single value gets some room on each side. */
  static Scale of(double lower, double upper) {
    double size = Math.max(Math.abs(lower), Math.abs(upper));
    if (upper - lower <= 1e-14 * size) {
      double room = size == 0 ? 1 : size / 10;
      return of(lower - room, upper + room);
    }
    return new Scale(lower, upper, ticks(lower, upper, 0));
  }

  /** Returns a range with ticks at whole numbers only. */
  static Scale ofCounts(double lower, double upper) {
    return new Scale(lower, upper, ticks(lower, upper, 1));
  }

  /** Returns a range in which category i lies at i. */
  static Scale ofCategories(List<String> names) {
    List<Tick> ticks = new ArrayList<>();
    names.forEach(name -> ticks.add(new Tick(ticks.size(), name)));
    return new Scale(-0.5, names.size() - 0.5, ticks);
  }

  /** Returns the range with a margin at each end. */
  Scale widened() {
    double margin = (upper - lower) / 20;
    return of(lower - margin, upper + margin);
  }

  /** Returns the room that a label may need, in pixels. */
  double widestLabel() {
    return ticks.stream().mapToDouble(tick -> Labels.width(tick.label())).max().orElse(0);
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    return (value - lower) / (upper - lower);
  }

  private static List<Tick> ticks(double lower, double upper, double leastStep) {
    BigDecimal step = roundStep(Math.max(leastStep, (upper - lower) / 7));
    List<Tick> ticks = new ArrayList<>();
    // Decimal arithmetic keeps 0.3 from becoming 0.30000000000000004.
    BigDecimal tick =
        BigDecimal.valueOf(lower).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; tick.doubleValue() <= upper; tick = tick.add(step)) {
      ticks.add(new Tick(tick.doubleValue(), Digits.exact(tick.doubleValue())));
    }
    return ticks;
  }

  /** Returns the next number that is 1, 2 or 5 times a power of ten. */
  private static BigDecimal roundStep(double least) {
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    int factor = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return BigDecimal.valueOf(factor).scaleByPowerOfTen(exponent);
  }
}

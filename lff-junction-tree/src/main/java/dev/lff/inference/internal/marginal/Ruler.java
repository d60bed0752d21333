package dev.lff.inference.internal.marginal;

import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.law.Special;

/**
 * A coordinate for a variable's values in which its bounds are infinitely far, its bulk is about 1
 * wide, and a heavy tail is short.
 */
public final class Ruler {
  /** Up to about this many widths from the centre the coordinate is linear. */
  private static final double LINEAR = 4;

  /** A logarithm or a logit is not taken to spread further than this. */
  private static final double WIDEST_BOUNDED = 3;

  private final Range range;
  private final boolean hasLower;
  private final boolean hasUpper;
  private final double origin;
  private final double unit;

  /** Takes the bounds, and roughly where the values lie. */
  public Ruler(Range range, double centre, double width) {
    this.range = range;
    hasLower = Double.isFinite(range.lower());
    hasUpper = Double.isFinite(range.upper());
    origin = Double.isFinite(unbounded(centre)) ? unbounded(centre) : 0;
    double scaled = width * slopeOfUnbounded(centre);
    scaled = hasLower || hasUpper ? Math.min(WIDEST_BOUNDED, scaled) : scaled;
    unit = LINEAR * (scaled > 0 && Double.isFinite(scaled) ? scaled : 1);
  }

  Range range() {
    return range;
  }

  private double unbounded(double x) {
    if (!hasLower && !hasUpper) {
      return x;
    }
    double above = hasLower ? Math.max(0, x - range.lower()) : 1;
    return Math.log(hasUpper ? above / Math.max(0, range.upper() - x) : above);
  }

  private double slopeOfUnbounded(double x) {
    return hasLower || hasUpper ? 1 / (x - range.lower()) + 1 / (range.upper() - x) : 1;
  }

  double mark(double x) {
    return LINEAR * Special.asinh((unbounded(x) - origin) / unit);
  }

  /** Returns the derivative of {@link #mark}. */
  double slope(double x) {
    double offset = unbounded(x) - origin;
    return LINEAR * slopeOfUnbounded(x) / Math.sqrt(unit * unit + offset * offset);
  }

  double value(double mark) {
    double e = Math.exp(mark / LINEAR);
    double u = origin + 0.5 * unit * (e - 1 / e);
    if (hasLower && hasUpper) {
      return range.lower() + (range.upper() - range.lower()) / (1 + Math.exp(-u));
    }
    return hasLower ? range.lower() + Math.exp(u) : hasUpper ? range.upper() - Math.exp(-u) : u;
  }
}

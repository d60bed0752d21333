package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;

/** Searches for a root or a maximum between points that enclose it. */
final class Brackets {
  private static final int MOST_STEPS = 120;
  private static final int MOST_CLIMBS = 40;
  private static final double GOLDEN = 0.382;

  /** A point and a function's value there. */
  record Point(double x, double y) {}

  private Brackets() {}

  /**
   * Returns what rounding at a score is relative to. A feature at 0 may be far narrower than
   * elsewhere.
   */
  static double size(double x) {
    return 1e-6 + Math.abs(x);
  }

  /**
   * Returns a point at which the sign changes, by the method of Chandrupatla (1997). Among whole
   * numbers it returns one at which the function is 0, or else the middle of two neighbours.
   */
  static double root(DoubleUnaryOperator f, Point from, Point to, double precision, boolean whole) {
    Point a = from;
    Point b = to;
    double share = a.y / (a.y - b.y);
    for (int step = 0; step < MOST_STEPS; step++) {
      double least = (whole ? 0.51 : precision * size(a.x)) / Math.abs(b.x - a.x);
      if (least > 0.5) {
        break;
      }
      double x =
          a.x + (share >= 0 ? Math.max(least, Math.min(1 - least, share)) : 0.5) * (b.x - a.x);
      Point next = new Point(whole ? Math.rint(x) : x, f.applyAsDouble(whole ? Math.rint(x) : x));
      if (next.y == 0 || Double.isNaN(next.y)) {
        return next.x;
      }
      boolean likeA = (next.y > 0) == (a.y > 0);
      Point c = likeA ? a : b;
      b = likeA ? b : a;
      a = next;
      double xi = (a.x - b.x) / (c.x - b.x);
      double phi = (a.y - b.y) / (c.y - b.y);
      share =
          phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
              ? a.y / (b.y - a.y) * c.y / (b.y - c.y)
                  + (c.x - a.x) / (b.x - a.x) * a.y / (c.y - a.y) * b.y / (c.y - b.y)
              : 0.5;
    }
    return 0.5 * (a.x + b.x);
  }

  /**
   * Returns a point about as high as any between two lower ones, by parabolas and golden sections.
   *
   * @param slack gives, for a height, the further rise that is not worth a search
   */
  static Point climb(
      DoubleUnaryOperator f,
      Point left,
      Point middle,
      Point right,
      DoubleUnaryOperator slack,
      boolean whole) {
    Point a = left;
    Point b = middle;
    Point c = right;
    boolean wasForeseen = false;
    for (int step = 0; step < MOST_CLIMBS; step++) {
      double before = b.x - a.x;
      double after = c.x - b.x;
      double rise = (b.y - a.y) / before;
      double fall = (b.y - c.y) / after;
      // A concave function rises no further than its chords do.
      if (Math.max(rise * after, fall * before) <= slack.applyAsDouble(b.y)) {
        break;
      }
      double bend = (rise + fall) / (before + after);
      double offset = 0.5 * (rise / bend - before);
      double wider = after > before ? after : -before;
      boolean atEdge =
          step == 0 && (Math.min(before, after) < 1e-5 * Math.abs(wider) || !Double.isFinite(bend));
      boolean follows =
          !atEdge && step % 3 != 2 && offset > -before && offset < after && offset != 0;
      double inward =
          Double.isFinite(rise) == Double.isFinite(fall)
              ? wider
              : Double.isFinite(rise) ? -before : after;
      double x = b.x + (atEdge ? 1e-5 * inward : follows ? offset : GOLDEN * wider);
      x = whole ? Math.rint(x) : x;
      if (x <= a.x || x >= c.x || x == b.x) {
        break;
      }
      double y = f.applyAsDouble(x);
      Point next = new Point(x, Double.isNaN(y) ? NEGATIVE_INFINITY : y);
      boolean foreseen =
          follows && Math.abs(y - b.y - bend * offset * offset) <= slack.applyAsDouble(y);
      if (next.y > b.y) {
        a = x > b.x ? b : a;
        c = x > b.x ? c : b;
        b = next;
      } else if (atEdge) {
        break;
      } else {
        a = x > b.x ? a : next;
        c = x > b.x ? next : c;
      }
      // One parabola may be right by chance.
      if (foreseen && wasForeseen) {
        break;
      }
      wasForeseen = foreseen || (wasForeseen && !follows);
    }
    return b;
  }
}

package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the jumps, kinks, poles and narrow peaks along one level. It samples each watched formula,
 * inner ones first, and adds a sample wherever one changes sign or turns. So the arguments of an
 * operation are resolved before its own features are sought, however narrow those are.
 *
 * <p>A formula that also depends on later levels is followed by its least and its greatest value
 * over them, which their own scans give. It serves one thread.
 */
final class Scan {
  /** How far to each side of a border its samples lie. */
  private static final double BESIDE = 1e-11;

  /** The change between two samples from which a ramp or a peak is too narrow for a rule. */
  private static final double STEEP = 12;

  /** A peak that is this far below another cannot matter. */
  private static final double DEEP = 80;

  /**
   * A change over the later levels that is this small beside that over one score of this is none.
   */
  private static final double SHARP = 0.1;

  private final Integrand integrand;
  private final int level;
  private final int count;
  private final Profile profile;
  private final List<Double> borders = new ArrayList<>();
  private final List<Double> roots = new ArrayList<>();
  private boolean whole;

  Scan(Integrand integrand, int level, double[] values, Work work) {
    this.integrand = integrand;
    this.level = level;
    count = integrand.watches.size();
    profile = new Profile(integrand, level, values, work);
  }

  /** Returns the distance from a point to the nearest sample that is not beside it. */
  double room(double x) {
    return Arrays.stream(profile.course(0))
        .mapToDouble(p -> Math.abs(p.x() - x))
        .filter(d -> d > 4 * beside(x))
        .min()
        .orElse(1);
  }

  /** Scans up to a score, and returns the places where a rule should end. */
  List<Double> borders(Axis axis, double reach) {
    borders.clear();
    roots.clear();
    if (integrand.watchesAt[level].length > 0) {
      whole = axis.isWhole();
      profile.start(axis, false);
      for (double far = 38; far <= reach; far *= 4) {
        profile.add(axis.nearScore(-far));
        profile.add(axis.nearScore(far));
      }
      follow();
    }
    return borders;
  }

  /** Returns the roots of the equation that the last scan found. */
  List<Double> roots() {
    return roots;
  }

  /** Widens ranges to hold each watch's values over this level and the later ones. */
  void widen(double[] ranges) {
    borders.clear();
    roots.clear();
    Axis axis = profile.axis();
    whole = axis.isWhole();
    profile.start(axis, true);
    follow();
    borders.sort(null);
    for (int k = 1; k < borders.size(); k++) {
      profile.add(0.5 * (borders.get(k - 1) + borders.get(k)));
    }
    profile.widen(ranges);
  }

  private void follow() {
    for (int w : integrand.watchesAt[level]) {
      boolean isOwn = integrand.levelOf(w) == level;
      Watch.Kind kind = integrand.watches.get(w).kind();
      if (kind == Watch.Kind.PEAK) {
        findPeaks(Profile.GREATEST * count + w);
      } else if (kind == Watch.Kind.WAVE) {
        fillWaves(w);
      } else if (kind != Watch.Kind.OVERLAP || !isOwn) {
        findZeros(Profile.GREATEST * count + w, kind);
        if (!isOwn && kind != Watch.Kind.OVERLAP) {
          findZeros(Profile.LEAST * count + w, kind);
          Arrays.stream(Profile.TYPICAL).forEach(block -> findSharpZeros(block * count + w, kind));
        }
      }
    }
  }

  private void findZeros(int column, Watch.Kind kind) {
    Brackets.Point[] p = profile.course(column);
    for (int i = 1; i + 1 < p.length; i++) {
      double y = p[i].y();
      if (y > 0
          ? y < p[i - 1].y() && y <= p[i + 1].y()
          : y < 0 && y > p[i - 1].y() && y >= p[i + 1].y()) {
        approachZero(column, kind, p[i - 1], p[i], p[i + 1]);
      }
    }
    p = p.length == profile.size() ? p : profile.course(column);
    for (int i = 0, last = -1; i < p.length; i++) {
      if (p[i].y() == 0 && whole) {
        mark(column, kind, p[i].x());
      } else if (p[i].y() != 0) {
        if (last >= 0 && Math.signum(p[last].y()) == -Math.signum(p[i].y())) {
          cross(column, kind, p[last], p[i], last + 1 < i ? p[last + 1].x() : Double.NaN);
        } else if (last + 2 == i && kind == Watch.Kind.POLE) {
          mark(column, kind, p[last + 1].x());
        }
        last = i;
      }
    }
  }

  /** A formula that hardly changes along part of a later level makes a jump in this one. */
  private void findSharpZeros(int column, Watch.Kind kind) {
    Brackets.Point[] p = profile.course(column);
    Brackets.Point[] changes = profile.course(column + count);
    for (int i = 1; i < p.length; i++) {
      double gap = p[i].x() - p[i - 1].x();
      double slope = Math.abs(p[i].y() - p[i - 1].y()) / Math.max(1, gap);
      boolean isSharp = Math.min(changes[i - 1].y(), changes[i].y()) < SHARP * slope;
      if (p[i - 1].y() * p[i].y() < 0 && isSharp && gap > 1e3 * beside(p[i].x())) {
        cross(column, kind, p[i - 1], p[i], Double.NaN);
      }
    }
  }

  private void approachZero(
      int column, Watch.Kind kind, Brackets.Point a, Brackets.Point b, Brackets.Point c) {
    double sign = -Math.signum(b.y());
    double touch = 1e-14 * Math.min(Math.abs(a.y()), Math.abs(c.y()));
    Brackets.Point nearest =
        Brackets.climb(
            x -> sign * profile.valueAt(column, x),
            new Brackets.Point(a.x(), sign * a.y()),
            new Brackets.Point(b.x(), sign * b.y()),
            new Brackets.Point(c.x(), sign * c.y()),
            y -> y > -touch ? POSITIVE_INFINITY : -0.25 * y,
            whole);
    profile.add(nearest.x());
    if (kind == Watch.Kind.POLE
        && nearest.y() <= 0
        && -STEEP * nearest.y() < Math.max(Math.abs(a.y()), Math.abs(c.y()))) {
      borders.add(nearest.x());
    }
  }

  /** Takes the place of a sample between the two at which the formula is 0, if there is one. */
  private void cross(int column, Watch.Kind kind, Brackets.Point a, Brackets.Point b, double zero) {
    if (kind == Watch.Kind.RAMP && Math.abs(a.y() - b.y()) < STEEP) {
      return;
    }
    // The density of an observed formula has a pole where its roots meet.
    boolean isEquation = integrand.rootLevel >= 0 && column % count == count - 1;
    double precision = integrand.levelOf(column % count) > level && !isEquation ? 1e-10 : 2e-15;
    mark(
        column,
        kind,
        Double.isNaN(zero)
            ? Brackets.root(x -> profile.valueAt(column, x), a, b, precision, whole)
            : zero);
  }

  private void mark(int column, Watch.Kind kind, double x) {
    if (level == integrand.rootLevel && column % count == count - 1) {
      roots.add(x);
    } else if (whole) {
      borders.add(Math.ceil(x) - 0.5);
      borders.add(Math.floor(x) + 0.5);
      profile.add(Math.floor(x));
      profile.add(Math.ceil(x));
    } else if (kind == Watch.Kind.TURN) {
      profile.add(x);
    } else {
      borders.add(x);
      profile.add(x - beside(x));
      profile.add(x + beside(x));
    }
  }

  private static double beside(double x) {
    return BESIDE * (0.01 + Math.abs(x));
  }

  private void findPeaks(int column) {
    Brackets.Point[] p = profile.course(column);
    double highest = NEGATIVE_INFINITY;
    for (int i = 0; i < p.length; i++) {
      p[i] = Double.isNaN(p[i].y()) ? new Brackets.Point(p[i].x(), NEGATIVE_INFINITY) : p[i];
      highest = Math.abs(p[i].x()) < 1 || whole ? Math.max(highest, p[i].y()) : highest;
    }
    for (int i = 1; i + 1 < p.length; i++) {
      if (p[i].y() > p[i - 1].y() && p[i].y() >= p[i + 1].y()) {
        Brackets.Point top =
            Brackets.climb(
                x -> profile.valueAt(column, x), p[i - 1], p[i], p[i + 1], y -> 1, whole);
        profile.add(top.x());
        if (top.y() > highest - DEEP) {
          flank(top, p, i, -1);
          flank(top, p, i, 1);
        }
      }
    }
  }

  /** Gives a steep side of a peak rules of its own, as wide as a normal density's would be. */
  private void flank(Brackets.Point top, Brackets.Point[] p, int at, int direction) {
    int i = at + direction;
    while (i > 0
        && i + 1 < p.length
        && top.y() - p[i].y() < STEEP
        && Math.abs(p[i].x() - top.x()) < 0.3) {
      i += direction;
    }
    double fall = top.y() - p[i].y();
    double width = (p[i].x() - top.x()) / Math.sqrt(2 * fall);
    if (fall > STEEP && fall < POSITIVE_INFINITY && (whole || Math.abs(width) < 0.3)) {
      borders.add(top.x());
      borders.add(top.x() + 3 * width);
      borders.add(top.x() + 7 * width);
      profile.add(top.x() + width);
    }
  }

  private void fillWaves(int column) {
    Brackets.Point[] p = profile.course(column);
    for (int i = 1; i < p.length; i++) {
      double pieces =
          Math.ceil(Math.min(Profile.MOST_SAMPLES / 10.0, Math.abs(p[i].y() - p[i - 1].y())));
      boolean matters = Math.min(Math.abs(p[i].x()), Math.abs(p[i - 1].x())) < 6;
      for (int k = 1; matters && k < pieces; k++) {
        profile.add(p[i - 1].x() + k / pieces * (p[i].x() - p[i - 1].x()));
      }
    }
  }
}

package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the jumps, kinks, poles and narrow peaks along one level. It samples each watched formula,
 * inner ones first, and adds a sample wherever one changes sign or turns. So the arguments of an
 * operation are resolved before its own features are sought, however narrow those are.
 *
 * <p>A formula that also depends on later levels is followed by its least and its greatest value
 * over them, which their own scans give. It serves one thread.
 */
final class Scan {
  /** The scores of the first samples. They are not round, so that none falls on a threshold. */
  private static final double[] SCORES = {
    -13.1, -8.63, -6.11, -4.27, -3.07, -2.03, -1.13, -0.37, 0.41, 1.17, 2.09, 3.11, 4.31, 6.17,
    8.71, 13.3
  };

  /** Fewer do for the range over a later level. */
  private static final double[] INNER_SCORES = {-7.07, -3.37, -1.13, 1.09, 3.41, 7.13};

  /** How far to each side of a border its samples lie. */
  private static final double BESIDE = 1e-11;

  /** The change between two samples from which a ramp or a peak is too narrow for a rule. */
  private static final double STEEP = 12;

  /** A peak that is this far below another cannot matter. */
  private static final double DEEP = 80;

  private static final int MOST_SAMPLES = 2000;
  private static final int MOST_STATES = 64;

  private static final class Sample {
    final double x;

    /** The least value of each watch, and then the greatest. */
    final double[] ranges;

    Sample(double x, double[] ranges) {
      this.x = x;
      this.ranges = ranges;
    }
  }

  private final Integrand integrand;
  private final int level;
  private final double[] values;
  private final Work work;
  private final @Nullable Scan inner;
  private final int count;

  /** Whether a watch of this level, or one of an earlier level, depends on later ones. */
  private final boolean ownLookAhead;

  private final boolean outerLookAhead;
  private final List<Sample> samples = new ArrayList<>();
  private final List<Double> borders = new ArrayList<>();
  private final List<Double> roots = new ArrayList<>();
  private boolean looksAhead;
  private boolean whole;

  Scan(Integrand integrand, int level, double[] values, Work work) {
    this.integrand = integrand;
    this.level = level;
    this.values = values;
    this.work = work;
    count = integrand.watches.size();
    ownLookAhead = reachesBeyond(level);
    outerLookAhead = IntStream.range(0, level).anyMatch(this::reachesBeyond);
    inner = level + 1 < integrand.levels ? new Scan(integrand, level + 1, values, work) : null;
  }

  private boolean reachesBeyond(int watcher) {
    return Arrays.stream(integrand.watchesAt[watcher]).anyMatch(w -> integrand.levelOf(w) > level);
  }

  /** Scans up to a score, and returns the places where a rule should end. */
  List<Double> borders(Axis axis, double reach) {
    borders.clear();
    roots.clear();
    if (integrand.watchesAt[level].length > 0) {
      looksAhead = ownLookAhead;
      start(axis, SCORES);
      for (double far = 38; far <= reach; far *= 4) {
        add(axis.nearScore(-far));
        add(axis.nearScore(far));
      }
      follow();
    }
    return borders;
  }

  /** Returns the roots of the equation that the last scan found. */
  List<Double> roots() {
    return roots;
  }

  /** Returns the distance from a point to the nearest sample that is not beside it. */
  double room(double x) {
    return samples.stream()
        .mapToDouble(s -> Math.abs(s.x - x))
        .filter(d -> d > 4 * beside(x))
        .min()
        .orElse(1);
  }

  /** Widens ranges to hold each watch's values over this level and the later ones. */
  private void widen(double[] ranges) {
    borders.clear();
    roots.clear();
    looksAhead = ownLookAhead || outerLookAhead;
    start(integrand.axis(level, values), INNER_SCORES);
    follow();
    borders.sort(null);
    for (int k = 1; k < borders.size(); k++) {
      add(0.5 * (borders.get(k - 1) + borders.get(k)));
    }
    for (Sample sample : samples) {
      for (int w = 0; w < count; w++) {
        // Each is NaN until it has a value.
        ranges[w] =
            ranges[w] <= sample.ranges[w] || Double.isNaN(sample.ranges[w])
                ? ranges[w]
                : sample.ranges[w];
        double high = sample.ranges[count + w];
        ranges[count + w] =
            ranges[count + w] >= high || Double.isNaN(high) ? ranges[count + w] : high;
      }
    }
  }

  private void start(Axis axis, double[] scores) {
    samples.clear();
    whole = axis.isWhole();
    double first = axis.nearScore(scores[0]);
    double last = axis.nearScore(scores[scores.length - 1]);
    if (whole && last - first < MOST_STATES && axis.nearScore(1e3) == last) {
      for (int k = 0; k <= last - first; k++) {
        add(first + k);
      }
    } else {
      for (double score : scores) {
        add(axis.nearScore(score));
      }
    }
  }

  private void add(double place) {
    double x = whole ? Math.rint(place) : place;
    int at = samples.size();
    while (at > 0 && samples.get(at - 1).x > x) {
      at--;
    }
    if (Double.isFinite(x)
        && samples.size() < MOST_SAMPLES
        && (at == 0 || samples.get(at - 1).x < x)) {
      samples.add(at, new Sample(x, ranges(x)));
    }
  }

  private double[] ranges(double x) {
    work.count();
    integrand.tape.set(values, level, x);
    double[] ranges = new double[2 * count];
    if (looksAhead && inner != null) {
      Arrays.fill(ranges, Double.NaN);
      inner.widen(ranges);
    }
    for (int w = 0; w < count; w++) {
      if (integrand.levelOf(w) <= level) {
        ranges[w] = integrand.watched(values, w);
        ranges[count + w] = ranges[w];
      }
    }
    return ranges;
  }

  private void follow() {
    for (int w : integrand.watchesAt[level]) {
      boolean isOwn = integrand.levelOf(w) == level;
      Watch.Kind kind = integrand.watches.get(w).kind();
      if (kind == Watch.Kind.PEAK) {
        findPeaks(count + w);
      } else if (kind == Watch.Kind.WAVE) {
        fillWaves(w);
      } else if (kind != Watch.Kind.OVERLAP || !isOwn) {
        findZeros(count + w, kind);
        if (!isOwn && kind != Watch.Kind.OVERLAP) {
          findZeros(w, kind);
        }
      }
    }
  }

  private double valueAt(int column, double x) {
    if (integrand.levelOf(column % count) > level) {
      return ranges(x)[column];
    }
    work.count();
    integrand.tape.set(values, level, x);
    return integrand.watched(values, column % count);
  }

  private Brackets.Point[] course(int column) {
    Brackets.Point[] points = new Brackets.Point[samples.size()];
    for (int i = 0; i < points.length; i++) {
      points[i] = new Brackets.Point(samples.get(i).x, samples.get(i).ranges[column]);
    }
    return points;
  }

  private void findZeros(int column, Watch.Kind kind) {
    Brackets.Point[] p = course(column);
    for (int i = 1; i + 1 < p.length; i++) {
      double y = p[i].y();
      if (y > 0
          ? y < p[i - 1].y() && y <= p[i + 1].y()
          : y < 0 && y > p[i - 1].y() && y >= p[i + 1].y()) {
        approachZero(column, kind, p[i - 1], p[i], p[i + 1]);
      }
    }
    p = p.length == samples.size() ? p : course(column);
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

  private void approachZero(
      int column, Watch.Kind kind, Brackets.Point a, Brackets.Point b, Brackets.Point c) {
    double sign = -Math.signum(b.y());
    double touch = 1e-14 * Math.min(Math.abs(a.y()), Math.abs(c.y()));
    Brackets.Point nearest =
        Brackets.climb(
            x -> sign * valueAt(column, x),
            new Brackets.Point(a.x(), sign * a.y()),
            new Brackets.Point(b.x(), sign * b.y()),
            new Brackets.Point(c.x(), sign * c.y()),
            y -> y > -touch ? POSITIVE_INFINITY : -0.25 * y,
            whole);
    add(nearest.x());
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
    double precision = integrand.levelOf(column % count) > level ? 1e-10 : 2e-15;
    mark(
        column,
        kind,
        Double.isNaN(zero) ? Brackets.root(x -> valueAt(column, x), a, b, precision, whole) : zero);
  }

  private void mark(int column, Watch.Kind kind, double x) {
    if (level == integrand.rootLevel && column % count == count - 1) {
      roots.add(x);
    } else if (whole) {
      borders.add(Math.ceil(x) - 0.5);
      borders.add(Math.floor(x) + 0.5);
      add(Math.floor(x));
      add(Math.ceil(x));
    } else if (kind == Watch.Kind.TURN) {
      add(x);
    } else {
      borders.add(x);
      add(x - beside(x));
      add(x + beside(x));
    }
  }

  private static double beside(double x) {
    return BESIDE * (1 + Math.abs(x));
  }

  private void findPeaks(int column) {
    Brackets.Point[] p = course(column);
    double highest = NEGATIVE_INFINITY;
    for (int i = 0; i < p.length; i++) {
      p[i] = Double.isNaN(p[i].y()) ? new Brackets.Point(p[i].x(), NEGATIVE_INFINITY) : p[i];
      highest = Math.abs(p[i].x()) < 1 || whole ? Math.max(highest, p[i].y()) : highest;
    }
    for (int i = 1; i + 1 < p.length; i++) {
      if (p[i].y() > p[i - 1].y() && p[i].y() >= p[i + 1].y()) {
        Brackets.Point top =
            Brackets.climb(x -> valueAt(column, x), p[i - 1], p[i], p[i + 1], y -> 1, whole);
        add(top.x());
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
      add(top.x() + width);
    }
  }

  private void fillWaves(int column) {
    Brackets.Point[] p = course(column);
    for (int i = 1; i < p.length; i++) {
      double pieces = Math.ceil(Math.min(MOST_SAMPLES / 10.0, Math.abs(p[i].y() - p[i - 1].y())));
      boolean matters = Math.min(Math.abs(p[i].x()), Math.abs(p[i - 1].x())) < 6;
      for (int k = 1; matters && k < pieces; k++) {
        add(p[i - 1].x() + k / pieces * (p[i].x() - p[i - 1].x()));
      }
    }
  }
}

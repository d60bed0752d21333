package dev.lff.inference.internal.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The samples of all watches along one level, in rising order. A column is one block's entry for
 * one watch. It serves one thread.
 */
final class Profile {

  /** The scores of the first samples. They are not round, so that none falls on a threshold. */
  private static final double[] SCORES = {
    -13.1, -8.63, -6.11, -4.27, -3.07, -2.03, -1.13, -0.37, 0.41, 1.17, 2.09, 3.11, 4.31, 6.17,
    8.71, 13.3
  };

  /** Fewer do for the range over a later level. */
  private static final double[] INNER_SCORES = {-7.07, -3.37, -1.13, 1.09, 3.41, 7.13};

  /** The blocks of a sample. Over the later levels, a watch has a least and a greatest value. */
  static final int LEAST = 0;

  static final int GREATEST = 1;

  /**
   * It also has a typical value on each side of their bulk, and in the next block its change there.
   */
  static final int[] TYPICAL = {2, 4};

  private static final int BLOCKS = 6;

  static final int MOST_SAMPLES = 2000;

  private static final int MOST_STATES = 64;

  private static final class Sample {
    final double x;

    /** For each watch, in blocks: see {@link #LEAST} and those after it. */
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
  private List<Sample> first = List.of();
  private boolean looksAhead;
  private boolean isWidening;
  private boolean whole;

  Profile(Integrand integrand, int level, double[] values, Work work) {
    this.integrand = integrand;
    this.level = level;
    this.values = values;
    this.work = work;
    count = integrand.watches.size();
    ownLookAhead = reachesBeyond(level);
    outerLookAhead = IntStream.range(0, level).anyMatch(this::reachesBeyond);
    inner = level + 1 < integrand.levels ? new Scan(integrand, level + 1, values, work) : null;
  }

  Axis axis() {
    return integrand.axis(level, values);
  }

  int size() {
    return samples.size();
  }

  private boolean reachesBeyond(int watcher) {
    return Arrays.stream(integrand.watchesAt[watcher]).anyMatch(w -> integrand.levelOf(w) > level);
  }

  /**
   * Takes the first samples, either for this level's own borders or for an earlier level's ranges.
   */
  void start(Axis axis, boolean forRanges) {
    isWidening = forRanges;
    looksAhead = ownLookAhead || (forRanges && outerLookAhead);
    double[] scores = forRanges ? INNER_SCORES : SCORES;
    samples.clear();
    whole = axis.isWhole();
    double least = axis.nearScore(scores[0]);
    double last = axis.nearScore(scores[scores.length - 1]);
    if (whole && last - least < MOST_STATES && axis.nearScore(1e3) == last) {
      for (int k = 0; k <= last - least; k++) {
        add(least + k);
      }
    } else {
      for (double score : scores) {
        add(axis.nearScore(score));
      }
    }
    first = List.copyOf(samples);
  }

  void add(double place) {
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
    double[] ranges = new double[(isWidening || looksAhead ? BLOCKS : GREATEST + 1) * count];
    if (looksAhead && inner != null) {
      Arrays.fill(ranges, Double.NaN);
      inner.widen(ranges);
    }
    for (int w = 0; w < count; w++) {
      if (integrand.levelOf(w) <= level) {
        ranges[w] = integrand.watched(values, w);
        ranges[count + w] = ranges[w];
        for (int side = 0; side < TYPICAL.length && isWidening; side++) {
          ranges[TYPICAL[side] * count + w] = ranges[w];
          ranges[(TYPICAL[side] + 1) * count + w] = 0;
        }
      }
    }
    return ranges;
  }

  double valueAt(int column, double x) {
    if (integrand.levelOf(column % count) > level) {
      return ranges(x)[column];
    }
    work.count();
    integrand.tape.set(values, level, x);
    return integrand.watched(values, column % count);
  }

  Brackets.Point[] course(int column) {
    Brackets.Point[] points = new Brackets.Point[samples.size()];
    for (int i = 0; i < points.length; i++) {
      points[i] = new Brackets.Point(samples.get(i).x, samples.get(i).ranges[column]);
    }
    return points;
  }

  /** Adds what the samples show to an earlier level's sample. */
  void widen(double[] ranges) {
    for (Sample sample : samples) {
      for (int w = 0; w < count; w++) {
        // Each is NaN until it has a value.
        double low = sample.ranges[w];
        double high = sample.ranges[count + w];
        ranges[w] = ranges[w] <= low || Double.isNaN(low) ? ranges[w] : low;
        ranges[count + w] =
            ranges[count + w] >= high || Double.isNaN(high) ? ranges[count + w] : high;
      }
    }
    for (int side = 0; side < TYPICAL.length && first.size() == INNER_SCORES.length; side++) {
      double[] near = first.get(2 + side).ranges;
      double[] far = first.get(1 + 3 * side).ranges;
      for (int at = TYPICAL[side] * count; at < (TYPICAL[side] + 1) * count; at++) {
        ranges[at] = near[at];
        ranges[at + count] = Math.max(near[at + count], whole ? 0 : Math.abs(near[at] - far[at]));
      }
    }
  }
}

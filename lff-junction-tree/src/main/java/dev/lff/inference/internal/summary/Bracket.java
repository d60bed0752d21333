package dev.lff.inference.internal.summary;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * What some measurements say of where one quantile lies, and which values to measure next. Values
 * are mirrored so that its tail is an upper one.
 */
final class Bracket {
  /** So many guesses are measured alone, since they are mostly good. */
  private static final int TRUSTED = 3;

  /** Values that differ by this share are one. */
  private static final double ROUNDING = 1e-13;

  /**
   * Between tails that differ by less than this share, interpolation errs by a part of the
   * difference.
   */
  private static final double NEAR = 0.15;

  private static final double BEND = 0.02;

  /** A miss below this is mended by the rough distribution's slope, which errs by a share. */
  private static final double SMALL_MISS = 0.03;

  private static final double SLOPE = 0.15;

  private final int side;
  private final double tail;

  /** For each value, the probability beyond it. */
  private final NavigableMap<Double, Double> beyond = new TreeMap<>();

  private final Map<Double, Double> means = new HashMap<>();
  private double noise;
  private double error = POSITIVE_INFINITY;
  private double best = Double.NaN;

  Bracket(double level) {
    side = level <= 0.5 ? -1 : 1;
    tail = Math.min(level, 1 - level);
  }

  /** Takes the figures of a {@link Probe}, and their errors. */
  void add(Probe probe, double[] figures, double[] errors) {
    double x = probe.x();
    int near = 1 + side;
    beyond.put(side * x + 0.0, figures[near]);
    means.put(side * x + 0.0, side * probe.mean(figures, side));
    noise = errors[near] / tail;
    double miss = Math.max(figures[near] - tail, tail - figures[near] - figures[1]) + errors[near];
    if (Math.max(0, miss) / tail < error) {
      error = Math.max(0, miss) / tail;
      best = x;
    }
  }

  /**
   * Returns the relative error of the tail beyond the best value, or beyond one between two others.
   */
  double error() {
    return Math.min(error, errorBetween());
  }

  private double errorBetween() {
    double corrected = error < SMALL_MISS ? noise + SLOPE * (error - noise) : POSITIVE_INFINITY;
    if (inner().isEmpty() || outer().isEmpty()) {
      return corrected;
    }
    double gap = (inner().get().getValue() - outer().get().getValue()) / tail;
    double from = inner().get().getKey();
    boolean isClosed = outer().get().getKey() - from <= ROUNDING * Math.abs(from);
    return isClosed ? noise : gap < NEAR ? noise + BEND * gap : corrected;
  }

  /** Returns the farthest value with too much beyond it. */
  private Optional<Map.Entry<Double, Double>> inner() {
    return beyond.descendingMap().entrySet().stream()
        .filter(entry -> entry.getValue() > tail)
        .findFirst();
  }

  private Optional<Map.Entry<Double, Double>> outer() {
    return Optional.ofNullable(
        inner().isPresent() ? beyond.higherEntry(inner().get().getKey()) : beyond.firstEntry());
  }

  /** Returns the value that stands for the quantile, or NaN if that is better found between two. */
  double best() {
    return error <= errorBetween() ? best : Double.NaN;
  }

  /**
   * Returns values to measure, beside a guess. Within a bracket they are where a tail that is
   * linear, or exponential, would have its quantile, and the middle in two senses. Without one they
   * go on outwards, ever faster.
   */
  DoubleStream next(double[] guesses, double median, double unit) {
    Optional<Map.Entry<Double, Double>> inner = inner();
    Optional<Map.Entry<Double, Double>> outer = outer();
    double from = inner.map(Map.Entry::getKey).orElse(NEGATIVE_INFINITY);
    double to = outer.map(Map.Entry::getKey).orElse(POSITIVE_INFINITY);
    DoubleStream.Builder found = DoubleStream.builder();
    Arrays.stream(guesses).forEach(guess -> found.add(side * guess));
    boolean areInside =
        Arrays.stream(guesses).allMatch(guess -> side * guess > from && side * guess < to);
    if (beyond.isEmpty() || (areInside && beyond.size() < TRUSTED && error < 1)) {
      return Arrays.stream(guesses).filter(guess -> Math.abs(guess) < 1e300).distinct();
    }
    // An exponential tail has the same mean excess everywhere.
    inner.ifPresent(
        entry ->
            found.add(
                from
                    + (requireNonNull(means.get(from)) - from)
                        * Math.log(entry.getValue() / tail)));
    // If all that lies beyond is one point mass, it is at its mean.
    inner
        .map(entry -> means.get(entry.getKey()))
        .ifPresent(
            mean ->
                found
                    .add(mean)
                    .add(mean - 0.4 * ROUNDING * Math.abs(mean))
                    .add(mean + 0.4 * ROUNDING * Math.abs(mean)));
    if (inner.isPresent() && outer.isPresent()) {
      double high = inner.get().getValue();
      double low = outer.get().getValue();
      found.add(from + (to - from) * (high - tail) / (high - low));
      found.add(from + (to - from) * Math.log(high / tail) / Math.log(high / low));
      found
          .add(0)
          .add(0.5 * (from + to))
          .add(middleByDigits(from, to))
          .add(Math.rint(0.5 * (from + to)));
      Optional.ofNullable(beyond.lowerEntry(from))
          .ifPresent(
              before ->
                  found.add(
                      from
                          + (from - before.getKey()) * (high - tail) / (before.getValue() - high)));
    } else if (!beyond.isEmpty()) {
      double end = inner.isPresent() ? from : to;
      double step = (inner.isPresent() ? 1 : -1) * Math.max(Math.abs(end - side * median), unit);
      DoubleStream.of(0.01, 0.1, 0.4, 1, Math.pow(2, beyond.size()))
          .forEach(share -> found.add(end + share * step));
      found.add(0);
    }
    return found
        .build()
        .filter(y -> y > from && y < to && Math.abs(y) < 1e300)
        .map(y -> side * y + 0.0)
        .distinct();
  }

  /** Returns the value with as many doubles on either side, or 0 if that lies between. */
  private static double middleByDigits(double from, double to) {
    if (from < 0 && to > 0) {
      return 0;
    }
    long middle =
        LongMath.mean(
            Double.doubleToLongBits(Math.abs(from)), Double.doubleToLongBits(Math.abs(to)));
    return Math.copySign(Double.longBitsToDouble(middle), from + to);
  }
}

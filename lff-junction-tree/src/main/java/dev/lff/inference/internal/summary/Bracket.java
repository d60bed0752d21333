package dev.lff.inference.internal.summary;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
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

  /** Up to so many measurements, each round takes only a few more. */
  private static final int PATIENCE = 14;

  private static final int FEW = 2;

  /** Values that differ by this share are one. */
  private static final double ROUNDING = 1e-13;

  /**
   * Between tails that differ by less than this share, interpolation errs by a part of the
   * difference.
   */
  private static final double NEAR = 0.15;

  private static final double BEND = 0.02;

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

    if (inner().isEmpty() || outer().isEmpty()) {
      return POSITIVE_INFINITY;
    }
    double gap = (inner().get().getValue() - outer().get().getValue()) / tail;
    double from = inner().get().getKey();
    boolean isClosed = outer().get().getKey() - from <= ROUNDING * Math.abs(from);
    return isClosed ? noise : gap < NEAR ? noise + BEND * gap : POSITIVE_INFINITY;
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
   * Returns values to measure next. Guesses are trusted while they do well. Then come the likeliest
   * of some others, and if those have not helped either, all of them.
   *
   * @param safe a value that is sure to have some probability beyond it
   */
  DoubleStream next(double[] guesses, double safe, double unit) {
    double from = inner().map(Map.Entry::getKey).orElse(NEGATIVE_INFINITY);
    double to = outer().map(Map.Entry::getKey).orElse(POSITIVE_INFINITY);
    double[] inside =
        Arrays.stream(guesses).map(x -> side * x).filter(y -> y > from && y < to).toArray();
    boolean isTrusted =
        beyond.isEmpty()
            || (inside.length == guesses.length && beyond.size() < TRUSTED && error < 1);
    DoubleStream others =
        Streams.concat(
            inner().stream().flatMapToDouble(this::fromExcess),
            inner().isPresent() && outer().isPresent()
                ? between(inner().get(), outer().get())
                : outwards(side * safe, unit));
    return (isTrusted ? Arrays.stream(inside) : DoubleStream.concat(others, Arrays.stream(inside)))
        .filter(y -> y > from && y < to && Math.abs(y) < 1e300)
        .map(y -> side * y + 0.0)
        .distinct()
        .limit(beyond.size() < PATIENCE ? FEW : Long.MAX_VALUE);
  }

  /** The mean excess gives the quantile of an even tail, an exponential one, or one point mass. */
  private DoubleStream fromExcess(Map.Entry<Double, Double> point) {
    double from = point.getKey();
    double excess = requireNonNull(means.get(from)) - from;
    double ratio = tail / point.getValue();
    return ratio > 0.5 && beyond.size() < PATIENCE
        ? DoubleStream.empty()
        : DoubleStream.of(
            from + 2 * excess * (1 - ratio), from - excess * Math.log(ratio), from + excess);
  }

  private DoubleStream between(Map.Entry<Double, Double> inner, Map.Entry<Double, Double> outer) {
    double from = inner.getKey();
    double to = outer.getKey();
    double high = inner.getValue();
    double low = outer.getValue();
    return DoubleStream.of(
        0,
        from + (to - from) * Math.log(high / tail) / Math.log(high / low),
        from + (to - from) * (high - tail) / (high - low),
        0.5 * (from + to),
        middleByDigits(from, to),
        Math.rint(0.5 * (from + to)));
  }

  /** Without a bracket, steps grow ever faster. */
  private DoubleStream outwards(double safe, double unit) {
    if (beyond.isEmpty()) {
      return DoubleStream.empty();
    }
    double end = inner().or(this::outer).orElseThrow().getKey();
    double step = (inner().isPresent() ? 1 : -1) * Math.max(Math.abs(end - safe), unit);
    return DoubleStream.of(
        safe, end + 0.1 * step, end + step, 0, end + Math.pow(2, beyond.size()) * step);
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

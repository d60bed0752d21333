package dev.lff.inference.internal.marginal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.law.Special;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.marginal.Pinned.Pin;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Finds a quantile from measurements of the probability beyond single values, by the secant method
 * within a bracket. It works on the logarithm of that probability against that of the distance,
 * where most tails are nearly straight. Within it, values are mirrored so that the tail is an upper
 * one.
 */
public final class QuantileSearch {
  /** A value is taken for the quantile if its tail is this close to the level, as a logarithm. */
  private static final double CLOSE = 4e-3;

  private static final int MOST_STEPS = 30;

  /** A bound is not approached further than this, where doubles begin to lose digits. */
  private static final double TINY = 1e-290;

  /** Nor is it approached further than this share of its size. */
  private static final double RESOLUTION = 1e-12;

  /** A point mass is stepped over by this share of its value, which is more than rounding is. */
  private static final double BESIDE = 1e-8;

  /**
   * The probability of the values strictly beyond one, their mean, and the relative error of both.
   */
  public record Measurement(double probability, double mean, double error) {}

  /** What makes a marginal right at the quantile, and the relative error of the tail there. */
  public record Result(List<Pin> pins, double error) {}

  private record Point(double y, Measurement measured) {
    double log() {
      return Math.log(measured.probability());
    }
  }

  private final Marginal rough;
  private final int side;
  private final double tail;
  private final Support support;
  private final boolean isCount;
  private final double lower;
  private final double upper;
  private final double median;
  private final double spread;
  private final double[] atoms;

  /** The farthest point with too much beyond it, and the nearest with too little. */
  private Optional<Point> inner = Optional.empty();

  private Optional<Point> outer = Optional.empty();

  private QuantileSearch(Marginal rough, double level) {
    this.rough = rough;
    side = level < 0.5 ? -1 : 1;
    tail = Math.min(level, 1 - level);
    Belief belief = rough.onPanels();
    support = belief.support();
    isCount = support.fill() == Support.Fill.INTEGERS;
    lower = side > 0 ? support.lower() : -support.upper();
    upper = side > 0 ? support.upper() : -support.lower();
    median = side * rough.quantile(0.5);
    spread = belief.bulk();
    atoms = support.points().map(x -> side * x).sorted().toArray();
  }

  /**
   * Returns what was found, or nothing if the measurements gave out before.
   *
   * @param measure takes a value, and looks below it if the level is below a half, and else above
   */
  public static Optional<Result> of(
      Marginal rough, double level, DoubleFunction<Optional<Measurement>> measure) {
    QuantileSearch search = new QuantileSearch(rough, level);
    return search.run(search.side * rough.quantile(level), measure);
  }

  private Optional<Result> run(double start, DoubleFunction<Optional<Measurement>> measure) {
    double y = isAtom(start) ? start : inside(start);
    Optional<Point> last = Optional.empty();
    for (int step = 0; step < MOST_STEPS; step++) {
      Optional<Measurement> measured = measure.apply(side * y);
      if (measured.isEmpty()) {
        break;
      }
      Point point = new Point(y, measured.get());
      double miss = point.log() - Math.log(tail);
      if (Math.abs(miss) <= CLOSE && !isAtom(y)) {
        return Optional.of(
            new Result(List.of(pin(point, tail)), point.measured.error() + Math.abs(miss)));
      }
      inner = miss > 0 ? Optional.of(point) : inner;
      outer = miss > 0 ? outer : Optional.of(point);
      if (isClosed()) {
        return Optional.of(bracketed());
      }
      double next = miss <= 0 && isAtom(y) && !isCount ? before(y) : next(point, last);
      if (!(next > from() && next < to())) {
        break;
      }
      last = point.measured.probability() > 0 ? Optional.of(point) : last;
      y = next;
    }
    return Optional.empty();
  }

  private double from() {
    return inner.map(Point::y).orElse(NEGATIVE_INFINITY);
  }

  private double to() {
    return outer.map(Point::y).orElse(POSITIVE_INFINITY);
  }

  /** Returns whether the quantile is known to be at a jump, or within rounding of a bound. */
  private boolean isClosed() {
    if (isCount) {
      return to() - from() <= 1 || to() <= lower;
    }
    return to() <= inside(lower)
        || from() >= inside(upper)
        || (outer.isPresent() && from() >= (isAtom(to()) ? before(to()) : to() - margin(to())));
  }

  private Result bracketed() {
    List<Point> ends = Stream.concat(outer.stream(), inner.stream()).toList();
    return new Result(
        ends.stream()
            // The complement of a large probability has lost its relative digits.
            .filter(
                end ->
                    end.measured.probability() < Math.min(0.75, 1e3 * tail)
                        || end.equals(ends.get(0)))
            .map(end -> pin(end, end.measured.probability()))
            .toList(),
        ends.stream().mapToDouble(end -> end.measured.error()).max().orElseThrow());
  }

  private Pin pin(Point point, double p) {
    return side > 0
        ? new Pin(point.y, 1 - p, p, Double.NaN, point.measured.mean())
        : new Pin(
            isAtom(point.y) ? Math.nextDown(-point.y) : -point.y,
            p,
            1 - p,
            point.measured.mean(),
            Double.NaN);
  }

  private boolean isAtom(double y) {
    return support.hasAtom(side * y);
  }

  private double before(double atom) {
    return atom - BESIDE * (atom == 0 ? spread : Math.abs(atom));
  }

  private double next(Point point, Optional<Point> last) {
    double from = from();
    double to = to();
    double u = straight(point.y);
    double miss = point.log() - Math.log(tail);
    double slope =
        last.map(other -> (point.log() - other.log()) / (u - straight(other.y)))
            .orElseGet(() -> firstSlope(point));
    double reach =
        2 + 2 * Math.abs(u - straight(median)) + (miss > 0 && Double.isFinite(upper) ? 100 : 0);
    double step =
        slope < 0 && Double.isFinite(slope * miss)
            ? Math.min(reach, Math.abs(miss / slope))
            : 0.25 * reach;
    double y = curved(u + Math.copySign(step, miss));
    if (!(y > from && y < to) || (Double.isInfinite(miss) && median < to && inner.isEmpty())) {
      y = curved(0.5 * (straight(inner.isPresent() ? from : median) + straight(to)));
    }
    if (isCount) {
      return Math.max(from + 1, Math.min(to - 1, Math.max(lower, Math.min(upper, Math.ceil(y)))));
    }
    // A point mass on the way may hold the quantile, and so may any if there is nothing else.
    double aim = inside(y);
    return Arrays.stream(atoms)
        .filter(atom -> atom > from && atom < to)
        .filter(
            atom ->
                support.fill() == Support.Fill.NOTHING
                    || Math.abs(atom - point.y) <= Math.abs(aim - point.y))
        .boxed()
        .min(Comparator.comparingDouble(atom -> Math.abs(atom - aim)))
        .orElse(aim);
  }

  /**
   * Returns the slope of the rough marginal, or if that does not reach so far, one from its median.
   */
  private double firstSlope(Point point) {
    double u = straight(point.y);
    double inward = curved(u - 0.05);
    double slope = (roughLog(point.y) - roughLog(inward)) / 0.05;
    return slope < 0 && Math.abs(roughLog(point.y) - point.log()) < 1
        ? slope
        : 2 * (point.log() - Math.log(0.5)) / (u - straight(median));
  }

  private double roughLog(double y) {
    return Math.log(side > 0 ? rough.survival(y) : rough.cdf(Math.nextDown(-y)));
  }

  private double inside(double y) {
    return Math.max(
        Math.max(-1 / TINY, lower + margin(lower)),
        Math.min(Math.min(1 / TINY, upper - margin(upper)), y));
  }

  private static double margin(double value) {
    return Double.isFinite(value) ? TINY + RESOLUTION * Math.abs(value) : 0;
  }

  /** Returns the coordinate in which the bounds are infinitely far, and a power law is a line. */
  private double straight(double value) {
    double pad = isCount ? 1 : 0;
    double y = isCount ? value : inside(value);
    if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      return Special.asinh((y - median) / spread);
    }
    return (Double.isFinite(lower) ? Math.log(y - lower + pad) : 0)
        - (Double.isFinite(upper) ? Math.log(upper - y + pad) : 0);
  }

  private double curved(double u) {
    double pad = isCount ? 1 : 0;
    if (Double.isInfinite(lower) || Double.isInfinite(upper)) {
      return Double.isFinite(lower)
          ? lower - pad + Math.exp(u)
          : Double.isFinite(upper) ? upper + pad - Math.exp(-u) : median + spread * Math.sinh(u);
    }
    double distance = (upper - lower + 2 * pad) / (1 + Math.exp(Math.abs(u)));
    return u < 0 ? lower - pad + distance : upper + pad - distance;
  }
}

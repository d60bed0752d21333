package dev.lff.inference.internal.marginal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import com.google.common.math.LongMath;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.inference.internal.law.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A rough marginal, bent so that it passes through some points of the distribution function that
 * are known better. Between those, its normal scores are mapped linearly, which keeps the order of
 * values, every point mass, and the relative digits of both tails. Immutable.
 */
public final class Pinned implements Marginal {
  /** A score is reached if it is missed by rounding alone. */
  private static final double ROUNDING = 1e-13;

  /** The score of the smallest probability that there is. */
  private static final double FARTHEST = 37;

  private static final double PANEL_SCORES = 0.5;
  private static final int PANELS_PER_SIDE = 18;
  private static final int PANEL_NODES = 8;

  /**
   * What is known at one value. Only the smaller of the two probabilities is read.
   *
   * @param atMost P(X ≤ x)
   * @param above P(X > x)
   * @param meanBelow the mean of the values strictly below x, or NaN if it is not known
   * @param meanAbove the mean of those strictly above, or NaN
   */
  public record Pin(double x, double atMost, double above, double meanBelow, double meanAbove) {
    /** A probability that stands for 0, which has no normal score. */
    public static final double NONE = 1e-290;

    public Pin(double x, double atMost, double above) {
      this(x, atMost, above, Double.NaN, Double.NaN);
    }

    double score() {
      return Pinned.score(atMost, above);
    }
  }

  /** A pin, with its score by the rough marginal, which is infinite where that does not reach. */
  private record Knot(Pin pin, double score, double rough) {
    double x() {
      return pin.x();
    }
  }

  private final Marginal rough;
  private final List<Knot> knots = new ArrayList<>();
  private final double mean;
  private final double standardDeviation;
  private final Supplier<Belief> panels = Suppliers.memoize(this::tabulate);

  /**
   * Takes pins in any order. One with a probability of 0, or that contradicts a pin before it in
   * the list, is left out.
   */
  public Pinned(Marginal rough, List<Pin> pins, double mean, double standardDeviation) {
    this.rough = rough;
    this.mean = mean;
    this.standardDeviation = standardDeviation;
    pins.forEach(this::add);
    // Where the rough marginal does not reach, a line in x has to start from somewhere.
    if (knots.stream().anyMatch(knot -> Double.isInfinite(knot.rough()))) {
      for (double level : new double[] {0.5, 0.01, 0.99}) {
        double x = rough.quantile(level);
        add(new Pin(x, rough.cdf(x), rough.survival(x)));
      }
    }
    knots.sort(Comparator.comparingDouble(Knot::x));
  }

  private void add(Pin pin) {
    double score = pin.score();
    if (Double.isFinite(score)
        && Double.isFinite(pin.x())
        && knots.stream()
            .allMatch(
                k ->
                    k.x() < pin.x() ? k.score() <= score : k.x() > pin.x() && k.score() >= score)) {
      knots.add(new Knot(pin, score, roughScore(pin.x())));
    }
  }

  private static double score(double atMost, double above) {
    return atMost <= above ? StandardNormal.quantile(atMost) : -StandardNormal.quantile(above);
  }

  private double roughScore(double x) {
    double atMost = rough.cdf(x);
    return score(atMost, atMost < 0.5 ? 1 : rough.survival(x));
  }

  /** The score at a value, and its derivative by the rough score or, if not bent, by the value. */
  private record Place(double score, double slope, boolean isBent) {}

  private Place place(double x) {
    if (knots.isEmpty()) {
      return new Place(roughScore(x), 1, true);
    }
    int last = knots.size() - 1;
    int after = (int) knots.stream().filter(knot -> knot.x() < x).count();
    boolean isOutside = after == 0 || after > last;
    Knot near = knots.get(Math.min(after, last));
    if (isOutside && Double.isFinite(near.rough())) {
      return new Place(near.score() + (roughScore(x) - near.rough()), 1, true);
    }
    Knot other = knots.get(after == 0 ? Math.min(1, last) : Math.max(0, Math.min(after, last) - 1));
    double rise = near.score() - other.score();
    double run = near.rough() - other.rough();
    if (Double.isFinite(run) && run != 0) {
      return new Place(
          near.score() + rise / run * (roughScore(x) - near.rough()), rise / run, true);
    }
    Support support = rough.onPanels().support();
    // Two pins at a point mass are too close for a slope.
    double slope = rise == 0 ? 0 : Math.min(Double.MAX_VALUE, rise / (near.x() - other.x()));
    if (x < support.lower() || x >= support.upper() || (isOutside && slope == 0 && x != near.x())) {
      return new Place(x < near.x() ? NEGATIVE_INFINITY : POSITIVE_INFINITY, 0, false);
    }
    return new Place(
        near.score() + slope * ((support.isWhole() ? Math.floor(x) : x) - near.x()), slope, false);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double standardDeviation() {
    return standardDeviation;
  }

  @Override
  public double cdf(double x) {
    return StandardNormal.cdf(place(x).score());
  }

  @Override
  public double survival(double x) {
    return StandardNormal.cdf(-place(x).score());
  }

  @Override
  public double density(double x) {
    Place place = place(x);
    double before = Math.nextDown(x);
    if (!place.isBent()) {
      return rough.onPanels().support().isWhole()
          ? between(this, before, x)
          : place.slope() * StandardNormal.density(place.score());
    }
    double own = rough.density(x);
    if (own > 0 && between(rough, before, x) > 0.5 * own) {
      return between(this, before, x);
    }
    double logRatio =
        StandardNormal.logDensity(place.score()) - StandardNormal.logDensity(roughScore(x));
    return own * place.slope() * (Double.isFinite(logRatio) ? Math.exp(logRatio) : 1);
  }

  private static double between(Marginal marginal, double a, double b) {
    double atMost = marginal.cdf(b);
    return Math.max(
        0, atMost < 0.5 ? atMost - marginal.cdf(a) : marginal.survival(a) - marginal.survival(b));
  }

  @Override
  public double quantile(double p) {
    double reach = PANELS_PER_SIDE * PANEL_SCORES;
    if (p == 0) {
      return Math.min(rough.quantile(0), atScore(-reach));
    }
    return p == 1
        ? Math.max(rough.quantile(1), atScore(reach))
        : atScore(Math.max(-FARTHEST, StandardNormal.quantile(p)));
  }

  /** Bisects the doubles in their order, which ends on a point mass exactly. */
  private double atScore(double score) {
    long below = rank(-Double.MAX_VALUE);
    long above = rank(Double.MAX_VALUE);
    for (Knot knot : knots) {
      if (Math.abs(knot.score() - score) <= ROUNDING) {
        return knot.x();
      } else if (knot.score() > score) {
        above = Math.min(above, rank(knot.x()));
      } else {
        below = rank(knot.x());
      }
    }
    while (below + 1 < above) {
      long middle = LongMath.mean(below, above);
      if (place(value(middle)).score() >= score - ROUNDING) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return value(above);
  }

  private static long rank(double x) {
    long size = Double.doubleToLongBits(Math.abs(x));
    return x < 0 ? -size : size;
  }

  private static double value(long rank) {
    return Math.copySign(Double.longBitsToDouble(Math.abs(rank)), (double) rank);
  }

  @Override
  public double meanAbove(double x) {
    return survival(x) <= 2 * Pin.NONE
        ? Double.NaN
        : meanBeyond(x, Pin::meanAbove, Marginal.super::meanAbove);
  }

  @Override
  public double meanBelow(double x) {
    return cdf(Math.nextDown(x)) <= 2 * Pin.NONE
        ? Double.NaN
        : meanBeyond(x, Pin::meanBelow, Marginal.super::meanBelow);
  }

  /** The distance to the mean beyond x is off by about the same factor as at a pin close by. */
  private double meanBeyond(double x, ToDoubleFunction<Pin> known, DoubleUnaryOperator own) {
    double score = place(x).score();
    double plain = own.applyAsDouble(x);
    Optional<Knot> nearest =
        knots.stream()
            .filter(knot -> !Double.isNaN(known.applyAsDouble(knot.pin())))
            .min(Comparator.comparingDouble(knot -> Math.abs(knot.score() - score)))
            .filter(knot -> Math.abs(knot.score() - score) < 1);
    if (nearest.isEmpty()) {
      return plain;
    }
    for (Knot knot : knots) {
      if (knot.x() == x && !Double.isNaN(known.applyAsDouble(knot.pin()))) {
        return known.applyAsDouble(knot.pin());
      }
    }
    double at = nearest.get().x();
    double pinned = known.applyAsDouble(nearest.get().pin());
    double factor = (pinned - at) / (own.applyAsDouble(at) - at);
    double distance = Math.abs(nearest.get().score() - score);
    if (!(factor > 0 && factor < POSITIVE_INFINITY)) {
      return distance < 0.01 ? pinned + (x - at) : plain;
    }
    return x + (plain - x) * Math.pow(factor, 1 - distance * distance);
  }

  @Override
  public Range range() {
    return rough.range();
  }

  @Override
  public Belief onPanels() {
    return panels.get();
  }

  private Belief tabulate() {
    Belief belief = rough.onPanels();
    Grid old = belief.grid();
    double[] atoms = Arrays.copyOf(old.nodes(), old.atomCount());
    boolean isWhole = belief.support().isWhole();
    double[] borders =
        old.panels().isEmpty() && (isWhole || belief.support().fill() == Support.Fill.NOTHING)
            ? new double[0]
            : Streams.concat(
                    Arrays.stream(old.borders()),
                    knots.stream().mapToDouble(Knot::x),
                    IntStream.rangeClosed(-PANELS_PER_SIDE, PANELS_PER_SIDE)
                        .mapToDouble(k -> atScore(k * PANEL_SCORES)))
                .filter(x -> Math.abs(x) < 1e150)
                .map(x -> isWhole ? Math.floor(x) + 0.5 : x + 0.0)
                .sorted()
                .distinct()
                .toArray();
    List<Panel> pieces = new ArrayList<>();
    for (int k = 1, from = 0; k < borders.length; k++) {
      // Nodes have to differ, which they do not between borders that only rounding parts.
      if (borders[k] - borders[from] > 1e3 * Math.ulp(borders[k]) + 1e-290) {
        pieces.add(new Panel(borders[from], borders[k], PANEL_NODES, isWhole));
        from = k;
      }
    }
    Grid grid = new Grid(atoms, pieces);
    double[] values = new double[grid.size()];
    Arrays.setAll(
        values,
        i ->
            i < atoms.length
                ? between(this, Math.nextDown(atoms[i]), atoms[i])
                : density(isWhole ? Math.rint(grid.node(i)) : grid.node(i)));
    for (int p = 0; p < pieces.size(); p++) {
      Panel panel = pieces.get(p);
      double mass = between(this, panel.lower(), panel.upper());
      for (int i = 0; i < atoms.length; i++) {
        mass -= atoms[i] > panel.lower() && atoms[i] <= panel.upper() ? values[i] : 0;
      }
      int first = grid.offset(p);
      double found =
          IntStream.range(first, first + panel.size())
              .mapToDouble(i -> values[i] * grid.weight(i))
              .sum();
      for (int i = first; i < first + panel.size(); i++) {
        values[i] = Math.max(0, mass) * (found > 0 ? values[i] / found : 1 / panel.width());
      }
    }
    return new Belief(grid, values, belief.support());
  }
}

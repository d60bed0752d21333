package dev.lff.inference.internal.marginal;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.inference.internal.law.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Point masses and densities together: what the tallies of one variable come to. Immutable. */
public final class Mixed {
  /** A term with less than this share of the weight is left out. */
  private static final double NEGLIGIBLE = 1e-16;

  /** The score of the smallest probability that there is. */
  private static final double FARTHEST = 37;

  private static final double PANEL_SCORES = 0.5;
  private static final int PANELS_PER_SIDE = 15;
  private static final int PANEL_NODES = 8;

  private record Term(double weight, Density density) {}

  private final double[] atoms;
  private final double[] masses;
  private final double[] cumulative;
  private final List<Term> terms = new ArrayList<>();
  private final Range range;
  private final double quantileError;

  /** That of each region's curve, or the sharpest where it has none. */
  private final int[] smoothings;

  /** Takes, for the region around each mode, the tallies of independent shifts of its points. */
  public Mixed(List<List<Tally>> regions) {
    this(regions, region -> OptionalInt.empty());
  }

  private Mixed(List<List<Tally>> regions, IntFunction<OptionalInt> smoothing) {
    List<Tally> tallies = regions.stream().flatMap(List::stream).toList();
    tallies.forEach(Tally::settle);
    range = tallies.get(0).ruler.range();
    SortedMap<Double, Double> points = new TreeMap<>();
    tallies.forEach(
        tally -> tally.atoms.forEach((x, cell) -> points.merge(x, cell.weight, Double::sum)));
    points.values().removeIf(weight -> !(weight > 0));
    List<Term> raw = new ArrayList<>();
    normals(tallies).ifPresent(raw::add);
    double error = 0;
    smoothings = new int[regions.size()];
    for (int region = 0; region < smoothings.length; region++) {
      List<Histogram> shifts = Lists.transform(regions.get(region), tally -> tally.histogram);
      Histogram first = Histogram.sum(shifts.subList(0, shifts.size() / 2));
      Histogram second = Histogram.sum(shifts.subList(shifts.size() / 2, shifts.size()));
      double weight = first.total() + second.total();
      smoothings[region] = QuantileCurve.SHARPEST;
      if (weight > 0) {
        QuantileCurve curve =
            new QuantileCurve(
                regions.get(region).get(0).ruler, first, second, smoothing.apply(region));
        smoothings[region] = curve.smoothing();
        raw.add(new Term(weight, curve));
        error += weight * curve.error();
      }
    }
    double total =
        Vectors.sum(Doubles.toArray(points.values()))
            + raw.stream().mapToDouble(Term::weight).sum();
    raw.forEach(term -> terms.add(new Term(term.weight / total, term.density)));
    atoms = Doubles.toArray(points.keySet());
    masses = Vectors.scaled(1 / total, Doubles.toArray(points.values()));
    cumulative = masses.clone();
    Arrays.parallelPrefix(cumulative, (a, b) -> a + b);
    quantileError = error / total;
  }

  /** Returns the shape of other tallies, smoothed as this one is. */
  Mixed alike(List<List<Tally>> regions) {
    return new Mixed(regions, region -> OptionalInt.of(smoothings[region]));
  }

  /** Returns the shape of some tallies, with half the bandwidths of this one. */
  Mixed sharper(List<List<Tally>> regions) {
    return new Mixed(
        regions,
        region -> OptionalInt.of(Math.min(QuantileCurve.SHARPEST, smoothings[region] + 1)));
  }

  boolean isSharpest() {
    return Arrays.stream(smoothings).allMatch(smoothing -> smoothing == QuantileCurve.SHARPEST);
  }

  private static Optional<Term> normals(List<Tally> tallies) {
    SortedMap<Long, Tally.Cell> merged = new TreeMap<>();
    for (Tally tally : tallies) {
      tally.normals.forEach(
          (key, cell) ->
              merged
                  .computeIfAbsent(key, unused -> new Tally.Cell())
                  .add(cell.weight, cell.mean, cell.squares / cell.weight));
    }
    double total = merged.values().stream().mapToDouble(cell -> cell.weight).sum();
    List<Tally.Cell> cells =
        merged.values().stream().filter(cell -> cell.weight > NEGLIGIBLE * total).toList();
    return cells.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Term(
                total,
                new NormalMixture(
                    cells.stream().mapToDouble(cell -> cell.weight / total).toArray(),
                    cells.stream().mapToDouble(cell -> cell.mean).toArray(),
                    cells.stream()
                        .mapToDouble(cell -> Math.sqrt(cell.squares / cell.weight))
                        .toArray())));
  }

  /** Returns about how far the central quantiles may be off, in widths of the bulk. */
  public double quantileError() {
    return quantileError;
  }

  public double logDensity(double x) {
    int atom = Arrays.binarySearch(atoms, x + 0.0);
    return atom >= 0 ? Math.log(masses[atom]) : logDensityBesideAtoms(x);
  }

  private double logDensityBesideAtoms(double x) {
    double[] logs =
        terms.stream().mapToDouble(t -> Math.log(t.weight) + t.density.logDensity(x)).toArray();
    double largest = Arrays.stream(logs).max().orElse(NEGATIVE_INFINITY);
    return largest == NEGATIVE_INFINITY
        ? largest
        : largest + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
  }

  private int atomsUpTo(double x) {
    int found = Arrays.binarySearch(atoms, x + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public double cdf(double x) {
    int count = atomsUpTo(x);
    double sum = count == 0 ? 0 : cumulative[count - 1];
    return Math.min(1, sum + terms.stream().mapToDouble(t -> t.weight * t.density.cdf(x)).sum());
  }

  public double survival(double x) {
    double sum = Arrays.stream(masses, atomsUpTo(x), masses.length).sum();
    return Math.min(
        1, sum + terms.stream().mapToDouble(t -> t.weight * t.density.survival(x)).sum());
  }

  public double quantile(double p) {
    if (atoms.length == 0) {
      return atScore(Math.max(-FARTHEST, Math.min(FARTHEST, StandardNormal.quantile(p))));
    }
    double wanted = Math.max(Double.MIN_VALUE, p * (1 - 1e-14));
    double below =
        Math.nextDown(Math.min(atoms[0], terms.isEmpty() ? atoms[0] : atScore(-FARTHEST / 4)));
    double above =
        Math.max(atoms[atoms.length - 1], terms.isEmpty() ? atoms[0] : atScore(FARTHEST / 4));
    double x = bisect(below, above, at -> cdf(at) >= wanted);
    int count = atomsUpTo(x);
    return count > 0 && cdf(atoms[count - 1]) >= wanted ? atoms[count - 1] : x;
  }

  /** Returns a quantile of the densities alone. */
  private double atScore(double score) {
    double[] own = terms.stream().mapToDouble(term -> term.density.atScore(score)).toArray();
    double tail =
        StandardNormal.cdf(-Math.abs(score)) * terms.stream().mapToDouble(Term::weight).sum();
    return bisect(
        Doubles.min(own),
        Doubles.max(own),
        x ->
            score < 0
                ? terms.stream().mapToDouble(t -> t.weight * t.density.cdf(x)).sum() >= tail
                : terms.stream().mapToDouble(t -> t.weight * t.density.survival(x)).sum() <= tail);
  }

  /** Returns about the least value at which a test holds. */
  private static double bisect(double from, double to, DoublePredicate holds) {
    double below = Math.max(from, -Double.MAX_VALUE / 2);
    double above = Math.min(to, Double.MAX_VALUE / 2);
    for (double middle = 0.5 * (below + above);
        middle > below && middle < above && above - below > 1e-13 * Math.abs(middle) + 1e-200;
        middle = 0.5 * (below + above)) {
      if (holds.test(middle)) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return above;
  }

  /** Returns a grid with the point masses, and panels between the quantiles at some scores. */
  public Grid grid(double[] scores, int nodes) {
    double[] borders =
        terms.isEmpty()
            ? new double[0]
            : Arrays.stream(scores)
                .map(this::atScore)
                .filter(Double::isFinite)
                .distinct()
                .toArray();
    return new Grid(
        atoms,
        IntStream.range(1, borders.length)
            .mapToObj(k -> new Panel(borders[k - 1], borders[k], nodes, false))
            .toList());
  }

  /** Returns this distribution at the nodes of fine panels. */
  public Belief onPanels() {
    Grid grid =
        grid(
            IntStream.rangeClosed(-PANELS_PER_SIDE, PANELS_PER_SIDE)
                .mapToDouble(k -> k * PANEL_SCORES)
                .toArray(),
            PANEL_NODES);
    double[] values = new double[grid.size()];
    Arrays.setAll(
        values, i -> i < atoms.length ? masses[i] : Math.exp(logDensityBesideAtoms(grid.node(i))));
    return new Belief(
        grid,
        values,
        new Support(
            range.lower(),
            range.upper(),
            fill(),
            ImmutableSortedSet.copyOf(Doubles.asList(atoms))));
  }

  /** No point may have found the farthest values, so the range has a say in what is possible. */
  private Support.Fill fill() {
    if (!terms.isEmpty() || atoms.length == 0) {
      return Support.Fill.REALS;
    }
    if (range.lower() >= atoms[0] && range.upper() <= atoms[atoms.length - 1]) {
      return Support.Fill.NOTHING;
    }
    return atoms.length > 2 && Arrays.stream(atoms).allMatch(x -> x == Math.rint(x))
        ? Support.Fill.INTEGERS
        : Support.Fill.REALS;
  }
}

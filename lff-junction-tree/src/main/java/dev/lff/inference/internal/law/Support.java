package dev.lff.inference.internal.law;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableSortedSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A set that holds every value that a quantity can take: single points that may have probability of
 * their own, and a range of whole or real numbers.
 *
 * @param lower the least of all values, atoms too
 * @param upper the greatest
 */
public record Support(double lower, double upper, Fill fill, ImmutableSortedSet<Double> atoms) {
  /** What lies between the bounds, apart from the atoms. */
  public enum Fill {
    NOTHING,
    INTEGERS,
    REALS
  }

  public static final Support REAL_LINE = reals(NEGATIVE_INFINITY, POSITIVE_INFINITY);

  /** More points than this are treated as a range. */
  static final int MOST_ATOMS = 128;

  /** Brings the bounds and atoms to their one form. */
  public Support {
    lower = fill == Fill.INTEGERS ? Math.ceil(lower) + 0.0 : lower;
    upper = fill == Fill.INTEGERS ? Math.floor(upper) + 0.0 : upper;
    if (fill == Fill.NOTHING) {
      lower = atoms.isEmpty() ? POSITIVE_INFINITY : atoms.first();
      upper = atoms.isEmpty() ? NEGATIVE_INFINITY : atoms.last();
    }
  }

  public static Support reals(double lower, double upper) {
    return new Support(lower, upper, Fill.REALS, ImmutableSortedSet.of());
  }

  public static Support integers(double lower, double upper) {
    return new Support(lower, upper, Fill.INTEGERS, ImmutableSortedSet.of());
  }

  public static Support point(double value) {
    return new Support(value, value, Fill.NOTHING, ImmutableSortedSet.of(value + 0.0));
  }

  public static Support states(int size) {
    ImmutableSortedSet.Builder<Double> positions = ImmutableSortedSet.naturalOrder();
    for (int i = 0; i < size; i++) {
      positions.add((double) i);
    }
    return new Support(0, 0, Fill.NOTHING, positions.build());
  }

  /** Returns the support with these points, or a range that holds them if they are too many. */
  static Support of(double lower, double upper, Fill fill, DoubleStream points) {
    if (fill == Fill.REALS && lower == upper && Double.isFinite(lower)) {
      // Rounding has closed the range, which no panel could cover.
      return point(lower);
    }
    List<Double> atoms = new ArrayList<>();
    for (double point : points.filter(Double::isFinite).sorted().toArray()) {
      if (atoms.isEmpty() || !PointLaw.same(point, atoms.get(atoms.size() - 1))) {
        atoms.add(point + 0.0);
      }
    }
    boolean whole = fill != Fill.REALS && atoms.stream().allMatch(Support::isWhole);
    Fill range = whole ? Fill.INTEGERS : Fill.REALS;
    if (atoms.size() > MOST_ATOMS) {
      return new Support(lower, upper, range, ImmutableSortedSet.of());
    }
    return fill == Fill.INTEGERS && whole
        ? integers(lower, upper)
        : new Support(
            lower, upper, fill == Fill.NOTHING ? fill : range, ImmutableSortedSet.copyOf(atoms));
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  /** Returns whether every value is a whole number. */
  public boolean isWhole() {
    return fill != Fill.REALS && atoms.stream().allMatch(Support::isWhole);
  }

  public boolean isEmpty() {
    return lower > upper;
  }

  /** Returns how many nodes it takes, if a range takes at most the given number. */
  public double typicalSize(int range) {
    return switch (fill) {
      case NOTHING -> Math.max(1, atoms.size());
      case INTEGERS -> Math.max(1, Math.min(range, upper - lower + 1));
      case REALS -> range + atoms.size();
    };
  }

  /** Returns whether the value may have a probability of its own. */
  public boolean hasAtom(double value) {
    return fill == Fill.INTEGERS
        ? isWhole(value) && value >= lower && value <= upper
        : atoms.stream().anyMatch(atom -> PointLaw.same(atom, value));
  }

  public DoubleStream points() {
    return atoms.stream().mapToDouble(Double::doubleValue);
  }

  public Support union(Support other) {
    if (equals(other)) {
      return this;
    }
    return of(
        Math.min(lower, other.lower),
        Math.max(upper, other.upper),
        fill.compareTo(other.fill) > 0 ? fill : other.fill,
        DoubleStream.concat(points(), other.points()));
  }

  /** Returns the part within inclusive bounds. */
  Support within(double from, double to) {
    ImmutableSortedSet<Double> kept =
        from <= to ? atoms.subSet(from, true, to, true) : ImmutableSortedSet.of();
    return part(Math.max(lower, from), Math.min(upper, to), kept);
  }

  /** Returns the part strictly between two bounds. */
  public Support between(double above, double below) {
    ImmutableSortedSet<Double> kept =
        atoms.stream()
            .filter(x -> x > above && x < below)
            .filter(x -> !PointLaw.same(x, above) && !PointLaw.same(x, below))
            .collect(ImmutableSortedSet.toImmutableSortedSet(Comparator.naturalOrder()));
    return fill == Fill.INTEGERS
        ? part(Math.max(lower, Math.floor(above) + 1), Math.min(upper, Math.ceil(below) - 1), kept)
        : part(Math.max(lower, above), Math.min(upper, below), kept);
  }

  private Support part(double from, double to, ImmutableSortedSet<Double> kept) {
    return new Support(from, to, fill == Fill.REALS && from >= to ? Fill.NOTHING : fill, kept);
  }
}

package dev.lff.inference.internal.refine;

import com.google.common.math.Stats;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.law.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The first grid of a variable, and the sizes of panels. All are empirical.
 *
 * @param variables how many variables with a range share the tolerance
 */
record Layout(double tolerance, int variables) {
  /** A count with no more values than this gets a node for each. */
  private static final int MOST_EXACT = 48;

  /** Each panel of a long tail ends this many times as far from the centre as it starts. */
  static final double TAIL_RATIO = 3.5;

  /** Half of at least this many typical values, within this share of a panel, are a crowd. */
  private static final int FEWEST_CROWDED = 12;

  private static final double CROWDED = 0.03;

  /** A density on a smaller scale than this would overflow. */
  private static final double LEAST_SPREAD = 1e-280;

  Layout {
    variables = Math.max(4, variables);
  }

  /** Returns the mass that may be cut off one tail. The losses of all variables add up. */
  double tailMass() {
    return 0.6 * tolerance / variables;
  }

  /** Returns how many standard deviations of a normal density its central panel covers. */
  private double centralReach() {
    return 1.8 + 0.35 * digits();
  }

  private double digits() {
    return Math.max(1, Math.min(8, -Math.log10(tolerance)));
  }

  /** Returns the nodes of a panel that is split off where there is mass. */
  int order() {
    return (int) Math.round(2 + 1.5 * digits());
  }

  /** Returns the nodes of a panel in a tail. */
  int tailOrder() {
    return (int) Math.max(4, Math.round(1 + digits()));
  }

  /** Returns the nodes that a nearly normal variable ends up with. */
  int typicalSize() {
    return (int) Math.round(7.5 * digits());
  }

  /** Returns how many standard deviations of a normal density a grid must cover. */
  double normalTail() {
    return Math.sqrt(2 * Math.log(15 / Math.max(1e-14, tailMass())));
  }

  /**
   * Returns the smallest grid that suits a nearly normal density, if the support has room for it.
   */
  Optional<List<Panel>> bell(double mean, double deviation, Ends ends) {
    double outer = normalTail() * deviation;
    double inner = centralReach() * deviation;
    if (mean - outer < ends.lower()
        || mean + outer > ends.upper()
        || deviation < 1e-9 * Math.abs(mean)) {
      return Optional.empty();
    }
    return Optional.of(
        List.of(
            new Panel(mean - outer, mean - inner, tailOrder(), false),
            new Panel(mean - inner, mean + inner, centralOrder(), false),
            new Panel(mean + inner, mean + outer, tailOrder(), false)));
  }

  private int centralOrder() {
    return (int) Math.min(16, Math.round(2 + 2.5 * digits()));
  }

  /**
   * Returns a grid for a variable of which these, in rising order, are typical values, unless
   * doubles cannot hold one.
   */
  Optional<Placement> place(Support support, double[] typical, double lowest, double highest) {
    double[] atoms = support.points().toArray();
    double centre = typical[typical.length / 2];
    double left = centre - typical[(int) (0.16 * typical.length)];
    double right = typical[(int) (0.84 * typical.length)] - centre;
    boolean whole = support.fill() == Support.Fill.INTEGERS;
    double spread = Math.max(whole ? 1 : 0, Math.max(left, right));
    // A bulk that rounding cannot tell from a point gives no scale.
    double least = Math.max(1e-12 * Math.abs(centre), LEAST_SPREAD);
    if (!(spread > least)) {
      spread =
          highest - lowest > 6 * least
              ? (highest - lowest) / 6
              : Math.max(1e-3 * Math.abs(centre), 1e-3);
    }
    if (support.fill() == Support.Fill.NOTHING) {
      return Optional.of(new Placement(new Grid(atoms, List.of()), centre, spread));
    }
    Stats stats = Stats.of(typical);
    double deviation = stats.populationStandardDeviation();
    boolean bell =
        !whole
            && deviation > least
            && Math.max(highest - centre, centre - lowest) < 6 * deviation
            && Math.abs(left - right) < 0.5 * deviation
            && Math.abs(left + right - 2 * deviation) < 0.3 * deviation;
    Optional<List<Panel>> smallest =
        bell ? bell(stats.mean(), 1.03 * deviation, Ends.of(support)) : Optional.empty();
    if (smallest.isPresent()) {
      return Optional.of(new Placement(new Grid(atoms, smallest.get()), centre, spread));
    }
    Panel kind = new Panel(-0.5, 0.5, 1, whole);
    NavigableSet<Double> borders = new TreeSet<>();
    Ends ends = Ends.of(support);
    outwards(
        centre,
        -Math.max(left, 0.5 * spread),
        Math.min(centre + 0.75 * (lowest - centre), typical[0]),
        ends.lower(),
        kind,
        borders);
    outwards(
        centre,
        Math.max(right, 0.5 * spread),
        Math.max(centre + 0.75 * (highest - centre), typical[typical.length - 1]),
        ends.upper(),
        kind,
        borders);
    if (!(borders.last() - borders.first() > 0
        && Math.max(-borders.first(), borders.last())
            < (whole ? Side.FARTHEST_WHOLE : Double.MAX_VALUE / 4))) {
      return Optional.empty();
    }
    for (double from : List.copyOf(borders.headSet(borders.last()))) {
      grade(typical, from, borders.ceiling(Math.nextUp(from)), kind, borders);
    }
    return Optional.of(
        new Placement(new Grid(atoms, panels(borders, centre, kind)), centre, spread));
  }

  private void outwards(
      double centre, double spread, double farthest, double end, Panel kind, Set<Double> borders) {
    double normalTail = normalTail();
    double needed = Math.max(normalTail, (farthest - centre) / spread);
    double room = (end - centre) / spread;
    double distance = centralReach();
    while (1.3 * distance < room) {
      borders.add(kind.border(centre + distance * spread));
      if (distance >= needed
          || (distance >= normalTail && Math.abs(distance * spread) > Side.FARTHEST)) {
        return;
      }
      distance = distance < normalTail ? Math.min(needed, 1.5 * normalTail) : distance * TAIL_RATIO;
    }
    borders.add(end);
  }

  /** Cuts an interval again and again if its typical values crowd into one corner of it. */
  private static void grade(
      double[] typical, double from, double to, Panel kind, Set<Double> borders) {
    double[] inside = Arrays.stream(typical).filter(x -> x > from && x < to).toArray();
    if (inside.length < FEWEST_CROWDED) {
      return;
    }
    double median = inside[inside.length / 2];
    double cut = kind.border(median - from < to - median ? 2 * median - from : 2 * median - to);
    if (Math.min(median - from, to - median) < CROWDED * (to - from)
        && Math.min(cut - from, to - cut) > (kind.isWhole() ? 0 : Panel.leastWidth(cut))) {
      borders.add(cut);
      grade(typical, from, cut, kind, borders);
      grade(typical, cut, to, kind, borders);
    }
  }

  private List<Panel> panels(NavigableSet<Double> borders, double centre, Panel kind) {
    List<Panel> panels = new ArrayList<>();
    if (kind.isWhole() && borders.last() - borders.first() <= MOST_EXACT) {
      for (double from = borders.first(); from < borders.last(); from += 12) {
        panels.add(kind.resized(from, Math.min(from + 12, borders.last()), 12));
      }
      return panels;
    }
    double from = borders.first();
    for (double to : borders.tailSet(from, false)) {
      boolean central = from <= centre && centre <= to;
      panels.add(kind.resized(from, to, central ? centralOrder() : tailOrder()));
      from = to;
    }
    return panels;
  }
}

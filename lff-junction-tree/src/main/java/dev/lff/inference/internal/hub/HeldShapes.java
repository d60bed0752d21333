package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.inference.internal.marginal.Mixed;
import dev.lff.inference.internal.marginal.Replicates;
import dev.lff.inference.internal.marginal.Tally;
import dev.lff.inference.internal.plan.Plan;
import dev.lff.inference.internal.refine.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The shapes and the rare probabilities of a query that holds its tails. It adds points for as long
 * as that is cheaper than to give each tail that is still off a query of its own. Immutable.
 */
public final class HeldShapes {
  private static final double ALLOWED = Settings.TAIL_TOLERANCE;

  /** Shifts can agree by luck unless about this many of their points count for a tail. */
  private static final double WITNESSES = 50;

  /** The error falls about as this power of the points; empirical. */
  private static final double RATE = 0.65;

  /** The queries that settle one tail cost about as much as this many points; empirical. */
  private static final double OWN_QUERIES = 60_000;

  /** An interval for a function of the hub is a jump in its density, which costs this much more. */
  private static final double WITH_JUMP = 30;

  private static final int MOST_POINTS = 1 << 17;

  /**
   * The relative error of one tail, by the spread of the shifts and by the want of points in it.
   */
  private record Doubt(double spread, double scarcity) {
    double after(double growth) {
      double error = Math.max(spread * Math.pow(growth, -RATE), scarcity / growth);
      return Double.isNaN(error) ? POSITIVE_INFINITY : error;
    }
  }

  /** What is known of one slot: a shape with a doubt for each level, or a probability with one. */
  private record Reading(Optional<Mixed> shape, double probability, List<Doubt> doubts) {
    boolean isHeld() {
      return doubts.stream().allMatch(doubt -> doubt.after(1) <= ALLOWED);
    }
  }

  private final HubSolution solution;
  private final Plan plan;
  private final List<Double> levels;
  private final Map<Integer, Reading> readings = new HashMap<>();

  /** The slots of the targets that are functions of other variables. */
  private final Set<Integer> functions = new HashSet<>();

  /** Stops adding points at the deadline. */
  public HeldShapes(
      HubSolution solution,
      List<Double> levels,
      Predicate<Variable> isFunction,
      Deadline deadline) {
    this.solution = solution;
    this.levels = levels;
    plan = solution.plan();
    Maps.filterKeys(plan.slots(), isFunction::test)
        .values()
        .forEach(own -> functions.addAll(Ints.asList(own)));
    List<Integer> open =
        plan.slots().values().stream()
            .flatMapToInt(Arrays::stream)
            .distinct()
            .filter(
                slot ->
                    !plan.isProbability(slot)
                        || !(solution.error() <= ALLOWED * solution.mean(slot)))
            .boxed()
            .toList();
    if (open.isEmpty()) {
      return;
    }
    int size =
        plan.hasExactShapes()
            ? 1
            : Math.max(2 * (int) WITNESSES + 50, Shapes.points(solution, open, 0) / 4);
    Optional<Map<Integer, Reading>> found = Optional.of(read(open, size));
    while (found.isPresent()) {
      readings.putAll(found.get());
      List<Integer> missed = open.stream().filter(slot -> !reading(slot).isHeld()).toList();
      int more = nextSize(missed, size);
      found = more > size ? deadline.attempt(() -> read(missed, more)) : Optional.empty();
      size = more;
    }
    solution.integrand.release();
  }

  private Reading reading(int slot) {
    return requireNonNull(readings.get(slot));
  }

  /** Returns the points of each shift that promise the least work in all, or 0 if none do. */
  private int nextSize(List<Integer> missed, int size) {
    if (plan.hasExactShapes()) {
      return 0;
    }
    int best = 0;
    double least = ownQueries(missed, 1);
    for (int growth = 2; growth * size <= MOST_POINTS; growth *= 2) {
      double work = (double) Pass.REPLICATES * growth * size + ownQueries(missed, growth);
      if (work < least) {
        least = work;
        best = growth * size;
      }
    }
    return best;
  }

  /** Returns the cost of the tails that would still be off with so many times the points. */
  private double ownQueries(List<Integer> slots, double growth) {
    return slots.stream()
        .mapToDouble(
            slot ->
                OWN_QUERIES
                    * (functions.contains(slot) ? WITH_JUMP : 1)
                    * (double)
                        reading(slot).doubts().stream()
                            .filter(doubt -> doubt.after(growth) > ALLOWED)
                            .count())
        .sum();
  }

  private Map<Integer, Reading> read(List<Integer> slots, int size) {
    double farthest =
        levels.stream().mapToDouble(p -> Math.abs(StandardNormal.quantile(p))).max().orElse(0);
    List<List<Tallies>> regions =
        Shapes.tally(solution, slots, Pass.REPLICATES, region -> size, farthest);
    Reading[] found = new Reading[slots.size()];
    Parallel.forEach(
        found.length,
        POSITIVE_INFINITY,
        k -> {
          int slot = slots.get(k);
          found[k] =
              plan.isProbability(slot)
                  ? ofState(regions, slot, size)
                  : ofNumber(regions, slot, size);
        });
    return IntStream.range(0, found.length)
        .boxed()
        .collect(Collectors.toMap(slots::get, k -> found[k]));
  }

  private Reading ofNumber(List<List<Tallies>> regions, int slot, int size) {
    Replicates replicates = Replicates.of(Tallies.of(regions, slot), levels, ALLOWED);
    Mixed shape = replicates.shape();
    Range range = plan.readouts().get(slot).range();
    List<Doubt> doubts = new ArrayList<>();
    for (double level : levels) {
      double x = shape.quantile(level);
      double p = level < 0.5 ? shape.cdf(Math.nextDown(x)) : shape.survival(x);
      boolean isEmpty = level < 0.5 ? x <= range.lower() : x >= range.upper();
      double scarcity =
          plan.hasExactShapes()
              ? (p == 0 ? 0 : Tallies.NEGLIGIBLE / p)
              : ALLOWED * WITNESSES / (p * size * Pass.REPLICATES);
      doubts.add(
          isEmpty && shape.cdf(x) > shape.cdf(Math.nextDown(x))
              ? new Doubt(0, 0)
              : new Doubt(
                  requireNonNull(replicates.errors().get(level)) + Tally.MERGING_ERROR, scarcity));
    }
    return new Reading(Optional.of(shape), Double.NaN, doubts);
  }

  private Reading ofState(List<List<Tallies>> regions, int slot, int size) {
    double[] estimates = new double[Pass.REPLICATES];
    double squares = 0;
    for (int r = 0; r < estimates.length; r++) {
      double weight = 0;
      for (List<Tallies> shifts : regions) {
        estimates[r] += shifts.get(r).sum(slot);
        squares += shifts.get(r).squares(slot);
        weight += shifts.get(r).weight();
      }
      estimates[r] /= weight;
    }
    double mass = regions.stream().flatMap(List::stream).mapToDouble(Tallies::weight).sum();
    double p = Math.max(0, Stats.meanOf(estimates));
    double held = Math.max(p, Settings.LEAST_HELD);
    // Every point knows something of a smooth probability, but of a jump only one beyond it does.
    double witnesses =
        plan.isExact()
            ? POSITIVE_INFINITY
            : !isSmooth(slot)
                ? p * size * Pass.REPLICATES
                : squares > 0 ? Math.pow(p * mass, 2) / squares * (held / p) : POSITIVE_INFINITY;
    Doubt doubt = new Doubt(Replicates.spread(estimates) / held, ALLOWED * WITNESSES / witnesses);
    return new Reading(Optional.empty(), p, List.of(doubt));
  }

  private boolean isSmooth(int slot) {
    return plan.density().isSmooth()
        && plan.readouts().get(slot).formulas().stream()
            .allMatch(f -> f.isSmooth() || !f.dependsOn(input -> !plan.density().hasStates(input)));
  }

  public Mixed shape(int slot) {
    return reading(slot).shape().orElseThrow();
  }

  public double probability(int slot) {
    return readings.containsKey(slot) ? reading(slot).probability() : solution.mean(slot);
  }

  /** Returns the relative error of a probability. */
  public double error(int slot) {
    return readings.containsKey(slot)
        ? reading(slot).doubts().get(0).after(1)
        : solution.error() / solution.mean(slot);
  }

  /** Returns the relative error of the probability beyond the quantile at one of the levels. */
  public double error(int slot, double level) {
    return reading(slot).doubts().get(levels.indexOf(level)).after(1);
  }
}

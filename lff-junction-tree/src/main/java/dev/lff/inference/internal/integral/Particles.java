package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.score.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A population of points that is led from the prior to where the evidence holds, and on to the rare
 * side of a margin. Inequalities are reached by subset simulation (Au and Beck 2001), likelihoods
 * by tempering (Del Moral, Doucet and Jasra 2006), and points move as in Papaioannou et al. (2015).
 */
final class Particles {
  private static final int COUNT = 512;

  /** Fewer do for a search from a population that is in place. */
  private static final int SEARCHERS = 160;

  private static final int FEWEST = 40;
  private static final int LEAPS = 2000;
  private static final int MOST_FOR_LEAPS = 12;
  private static final int MOVES = 4;
  private static final double SURVIVING = 0.15;
  private static final int MOST_STAGES = 400;
  private static final int MOST_STALLS = 3;

  /** A side that fewer points are on is rare. */
  private static final int FEW = 6;

  /** The first figure of a point is the evidence's margin, and the others are those searched. */
  private static final class Point {
    final double[] z;
    double logLikelihood = NEGATIVE_INFINITY;
    double[] margins = {};

    Point(double[] z) {
      this.z = z;
    }

    double margin(int position) {
      return margins.length == 0 ? NEGATIVE_INFINITY : margins[position + 1];
    }
  }

  private final Evaluator evaluator;
  private final SplittableRandom random = new SplittableRandom(1);
  private List<Point> points = new ArrayList<>();
  private Predicate<Point> allowed = point -> true;
  private double temper;
  private double stride = 0.8;
  private double logMass;
  private long evaluations;
  private double mostEvaluations = POSITIVE_INFINITY;

  private Particles(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** Draws from the prior. Its search for the evidence may take about some nanoseconds. */
  Particles(Branch branch, int[] coordinates, double work) {
    this(evaluator(branch, coordinates, List.of()));
    mostEvaluations = work / evaluator.cost();
    for (int i = 0; i < Math.max(FEWEST, Math.min(COUNT, mostEvaluations / FEWEST)); i++) {
      points.add(evaluate(random.doubles(coordinates.length).map(Scores::of).toArray()));
    }
  }

  private static Evaluator evaluator(Branch branch, int[] coordinates, List<Formula> margins) {
    Circuit circuit = branch.circuit();
    Formula overlap = Watch.overlap(circuit, branch.logWeight()).orElse(circuit.constant(0));
    Branch smooth = branch.withLogWeight(Watch.withoutConditions(circuit, branch.logWeight()));
    List<Formula> figures = Lists.asList(overlap, margins.toArray(Formula[]::new));
    return new Evaluator(Integrand.atPoints(smooth, figures, coordinates), coordinates.length, 1);
  }

  /** Returns the same points, ready to search some margins. */
  Particles watching(Branch branch, int[] coordinates, List<Formula> margins) {
    Particles other = new Particles(evaluator(branch, coordinates, margins));
    points.forEach(point -> other.points.add(other.evaluate(point.z)));
    other.allowed = allowed;
    other.temper = temper;
    return other;
  }

  private Point evaluate(double[] z) {
    evaluations++;
    Point point = new Point(z);
    evaluator.at(
        z,
        part -> {
          if (part.scale > point.logLikelihood) {
            point.logLikelihood = part.scale;
            point.margins = part.values.clone();
          }
        });
    return point;
  }

  long evaluations() {
    return evaluations;
  }

  private double[] logWeights() {
    return points.stream()
        .mapToDouble(p -> p.margin(0) >= 0 ? p.logLikelihood : NEGATIVE_INFINITY)
        .toArray();
  }

  /** Returns what the prior's points make of the log evidence. */
  double pilotLogEvidence() {
    return Arrays.stream(logWeights()).reduce(NEGATIVE_INFINITY, Scores::logSum)
        - Math.log(points.size());
  }

  /** Returns the effective share of the prior's points. */
  double pilotEfficiency() {
    return efficiency(weights(logWeights(), 1));
  }

  private static double[] weights(double[] logs, double power) {
    double largest = Doubles.max(logs);
    return Arrays.stream(logs)
        .map(log -> log > NEGATIVE_INFINITY ? Math.exp(power * (log - largest)) : 0)
        .toArray();
  }

  private static double efficiency(double[] weights) {
    return Math.pow(Vectors.sum(weights), 2)
        / (Vectors.dot(weights, weights) + Double.MIN_NORMAL)
        / weights.length;
  }

  /**
   * Moves to the posterior. Returns false if it finds none, or none with more than some log mass.
   */
  boolean enterEvidence(double least) {
    double likeliest =
        points.stream().mapToDouble(point -> point.logLikelihood).max().orElseThrow();
    if (!climb(point -> point.margin(0), least == NEGATIVE_INFINITY ? least : least - likeliest)) {
      return false;
    }
    for (int stage = 0;
        temper < 1 && stage < MOST_STAGES && (stage == 0 || evaluations < mostEvaluations);
        stage++) {
      double[] logs = logWeights();
      double step = 1 - temper;
      while (efficiency(weights(logs, step)) < 2 * SURVIVING && step > Double.MIN_NORMAL) {
        step *= 0.5;
      }
      temper = step == 1 - temper ? 1 : temper + step;
      if (Doubles.min(logs) < Doubles.max(logs)) {
        resample(weights(logs, step));
      }
    }
    return true;
  }

  /** Returns whether hardly any point is on one side of a margin, counted from 1. */
  boolean isRare(int margin, int side) {
    return points.stream().filter(point -> side * point.margin(margin) > 0).count() < FEW;
  }

  /** Returns points on one side of a margin, unless that has less than some log probability. */
  Optional<Particles> beyond(int margin, int side, double least) {
    Particles search = new Particles(evaluator);
    search.points.addAll(points.stream().filter(p -> p.margins.length > 0).toList());
    search.allowed = allowed;
    search.temper = temper;
    Collections.shuffle(search.points, new Random(margin));
    search.points = search.points.subList(0, Math.min(SEARCHERS, search.points.size()));
    ToDoubleFunction<Point> height =
        p -> p.margins.length == 0 ? NEGATIVE_INFINITY : side * p.margin(margin) - Double.MIN_VALUE;
    boolean found = !search.points.isEmpty() && search.climb(height, least);
    if (!found && !search.points.isEmpty() && search.logMass > least) {
      found = search.leap(allowed.and(point -> height.applyAsDouble(point) >= 0));
    }
    evaluations += search.evaluations;
    return found ? Optional.of(search) : Optional.empty();
  }

  /**
   * Where a margin is flat, points from a much wider prior may land in a region, and then sink in.
   */
  private boolean leap(Predicate<Point> region) {
    int size = points.get(0).z.length;
    List<Point> landed = new ArrayList<>();
    for (int i = 0; i < LEAPS && size <= MOST_FOR_LEAPS; i++) {
      double width = 2 + 3.0 * i / LEAPS;
      Point point = evaluate(random.doubles(size).map(u -> width * Scores.of(u)).toArray());
      if (region.test(point)) {
        landed.add(point);
      }
    }
    if (landed.isEmpty()) {
      return false;
    }
    points = Lists.newArrayList(Iterables.limit(Iterables.cycle(landed), SEARCHERS));
    allowed = region;
    stride = 0.3;
    for (int round = 0; round < 8 * MOVES; round++) {
      move();
    }
    return true;
  }

  /** Raises a level until all points have a height of at least 0. */
  private boolean climb(ToDoubleFunction<Point> height, double least) {
    Predicate<Point> before = allowed;
    for (int stage = 0, stalls = 0;
        stage < MOST_STAGES
            && stalls < MOST_STALLS
            && logMass > least
            && (stage == 0 || evaluations < mostEvaluations);
        stage++) {
      double[] heights = points.stream().mapToDouble(height).toArray();
      double[] sorted = Arrays.stream(heights).sorted().toArray();
      int rank = (int) ((1 - SURVIVING) * sorted.length);
      while (rank + 1 < sorted.length && sorted[rank] == sorted[0]) {
        rank++;
      }
      double level = Math.min(0, sorted[rank]);
      double[] kept = Arrays.stream(heights).map(h -> h >= level ? 1 : 0).toArray();
      boolean isStalled = level < 0 && !(sorted[sorted.length - 1] - sorted[0] > -1e-6 * level);
      stalls = isStalled ? stalls + 1 : 0;
      logMass += Math.log(Vectors.sum(kept) / kept.length);
      allowed = before.and(point -> height.applyAsDouble(point) >= level);
      if (level < 0 || Doubles.min(kept) == 0) {
        resample(kept);
      }
      if (level == 0) {
        return true;
      }
    }
    return false;
  }

  /** Systematic resampling, and moves that part the copies. */
  private void resample(double[] weights) {

    double spacing = Vectors.sum(weights) / weights.length;
    List<Point> chosen = new ArrayList<>();
    double rest = spacing * random.nextDouble();
    for (int i = 0; i < weights.length; i++) {
      for (rest -= weights[i]; rest < 0; rest += spacing) {
        chosen.add(points.get(i));
      }
    }
    points = chosen;
    for (int round = 0; round < MOVES; round++) {
      move();
    }
  }

  private void move() {
    double[] steps = new double[points.get(0).z.length];
    for (int k = 0; k < steps.length; k++) {
      StatsAccumulator spread = new StatsAccumulator();
      for (Point point : points) {
        spread.add(point.z[k]);
      }
      steps[k] =
          Math.min(
              1,
              stride
                  * (spread.populationStandardDeviation()
                      + 1e-9
                      + (spread.min() == spread.max() ? 0.3 : 0)));
    }
    int accepted = 0;
    for (int i = 0; i < points.size(); i++) {
      Point old = points.get(i);
      double[] z = new double[steps.length];
      Arrays.setAll(
          z,
          k ->
              Math.sqrt(1 - steps[k] * steps[k]) * old.z[k]
                  + steps[k] * Scores.of(random.nextDouble()));
      Point next = evaluate(z);
      if (allowed.test(next)
          && (temper == 0
              || Math.log(random.nextDouble())
                  < temper * (next.logLikelihood - old.logLikelihood))) {
        points.set(i, next);
        accepted++;
      }
    }
    stride = Math.min(3, stride * Math.exp(2 * ((double) accepted / points.size() - 0.4)));
  }

  /** Returns components that cover the points. */
  List<Proposal.Component> components() {
    return new Clusters(
            points.stream().map(point -> point.z).toList(), Vectors.ones(points.size()), 0.3)
        .fit();
  }
}

package dev.lff.inference.internal.hub;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import dev.lff.inference.internal.cubature.LogFunction;
import dev.lff.inference.internal.cubature.Proposal;
import dev.lff.inference.internal.form.Resolution;
import dev.lff.inference.internal.law.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What lies along the ridges of a region, to far beyond its points. Points that agree cannot show
 * what none of them reaches: a long thin tail that holds a variance, or a moment that does not
 * exist. Immutable.
 */
final class Tails {
  private static final double FARTHEST = 1e5;

  /**
   * A stretch gets more points if it holds this many times a normal's share, and this many
   * tolerances.
   */
  private static final double EXCESSIVE = 3;

  private static final double SLIGHT = 0.03;

  /**
   * Points follow this power of what each stretch holds, and their term is no narrower than this.
   */
  private static final double FLATTENING = 0.33;

  private static final double NARROWEST = 0.6;

  /** Their weight beside the main term's, if it holds a whole standard deviation; empirical. */
  private static final double WEIGHT = 1;

  /** A ridge ends where all that it adds is this small and still falling, as a logarithm. */
  private static final double DEAD = -36;

  /**
   * A moment's integrand, for each factor of distance, that falls by less than this has no
   * integral.
   */
  private static final double LEAST_FALL = 0.02;

  /**
   * It must do so over this factor of distance, or it may only be climbing to a wall or another
   * mode.
   */
  private static final double LEAST_SPAN = 7;

  /**
   * A moment counts as finite if its integrand first falls this low, as a logarithm. A Weibull
   * variable whose shape might be 0.001 has no mean, but no one would want to be told so.
   */
  private static final double VANISHED = -20;

  /** Logarithms at one distance: what each slot's mean and spread gain there, and last the mass. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Station(double distance, double[] logs) {}

  /** What the stretch between two stations adds to the figure that it changes most. */
  private record Stretch(double from, double to, Figures.Miss miss) {
    /** Returns what it would add to the standard deviation of a normal. */
    double ofNormal() {
      return 0.5
          * (from * StandardNormal.density(from)
              - to * StandardNormal.density(to)
              + StandardNormal.cdf(-from)
              - StandardNormal.cdf(-to));
    }
  }

  private final boolean isClose;
  private final int[] finiteMoments;
  private final List<List<Stretch>> sides = new ArrayList<>();

  /** Takes the figures of this region alone, and whether to start nearer and take shorter steps. */
  Tails(
      Integrand integrand, Resolution resolution, Region region, Figures figures, boolean closely) {
    isClose = closely;
    int slots = integrand.plan.readouts().size();
    finiteMoments = IntStream.range(0, slots).map(figures::finiteMoments).toArray();
    List<List<Station>> paths = new Survey(integrand, resolution, region, figures).run(closely);
    paths.forEach(this::judge);
    paths.forEach(path -> sides.add(stretches(path)));
  }

  boolean isClose() {
    return isClose;
  }

  /** Returns how many of a slot's mean and variance exist. */
  int finiteMoments(int slot) {
    return finiteMoments[slot];
  }

  /** Returns what lies beyond the reach of so many points. */
  Figures.Miss beyond(Proposal proposal, double points) {
    Figures.Miss worst = Figures.Miss.NONE;
    double sum = 0;
    for (int side = 0; side < sides.size(); side++) {
      double reach = proposal.reach(side / 2, side % 2 == 0 ? -1 : 1, points);
      for (Stretch stretch : sides.get(side)) {
        if (stretch.from >= reach / 1.2) {
          worst = worst.or(stretch.miss);
          sum += stretch.miss.size();
        }
      }
    }
    return new Figures.Miss(sum, worst.slot());
  }

  /**
   * Returns points for a region, with more of them wherever a stretch holds more than a normal one.
   */
  Proposal proposal(double tolerance) {
    int size = sides.size() / 2;
    Proposal proposal = Proposal.of(size);
    for (int axis = 0; axis < size; axis++) {
      List<Proposal.Term> terms =
          Stream.concat(
                  term(sides.get(2 * axis), -1, tolerance).stream(),
                  term(sides.get(2 * axis + 1), 1, tolerance).stream())
              .toList();
      proposal = terms.isEmpty() ? proposal : proposal.with(axis, terms);
    }
    return proposal;
  }

  /** One broad term serves a whole side, since a lattice needs a smooth map. */
  private static Optional<Proposal.Term> term(List<Stretch> side, int sign, double tolerance) {
    double total = 0;
    double first = 0;
    double second = 0;
    double largest = 0;
    for (Stretch stretch : side) {
      double excess = Math.min(1, stretch.miss.size() - EXCESSIVE * stretch.ofNormal());
      double weight = excess > SLIGHT * tolerance ? Math.pow(excess, FLATTENING) : 0;
      largest = Math.max(largest, weight);
      total += weight;
      first += weight * 0.5 * (stretch.from + stretch.to);
      second +=
          weight
              * (stretch.from * stretch.from + stretch.from * stretch.to + stretch.to * stretch.to)
              / 3;
    }
    double centre = first / total;
    double scale = Math.max(NARROWEST, 0.7 * Math.sqrt(second / total - centre * centre));
    return total > 0
        ? Optional.of(new Proposal.Term(WEIGHT * largest, sign * centre, scale))
        : Optional.empty();
  }

  /**
   * Finds the moments whose integrands never die away. One that vanishes first is cut off there.
   */
  private void judge(List<Station> path) {
    for (int figure = 0; figure < 2 * finiteMoments.length; figure++) {
      int last = -1;
      double ceiling = POSITIVE_INFINITY;
      while (last + 1 < path.size() && path.get(last + 1).logs[figure] < ceiling) {
        double log = path.get(++last).logs[figure];
        ceiling = log > NEGATIVE_INFINITY ? Math.min(ceiling, log + Figures.OVERFLOWING) : ceiling;
      }
      int lowest = last;
      while (lowest > 0
          && perFactor(path.get(lowest), figure)
              > perFactor(path.get(lowest - 1), figure) - LEAST_FALL) {
        lowest--;
      }
      if (last < 0) {
        continue;
      }
      boolean overflows = last + 1 < path.size() && path.get(last + 1).logs[figure] >= ceiling;
      // A spread that diverges makes the unit huge, so the fall must show along the ridge itself.
      if (!(perFactor(path.get(lowest), figure)
          > Math.min(VANISHED, perFactor(path.get(0), figure) + 0.5 * VANISHED))) {
        for (Station station : path.subList(lowest + 1, path.size())) {
          station.logs[figure] = NEGATIVE_INFINITY;
        }
      } else if (overflows || path.get(last).distance >= LEAST_SPAN * path.get(lowest).distance) {
        finiteMoments[figure / 2] = Math.min(finiteMoments[figure / 2], figure % 2);
      }
    }
  }

  private static double perFactor(Station station, int figure) {
    return station.logs[figure] + Math.log(station.distance);
  }

  private List<Stretch> stretches(List<Station> path) {
    List<Stretch> stretches = new ArrayList<>();
    int mass = 2 * finiteMoments.length;
    for (int i = 1; i < path.size(); i++) {
      Station from = path.get(i - 1);
      Station to = path.get(i);
      Figures.Miss worst = Figures.Miss.NONE;
      for (int figure = 0; figure <= mass; figure++) {
        double fall = Math.abs(from.logs[figure] - to.logs[figure]);
        if (fall < POSITIVE_INFINITY
            && (figure == mass || figure % 2 < finiteMoments[figure / 2])) {
          double share = fall < 1e-6 ? 1 : -Math.expm1(-fall) / fall;
          double size =
              Math.exp(Math.max(from.logs[figure], to.logs[figure]))
                  * share
                  * (to.distance - from.distance);
          worst = worst.or(new Figures.Miss(size, figure == mass ? -1 : figure / 2));
        }
      }
      stretches.add(new Stretch(from.distance, to.distance, worst));
    }
    return stretches;
  }

  /** Follows all ridges side by side. */
  private record Survey(
      Integrand integrand, Resolution resolution, Region region, Figures figures) {
    List<List<Station>> run(boolean closely) {
      int size = region.dimensions();
      Map<Ridge, List<Station>> paths = new LinkedHashMap<>();
      IntStream.range(0, 2 * size)
          .forEach(side -> paths.put(new Ridge(size, side, closely), new ArrayList<>()));
      LogFunction density = region.inScores(integrand.logDensity(resolution, 0.5));
      for (List<Ridge> open = List.copyOf(paths.keySet()); !open.isEmpty(); ) {
        Ridge.advance(open, density);
        List<Station> stations = visit(open);
        List<Ridge> alive = new ArrayList<>();
        for (int r = 0; r < open.size(); r++) {
          Station station = stations.get(r);
          List<Station> path = requireNonNull(paths.get(open.get(r)));
          if (Double.isFinite(station.logs[station.logs.length - 1])) {
            path.add(station);
            if (station.distance < FARTHEST && !isDead(station)) {
              alive.add(open.get(r));
            }
          }
        }
        open = alive;
      }
      return List.copyOf(paths.values());
    }

    private static boolean isDead(Station station) {
      return Arrays.stream(station.logs).noneMatch(log -> log > DEAD && log < POSITIVE_INFINITY);
    }

    private List<Station> visit(List<Ridge> ridges) {
      List<double[]> points = ridges.stream().map(ridge -> ridge.scores().clone()).toList();
      double[] offsets = new double[points.size()];
      Arrays.setAll(
          offsets,
          r ->
              region.map(ridges.get(r).scores(), points.get(r))
                  + ridges.get(r).logSection()
                  - Math.log(figures.sums.weight()));
      int slots = integrand.plan.readouts().size();
      double[] means =
          IntStream.range(0, slots)
              .mapToDouble(figures::mean)
              .map(m -> Double.isNaN(m) ? 0 : m)
              .toArray();
      List<Station> stations = new ArrayList<>();
      integrand.run(
          integrand.at(points, 0.5),
          resolution,
          (first, evaluation) -> {
            Moments moments = new Moments(means, integrand.width);
            evaluation.read(evaluation.unitWeights(), moments, new SplittableRandom(1));
            for (int i = 0; i < evaluation.count(); i++) {
              double log = evaluation.logs[i] + offsets[first + i];
              double[] logs = new double[2 * slots + 1];
              for (int slot = 0; slot < slots; slot++) {
                double logUnit = Math.log(figures.unit(slot));
                // A mean exists only if that of the absolute value does, to which a finite spread
                // adds.
                double size =
                    Double.isFinite(moments.second(slot, i))
                        ? Math.sqrt(moments.second(slot, i))
                        : Math.abs(moments.first(slot, i));
                logs[2 * slot] = log + Math.log(size) - logUnit;
                logs[2 * slot + 1] =
                    figures.hasSpread(slot)
                        ? log + Math.log(0.5 * moments.second(slot, i)) - 2 * logUnit
                        : NEGATIVE_INFINITY;
              }
              logs[2 * slots] = log;
              stations.add(new Station(ridges.get(first + i).distance(), logs));
            }
          });
      return stations;
    }
  }
}

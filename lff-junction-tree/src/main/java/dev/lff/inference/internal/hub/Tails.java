package dev.lff.inference.internal.hub;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.lff.inference.internal.cubature.LogFunction;
import dev.lff.inference.internal.cubature.Proposal;
import dev.lff.inference.internal.form.Resolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What lies along the ridges of a region, to far beyond its points. Points that agree cannot show
 * what none of them reaches: a long thin tail that holds a variance, or a moment that does not
 * exist. Immutable.
 */
final class Tails {
  private static final double FARTHEST = 1e5;

  /** A ridge ends where all that it adds is this small and still falling, as a logarithm. */
  private static final double DEAD = -36;

  /**
   * A moment's integrand, for each factor of distance, that falls by less than this has no
   * integral.
   */
  private static final double LEAST_FALL = 0.02;

  /**
   * A moment counts as finite if its integrand first falls this low, as a logarithm. A Weibull
   * variable whose shape might be 0.001 has no mean, but no one would want to be told so.
   */
  private static final double VANISHED = -20;

  /** Logarithms at one distance: what each slot's mean and spread gain there, and last the mass. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Station(double distance, double[] logs) {}

  /** What the stretch between two stations adds to the figure that it changes most. */
  private record Stretch(double from, double to, Figures.Miss miss) {}

  private final int[] finiteMoments;
  private final List<List<Stretch>> sides = new ArrayList<>();

  /** Takes the figures of this region alone. */
  Tails(Integrand integrand, Resolution resolution, Region region, Figures figures) {
    int slots = integrand.plan.readouts().size();
    finiteMoments = IntStream.range(0, slots).map(figures::finiteMoments).toArray();
    List<List<Station>> paths = new Survey(integrand, resolution, region, figures).run();
    paths.forEach(this::judge);
    paths.forEach(path -> sides.add(stretches(path)));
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
      double reach = proposal.reach(side, Math.log(points));
      for (Stretch stretch : sides.get(side)) {
        if (stretch.from >= reach / 1.2) {
          worst = worst.or(stretch.miss);
          sum += stretch.miss.size();
        }
      }
    }
    return new Figures.Miss(sum, worst.slot());
  }

  /** Returns, for each side of each axis, the distance beyond which less than an error is left. */
  double[] reaches(double error) {
    double[] reaches = new double[sides.size()];
    for (int side = 0; side < reaches.length; side++) {
      double sum = 0;
      for (Stretch stretch : Lists.reverse(sides.get(side))) {
        sum += stretch.miss.size();
        reaches[side] =
            Math.max(reaches[side], sum > error ? Math.sqrt(stretch.from * stretch.to) : 0);
      }
    }
    return reaches;
  }

  /**
   * Finds the moments whose integrands never die away. One that vanishes first is cut off there.
   */
  private void judge(List<Station> path) {
    for (int figure = 0; figure < 2 * finiteMoments.length; figure++) {
      int last = -1;
      while (last + 1 < path.size() && path.get(last + 1).logs[figure] < POSITIVE_INFINITY) {
        last++;
      }
      int lowest = last;
      while (lowest > 0
          && perFactor(path.get(lowest), figure)
              > perFactor(path.get(lowest - 1), figure) - LEAST_FALL) {
        lowest--;
      }
      if (lowest < last && perFactor(path.get(lowest), figure) > VANISHED) {
        finiteMoments[figure / 2] = Math.min(finiteMoments[figure / 2], figure % 2);
      }
      for (Station station : path.subList(lowest + 1, path.size())) {
        station.logs[figure] = NEGATIVE_INFINITY;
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
    List<List<Station>> run() {
      int size = region.dimensions();
      Map<Ridge, List<Station>> paths = new LinkedHashMap<>();
      IntStream.range(0, 2 * size)
          .forEach(side -> paths.put(new Ridge(size, side), new ArrayList<>()));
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
                logs[2 * slot] = log + Math.log(Math.abs(moments.first(slot, i))) - logUnit;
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

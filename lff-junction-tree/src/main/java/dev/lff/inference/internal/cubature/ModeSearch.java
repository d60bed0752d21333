package dev.lff.inference.internal.cubature;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the modes that matter, by ascents from many starts. It goes on for as long as new modes
 * turn up, in the manner of the stopping rules of Boender and Rinnooy Kan (1987).
 */
public final class ModeSearch {
  /** More modes than this cannot each get coordinates of their own. */
  public static final int MOST_MODES = 24;

  /** So many starts in a row must bring nothing new, for each mode that matters. */
  private static final int QUIET_STARTS = 8;

  /** A mode matters unless its mass is smaller than the largest by this, as a logarithm. */
  private static final double NEGLIGIBLE = 25;

  /**
   * A peak within this many standard deviations of a higher one is covered by that one's points.
   */
  private static final double COVERED = 3;

  /** A start whose log density is this many times that of the best is on a wall. */
  private static final double WALL = 1e3;

  private static final int MOST_HALVINGS = 10;

  private final LogFunction function;
  private final List<Mode> found = new ArrayList<>();

  public ModeSearch(LogFunction function) {
    this.function = function;
  }

  /**
   * Climbs from the starts, of which the first is their centre.
   *
   * @param scales a first guess of each coordinate's standard deviation
   * @param isUnimodal whether one mode is sure to be all
   */
  public void search(List<double[]> given, double[] scales, boolean isUnimodal) {
    List<double[]> starts = new ArrayList<>(given);
    double[] logs = function.at(starts);
    // Data can put a bound far from where the prior expects it.
    for (int round = 0; round < MOST_HALVINGS && Doubles.max(logs) == NEGATIVE_INFINITY; round++) {
      double[] centre = starts.get(0);
      starts.replaceAll(start -> between(centre, start, 2));
      logs = function.at(starts);
    }
    searchFrom(starts, logs, scales, isUnimodal);
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = Vectors.scaled(1 - share, from);
    Vectors.axpy(share, to, point);
    return point;
  }

  private void searchFrom(
      List<double[]> starts, double[] logs, double[] scales, boolean isUnimodal) {
    int best = Doubles.indexOf(logs, Doubles.max(logs));
    if (climb(starts.get(best), logs[best], scales) && isUnimodal) {
      return;
    }
    drawIn(starts, logs, best);
    List<Ascent> ascents =
        IntStream.range(0, logs.length)
            .filter(s -> s != best && logs[s] > NEGATIVE_INFINITY)
            .mapToObj(s -> new Ascent(starts.get(s), logs[s], scales))
            .toList();
    int quiet = 0;
    for (List<Ascent> wave : Lists.partition(ascents, QUIET_STARTS)) {
      quiet = climb(wave) ? 0 : quiet + 1;
      if (quiet >= modes().size()) {
        break;
      }
    }
  }

  /**
   * Far up an exponential wall, Newton's method gains one unit a step. Such starts move towards the
   * best.
   */
  private void drawIn(List<double[]> starts, double[] logs, int best) {
    double floor = -WALL * (1 + Math.abs(logs[best]));
    for (int round = 0; round < MOST_HALVINGS; round++) {
      int[] far = IntStream.range(0, logs.length).filter(s -> logs[s] < floor).toArray();
      for (int s : far) {
        starts.set(s, between(starts.get(best), starts.get(s), 0.5));
      }
      double[] found = function.at(Arrays.stream(far).mapToObj(starts::get).toList());
      IntStream.range(0, far.length).forEach(i -> logs[far[i]] = found[i]);
    }
  }

  /** Climbs from one point, and returns whether that found a new mode that matters. */
  public boolean climb(double[] start, double log, double[] scales) {
    return log > NEGATIVE_INFINITY && climb(List.of(new Ascent(start, log, scales)));
  }

  /** Runs ascents side by side. One that comes near a known mode ends there. */
  private boolean climb(List<Ascent> wave) {
    boolean isNew = false;
    for (List<Ascent> open = wave; !open.isEmpty(); ) {
      for (Ascent ascent : open) {
        isNew |= ascent.isDone() && ascent.mode().filter(this::add).isPresent();
      }
      open =
          open.stream()
              .filter(path -> !path.isDone() && !isCovered(path.point(), path.log()))
              .toList();
      List<List<double[]>> asked = open.stream().map(Ascent::ask).toList();
      double[] logs = function.at(ImmutableList.copyOf(Iterables.concat(asked)));
      for (int a = 0, from = 0; a < open.size(); from += asked.get(a++).size()) {
        open.get(a).tell(Arrays.copyOfRange(logs, from, from + asked.get(a).size()));
      }
    }
    return isNew;
  }

  private boolean add(Mode mode) {
    if (isCovered(mode.point(), mode.logDensity())) {
      return false;
    }
    found.removeIf(other -> covers(mode, other.point(), other.logDensity()));
    found.add(mode);
    return modes().contains(mode);
  }

  /** Finds the modes anew, after the function has changed a little. */
  public void climbAgain() {
    List<Mode> earlier = modes();
    found.clear();
    for (Mode mode : earlier) {
      int size = mode.dimensions();
      double[] scales =
          IntStream.range(0, size).mapToDouble(k -> mode.root()[k * size + k]).toArray();
      climb(mode.point(), function.at(List.of(mode.point()))[0], scales);
    }
  }

  private boolean isCovered(double[] point, double log) {
    return found.stream().anyMatch(mode -> covers(mode, point, log));
  }

  private static boolean covers(Mode mode, double[] point, double log) {
    return log <= mode.logDensity() + 0.5 && mode.squaredDistance(point) <= COVERED * COVERED;
  }

  /** Returns the modes that matter, the largest first. */
  public List<Mode> modes() {
    double largest = found.stream().mapToDouble(Mode::logMass).max().orElse(0);
    return found.stream()
        .filter(mode -> mode.logMass() > largest - NEGLIGIBLE)
        .sorted(Comparator.comparingDouble(mode -> -mode.logMass()))
        .toList();
  }
}

package dev.lff.inference.internal.cubature;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

  private final LogFunction function;
  private final List<Mode> found = new ArrayList<>();

  public ModeSearch(LogFunction function) {
    this.function = function;
  }

  /**
   * Climbs from the starts in their order.
   *
   * @param scales a first guess of each coordinate's standard deviation
   * @param isUnimodal whether one mode is sure to be all
   */
  public void search(List<double[]> starts, double[] scales, boolean isUnimodal) {
    double[] logs = function.at(starts);
    if (isUnimodal) {
      int best = Doubles.indexOf(logs, Doubles.max(logs));
      if (climb(starts.get(best), logs[best], scales)) {
        return;
      }
    }
    int quiet = 0;
    for (int s = 0; s < logs.length && quiet < QUIET_STARTS * Math.max(1, modes().size()); s++) {
      if (logs[s] > NEGATIVE_INFINITY) {
        quiet = climb(starts.get(s), logs[s], scales) ? 0 : quiet + 1;
      }
    }
  }

  /** Climbs from one point, and returns whether that found a new mode that matters. */
  public boolean climb(double[] start, double log, double[] scales) {
    if (log == NEGATIVE_INFINITY) {
      return false;
    }
    Optional<Mode> peak =
        new Ascent(function, start, log, scales).run(path -> isCovered(path.point(), path.log()));
    if (peak.isEmpty() || isCovered(peak.get().point(), peak.get().logDensity())) {
      return false;
    }
    Mode mode = peak.get();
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

package dev.lff.inference.internal.form;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Adaptive quadrature in the manner of Liu and Pierce (1994): Newton steps find the mode and its
 * curvature at each point, and nodes then walk outwards until the density has died away. The rule
 * is the trapezoid one, which unlike Gauss-Hermite follows a skewed or heavy tail for as long as it
 * lasts. A poor mode costs nodes, and adds no bias.
 */
final class ModeRule implements Rule {
  private static final int MOST_STEPS = 30;
  private static final double MOST_SHRINKING = 8;
  private static final double LONGEST_STEP = 4;

  /**
   * A root of the curvature below this limits a step. Down an exponential wall it stays just under
   * 1.
   */
  private static final double NEARLY_STRAIGHT = 0.75;

  private static final int SCANNED_PER_SIDE = 16;

  /** Nodes that are this close, against their size, are spoilt by rounding. */
  private static final double NARROWEST = 1e-11;

  /**
   * What a rule knows beforehand.
   *
   * @param depth how many rules are around it
   * @param isUnimodal whether the density is sure to have one mode
   */
  record Setting(int depth, boolean isUnimodal) {}

  private final Batch batch;
  private final Setting setting;
  private final double[] input;
  private final Consumer<double[]> logDensity;
  private final double[] priorCentres;
  private final double[] priorSpreads;
  private final double[] centres;
  private final double[] scales;
  private final double[] bestCentres;
  private final double[] bestLogs;
  private final double[] logScales;
  private final List<double[]> logs = new ArrayList<>();
  private final List<Batch.Node> nodes = new ArrayList<>();

  /** Takes the array from which the density reads the variable. */
  ModeRule(
      Batch batch,
      Setting setting,
      double[] input,
      Consumer<double[]> logDensity,
      double[] priorCentres,
      double[] priorSpreads) {
    this.batch = batch;
    this.setting = setting;
    this.input = input;
    this.logDensity = logDensity;
    this.priorCentres = priorCentres;
    this.priorSpreads = priorSpreads;
    centres = batch.newArray();
    scales = batch.newArray();
    bestCentres = batch.newArray();
    bestLogs = batch.newArray();
    logScales = batch.newArray();
  }

  @Override
  public List<double[]> evaluate() {
    locate();
    boolean wide = batch.resolution().coversPrior() && !setting.isUnimodal && hasOtherPeak();
    for (int i = 0; i < batch.count(); i++) {
      boolean resolved = scales[i] > NARROWEST * Math.abs(centres[i]);
      logScales[i] = resolved ? Math.log(scales[i]) : Double.NaN;
      bestLogs[i] = NEGATIVE_INFINITY;
    }
    nodes.clear();
    walk(0, 1, wide);
    walk(-1, -1, wide);
    return logs.subList(0, nodes.size());
  }

  @Override
  public double[] node(int position) {
    double[] offsets = nodes.get(position).offsets();
    for (int i = 0; i < offsets.length; i++) {
      input[i] = centres[i] + scales[i] * offsets[i];
    }
    return input;
  }

  private void locate() {
    int count = batch.count();
    for (int i = 0; i < count; i++) {
      centres[i] = Double.isFinite(priorCentres[i]) ? priorCentres[i] : 0;
      scales[i] = priorSpreads[i] > 0 && Double.isFinite(priorSpreads[i]) ? priorSpreads[i] : 1;
      bestLogs[i] = NEGATIVE_INFINITY;
    }
    BitSet open = needAll();
    for (int step = 0; step < MOST_STEPS && !open.isEmpty(); step++) {
      double[] below = beside(-1);
      double[] here = beside(0);
      double[] above = beside(1);
      for (int i = open.nextSetBit(0); i >= 0; i = open.nextSetBit(i + 1)) {
        if (improve(i, defined(below[i]), defined(here[i]), defined(above[i]))) {
          open.clear(i);
        }
      }
    }

    open.stream()
        .filter(i -> bestLogs[i] > NEGATIVE_INFINITY)
        .forEach(i -> centres[i] = bestCentres[i]);
  }

  /** Returns the points that inner rules must work on, which start as all that this one must. */
  private BitSet needAll() {
    BitSet needed = batch.needed(setting.depth + 1);
    needed.clear();
    needed.or(batch.needed(setting.depth));
    return needed;
  }

  private double[] beside(int side) {
    for (int i = 0; i < batch.count(); i++) {
      input[i] = centres[i] + side * scales[i];
    }
    double[] values = room(side + 1);
    logDensity.accept(values);
    return values;
  }

  private static double defined(double log) {
    return log < POSITIVE_INFINITY ? log : NEGATIVE_INFINITY;
  }

  /** Takes one step on the parabola through three values, and returns whether that will do. */
  private boolean improve(int i, double below, double here, double above) {
    if (here < bestLogs[i] - 1) {
      centres[i] = bestCentres[i] + 0.25 * (centres[i] - bestCentres[i]);
      return false;
    }
    bestLogs[i] = here;
    bestCentres[i] = centres[i];
    double curvature = 2 * here - below - above;
    if (here >= Math.max(below, above) && curvature == POSITIVE_INFINITY) {
      // A wall is near. Only the other side can tell the width.
      boolean wide = here - Math.max(below, above) > 2;
      scales[i] /= wide ? MOST_SHRINKING : 1;
      return !wide;
    }
    if (!(curvature > 0 && curvature < POSITIVE_INFINITY)) {
      centres[i] += above > below ? scales[i] : above < below ? -scales[i] : 0;
      scales[i] *= 2;
      return !Double.isFinite(scales[i]) || scales[i] <= NARROWEST * Math.abs(centres[i]);
    }
    double steps = 0.5 * (above - below) / curvature;
    double root = Math.sqrt(curvature);
    // A stretch that is nearly straight would send the step far past the mode.
    centres[i] +=
        scales[i]
            * (root < NEARLY_STRAIGHT
                ? Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, steps))
                : steps);
    scales[i] /= Math.max(1 / MOST_SHRINKING, Math.min(MOST_SHRINKING, root));
    return Math.abs(steps * root) < 1.5 && root > 0.5 && root < 2;
  }

  /** Scans the prior. However narrow a peak is, its flanks show in the logarithm. */
  private boolean hasOtherPeak() {
    int count = batch.count();
    BitSet needed = needAll();
    double spacing = Math.sqrt(2 * batch.resolution().cutoff()) / SCANNED_PER_SIDE;
    for (int k = -SCANNED_PER_SIDE; k <= SCANNED_PER_SIDE; k++) {
      for (int i = 0; i < count; i++) {
        input[i] = priorCentres[i] + k * spacing * priorSpreads[i];
      }
      double[] next = room(Math.floorMod(k, 3));
      logDensity.accept(next);
      double[] here = room(Math.floorMod(k - 1, 3));
      double[] before = room(Math.floorMod(k - 2, 3));
      for (int i = 0; i < count && k >= 2 - SCANNED_PER_SIDE; i++) {
        double gap = spacing * priorSpreads[i];
        if (needed.get(i)
            && here[i] > before[i]
            && here[i] > next[i]
            && Math.abs(input[i] - gap - centres[i]) > gap + 2 * scales[i]) {
          return true;
        }
      }
    }
    return false;
  }

  private void walk(int first, int side, boolean wide) {
    Resolution resolution = batch.resolution();
    double priorReach = Math.sqrt(2 * resolution.cutoff());
    BitSet alive = needAll();
    for (int index = first;
        !alive.isEmpty() && Math.abs(index) < batch.reach(wide);
        index += side) {
      Batch.Node node = batch.node(setting.depth, index, wide);
      double[] values = room(nodes.size());
      nodes.add(node);
      node(nodes.size() - 1);
      logDensity.accept(values);
      double[] logWeights = node.logWeights();
      for (int i = 0; i < logWeights.length; i++) {
        if (!alive.get(i)) {
          values[i] = NEGATIVE_INFINITY;
          continue;
        }
        double log = defined(values[i] + logWeights[i] + logScales[i]);
        values[i] = log;
        if (log > bestLogs[i]) {
          bestLogs[i] = log;
        } else if (!(log > bestLogs[i] - resolution.cutoff())
            && !(wide && side * (input[i] - priorCentres[i]) < priorReach * priorSpreads[i])) {
          alive.clear(i);
        }
      }
    }
  }

  private double[] room(int position) {
    while (logs.size() <= position) {
      logs.add(batch.newArray());
    }
    return logs.get(position);
  }
}

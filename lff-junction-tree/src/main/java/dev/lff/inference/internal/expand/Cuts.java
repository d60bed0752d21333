package dev.lff.inference.internal.expand;

import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.model.Formulas;
import dev.lff.inference.internal.model.Row;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a panel of the lead must be cut, so that a row's coefficients are smooth on each
 * piece: at kinks and jumps, and wherever the law passes over the child faster than the panel's
 * nodes can follow.
 */
final class Cuts {
  private static final double[] ZERO = {0};
  private static final double[] NONE = {};

  /** Between these, the logistic function is smooth enough for one piece. */
  private static final double[] STEP_LEVELS = {-16, -9, -4.5, -1.5, 1.5, 4.5, 9, 16};

  /** Keeps samples off a panel's ends, where a parameter may just cease to be valid. */
  private static final double INSET = 1e-10;

  private static final double LARGEST_SCORE = 200;
  private static final double SCORE_SLACK = 0.2;

  private final Line line;
  private final Child child;
  private final Precision precision;
  private final boolean isPoint;
  private final List<DoubleUnaryOperator> kinks;
  private final List<DoubleUnaryOperator> steps;
  private final List<DoubleUnaryOperator> corners;
  private final IdentityHashMap<Panel, double[]> samples = new IdentityHashMap<>();
  private double[] found = new double[16];
  private int count;

  Cuts(Row row, List<Variable> slots, Variable lead, Line line, Child child, Precision precision) {
    this.line = line;
    this.child = child;
    this.precision = precision;
    isPoint = row.isPoint();
    Function<List<Expression>, List<DoubleUnaryOperator>> alongLead =
        formulas ->
            formulas.stream()
                .filter(formula -> formula.variables().contains(lead))
                .map(formula -> line.of(Formulas.compile(formula, slots)))
                .toList();
    kinks = alongLead.apply(row.kinks());
    steps = alongLead.apply(row.steps());
    corners = alongLead.apply(row.corners());
  }

  /** Returns whether the nodes of a run of whole numbers can stand for the rest. */
  boolean isSmoothOverRun(Panel panel, @Nullable Law[] laws) {
    if (isPoint || !kinks.isEmpty() || !corners.isEmpty()) {
      return false;
    }
    double[] ts = IntStream.range(0, panel.size()).mapToDouble(panel::node).toArray();
    return fastScoreLimit(panel, ts, laws) == 0;
  }

  /** Returns the rising cuts in a real panel, given the laws at its nodes. */
  double[] find(Panel panel, @Nullable Law[] nodeLaws) {
    count = 0;
    int n = panel.size();
    double[] ts = samples.computeIfAbsent(panel, key -> key.nodesAndEnds(INSET));
    for (DoubleUnaryOperator kink : kinks) {
      Curve.sample(kink, ts).crossings(ZERO, 0, this::add);
    }
    for (DoubleUnaryOperator corner : corners) {
      Curve.sample(corner, ts).crossings(child.borders(), 0, this::add);
    }
    for (DoubleUnaryOperator step : steps) {
      Curve curve = Curve.sample(step, ts);
      if (curve.pace(STEP_LEVELS[STEP_LEVELS.length - 1]) > precision.reach(panel)) {
        curve.crossings(STEP_LEVELS, SCORE_SLACK, this::add);
      }
    }
    if (child.borders().length > 0) {
      @Nullable Law[] laws = new Law[n + 2];
      System.arraycopy(nodeLaws, 0, laws, 1, n);
      laws[0] = line.law(ts[0]);
      laws[n + 1] = line.law(ts[n + 1]);
      followLaw(panel, ts, laws);
    }
    Arrays.sort(found, 0, count);
    return count == 0 ? NONE : Arrays.copyOf(found, count);
  }

  private void followLaw(Panel panel, double[] ts, @Nullable Law[] laws) {
    double[] borders = child.borders();
    if (isPoint) {
      curve(Law::centre, ts, laws).crossings(borders, 0, this::add);
      return;
    }
    double limit = fastScoreLimit(panel, ts, laws);
    if (limit == 0) {
      return;
    }
    double first = borders[0];
    double last = borders[borders.length - 1];
    if (borders.length > 1) {
      curve(Law::centre, ts, laws).crossings(borders, 0, this::add);
      curve(law -> law.score(last), ts, laws).crossings(levels(limit), SCORE_SLACK, this::add);
    }
    curve(law -> law.score(first), ts, laws).crossings(levels(limit), SCORE_SLACK, this::add);
  }

  /** Returns the score at which the law's core ends if the law moves fast, and otherwise 0. */
  private double fastScoreLimit(Panel panel, double[] ts, @Nullable Law[] laws) {
    Law middle = laws[laws.length / 2];
    double[] borders = child.borders();
    if (middle == null || borders.length == 0) {
      return 0;
    }
    double watched = Math.max(borders[0], Math.min(borders[borders.length - 1], middle.centre()));
    Curve scores = curve(law -> law.score(watched), ts, laws);
    if (scores.pace(LARGEST_SCORE) <= precision.reach(panel)) {
      return 0;
    }
    double core = Math.max(-middle.score(middle.coreLower()), middle.score(middle.coreUpper()));
    double limit = core < LARGEST_SCORE ? core : LARGEST_SCORE;
    return scores.pace(limit) > precision.reach(panel) || leavesCore(scores, limit) ? limit : 0;
  }

  // Mass may hide between a panel's end and its first node, or at a turning point.
  private static boolean leavesCore(Curve scores, double limit) {
    boolean[] crossed = {false};
    scores.crossings(new double[] {-0.8 * limit, 0.8 * limit}, limit, t -> crossed[0] = true);
    return crossed[0];
  }

  private double[] levels(double limit) {
    int half = (int) Math.ceil(limit / precision.pieceReach());
    double[] levels = new double[2 * half + 1];
    Arrays.setAll(levels, k -> (k - half) * limit / half);
    return levels;
  }

  private Curve curve(ToDoubleFunction<Law> property, double[] ts, @Nullable Law[] laws) {
    double[] ys = new double[ts.length];
    for (int i = 0; i < ys.length; i++) {
      Law law = laws[i];
      ys[i] = law == null ? Double.NaN : property.applyAsDouble(law);
    }
    return new Curve(line.ofLaw(property), ts, ys);
  }

  private void add(double cut) {
    if (count == found.length) {
      found = Arrays.copyOf(found, 2 * count);
    }
    found[count++] = cut;
  }
}

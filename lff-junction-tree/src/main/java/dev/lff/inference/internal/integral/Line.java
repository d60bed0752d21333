package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Integrates over one level, and at each of its nodes over the later ones. The pieces end at the
 * borders of a {@link Scan}, and the worst is split until all figures are accurate, as in QUADPACK
 * (Piessens et al. 1983). A region thus counts by what it adds to a figure, and not by its mass. It
 * serves one thread.
 */
final class Line {
  /** The scores at which the first pieces end. Those beyond are only bounded at first. */
  private static final double[] CORE = {-6.3, -2.1, 2.2, 6.4};

  /** Further ends, for figures that may have a second hump. */
  private static final double[] FAR = {-27, -19, -12, 12, 19, 27};

  /** Each level on, a line is a smaller part of the whole: about 1 / 20 for each. */
  private static final double LOG_SHARE = -3;

  /** The share of a piece that is cut off at an end which holds most of it. */
  private static final double GRADING = 0.15;

  private final Integrand integrand;
  private final int level;
  private final double[] values;
  private final Precision precision;
  private final Work work;
  private final Scan scan;
  private final @Nullable Line inner;
  private final Sums[] nodes = new Sums[LobattoRule.SIZE];
  private final List<Piece> pieces = new ArrayList<>();

  /** One for each node, if those are worked out in parallel. */
  private final List<Line> helpers = new ArrayList<>();

  private Axis axis = Axis.NORMAL;
  private double logOuter;

  Line(Integrand integrand, int level, double[] values, Precision precision, Work work) {
    this.integrand = integrand;
    this.level = level;
    this.values = values;
    this.precision = precision;
    this.work = work;
    scan = new Scan(integrand, level, values, work);
    inner =
        level + 1 < integrand.levels
            ? new Line(integrand, level + 1, values, precision, work)
            : null;
    Arrays.setAll(nodes, unused -> new Sums(integrand.length));
  }

  /**
   * Returns the line of the first level. The first that is continuous uses all threads, if two
   * follow.
   */
  static Line outermost(Integrand integrand, Precision precision, Work work) {
    Line first = new Line(integrand, 0, integrand.tape.newValues(), precision, work);
    Line shared = first;
    while (shared.inner != null && integrand.isStep(shared.level)) {
      shared = shared.inner;
    }
    for (int i = 0; i < LobattoRule.SIZE && shared.level + 2 < integrand.levels; i++) {
      shared.helpers.add(
          new Line(integrand, shared.level, integrand.tape.newValues(), precision, work.part()));
    }
    return first;
  }

  /** Takes the log prior of the earlier levels, which is not part of the result. */
  void integrate(double logEarlier, Sums result) {
    result.clear();
    if (level == integrand.rootLevel) {
      forEachRoot(logEarlier, point -> result.add(point, 0));
      return;
    }
    logOuter = logEarlier;
    axis = integrand.axis(level, values);
    pieces.clear();
    start();
    double[] errors = new double[integrand.length];
    for (int splits = 0; ; splits++) {
      collect(result, errors);
      if (splits == precision.mostSplits() || !splitWorst(result, errors)) {
        break;
      }
    }
    for (int j = 0; j < errors.length; j++) {
      result.errors[j] += errors[j];
    }
  }

  /** Visits the roots of the equation, each weighted by the density that it gives to 0. */
  void forEachRoot(double logEarlier, Consumer<Sums> visitor) {
    logOuter = logEarlier;
    scan.borders(Axis.NORMAL, precision.reach());
    for (double root : scan.roots()) {
      double step = Math.max(1e-9 * Brackets.size(root), 1e-5 * scan.room(root));
      double rise = miss(root + step) - miss(root - step);
      // A pole changes the sign too.
      if (Math.abs(miss(root)) < 0.1 * Math.abs(rise)) {
        evaluate(root, nodes[0]);
        nodes[0].scale -= Math.log(Math.abs(rise) / (2 * step));
        visitor.accept(nodes[0]);
      }
    }
  }

  private double miss(double x) {
    integrand.tape.set(values, level, x);
    return integrand.watched(values, integrand.watches.size() - 1);
  }

  private void evaluate(double x, Sums node) {
    work.count();
    double logPrior = axis.logPrior(x);
    if (!(logPrior > NEGATIVE_INFINITY)) {
      node.scale = NEGATIVE_INFINITY;
      return;
    }
    integrand.tape.set(values, level, x);
    if (inner == null) {
      integrand.read(values, node);
    } else {
      inner.integrate(logOuter + logPrior, node);
    }
    node.scale += logPrior;
  }

  private void start() {
    double half = axis.isWhole() ? 0.5 : 0;
    double first = axis.nearScore(-precision.reach()) - half;
    double last = axis.nearScore(precision.reach()) + half;
    if (!(last - first < 1e15)) {
      return;
    }
    if (axis.isWhole() && last - first <= LobattoRule.SIZE) {
      pieces.add(integrated(first, last));
      return;
    }
    List<Double> borders = scan.borders(axis, precision.reach());
    for (int k = 0; k < FAR.length && integrand.mayRiseAgain; k++) {
      borders.add(axis.nearScore(FAR[k]));
    }
    double[] ends = new double[borders.size() + CORE.length + 1];
    Arrays.setAll(ends, k -> k < borders.size() ? border(borders.get(k)) : last);
    for (int k = 0; k < CORE.length; k++) {
      double end = axis.nearScore(CORE[k] + precision.offset()) + Math.copySign(half, CORE[k]);
      // A border nearby does as well.
      boolean isNeeded = axis.isWhole() || borders.stream().noneMatch(b -> Math.abs(b - end) < 0.5);
      ends[borders.size() + k] = isNeeded ? end : last;
    }
    Arrays.sort(ends);
    double from = first;
    for (double end : ends) {
      if (end - from > 1e-14 * Math.abs(end) && end <= last) {
        boolean isFar = end < axis.nearScore(CORE[0] + 0.9) || from > axis.nearScore(CORE[3] - 0.9);
        pieces.add(isFar ? bounded(from, end) : integrated(from, end));
        from = end;
      }
    }
  }

  private double border(double x) {
    return axis.isWhole() ? Math.floor(x) + 0.5 : x;
  }

  /** Returns a node. Those at the ends are moved inwards, to their own side of any jump. */
  private double node(double from, double to, double share) {
    double width = to - from;
    if (axis.isWhole()) {
      return Math.rint(from + Math.max(0.5, Math.min(width - 0.5, share * width)));
    }
    double inset = Math.min(0.01 * width, 1e-10 * width + 1e-14 * Brackets.size(from));
    return from + Math.max(inset, Math.min(width - inset, share * width));
  }

  private Piece integrated(double from, double to) {
    Piece piece = new Piece(from, to, integrand.length);
    double width = to - from;
    if (axis.isWhole() && width <= 2 * LobattoRule.SIZE) {
      for (int k = 0; k < width; k++) {
        evaluate(from + 0.5 + k, nodes[0]);
        piece.sums.add(nodes[0], 0);
      }
      return piece;
    }
    if (helpers.isEmpty()) {
      for (int i = 0; i < nodes.length; i++) {
        evaluate(node(from, to, LobattoRule.NODES[i]), nodes[i]);
      }
    } else {
      evaluateInParallel(from, to);
    }
    piece.integrate(nodes);
    return piece;
  }

  private void evaluateInParallel(double from, double to) {
    Parallel.forEach(
        nodes.length,
        POSITIVE_INFINITY,
        i -> {
          Line helper = helpers.get(i);
          helper.axis = axis;
          helper.logOuter = logOuter;
          System.arraycopy(values, 0, helper.values, 0, values.length);
          helper.evaluate(node(from, to, LobattoRule.NODES[i]), nodes[i]);
        });
    helpers.forEach(helper -> work.absorb(helper.work));
  }

  /**
   * Far out, the integrand is taken to fall within about a score of an end. If it rises there
   * instead, it is taken to go on as a normal density would.
   */
  private Piece bounded(double from, double to) {
    Piece piece = new Piece(from, to, integrand.length);
    double step = Math.min(to - from, unit());
    for (int end = 0; end < 2; end++) {
      double x = node(from, to, end);
      boolean isLimit =
          Math.abs(x - axis.nearScore((2 * end - 1) * precision.reach())) < 0.5
              && to - from > span(x);
      nodes[end].scale = NEGATIVE_INFINITY;
      nodes[end + 2].scale = NEGATIVE_INFINITY;
      if (!isLimit) {
        evaluate(x, nodes[end]);
      }
      if (!nodes[end].isEmpty() && to - from > 2 * step && (x > axis.nearScore(0)) == (end == 0)) {
        evaluate(x + (1 - 2 * end) * step, nodes[end + 2]);
      }
    }
    piece.bound(nodes, step);
    return piece;
  }

  private double unit() {
    return Math.max(1, axis.nearScore(0.5) - axis.nearScore(-0.5));
  }

  /** Returns how much of a far piece is worth one rule, from a point on. */
  private double span(double x) {
    return Math.max(
        axis.isWhole() ? LobattoRule.SIZE : 0, 0.5 * Math.abs(x - axis.nearScore(0)) + unit());
  }

  private void collect(Sums total, double[] errors) {
    total.clear();
    Arrays.fill(errors, 0);
    for (Piece piece : pieces) {
      total.scale = Math.max(total.scale, piece.sums.scale);
    }
    for (Piece piece : pieces) {
      double factor = total.admit(piece.sums.scale);
      for (int j = 0; factor > 0 && j < errors.length; j++) {
        total.values[j] += factor * piece.sums.values[j];
        total.sizes[j] += factor * piece.sums.sizes[j];
        total.errors[j] += factor * piece.sums.errors[j];
        errors[j] += factor * piece.errors[j];
      }
    }
  }

  private boolean splitWorst(Sums total, double[] errors) {
    for (int j = 0; j < errors.length; j++) {
      double allowed = precision.relative()[j] * total.sizes[j];
      if (errors[j] > allowed) {
        allowed += Math.exp(precision.logFloors()[j] + level * LOG_SHARE - logOuter - total.scale);
        if (errors[j] > allowed && splitWorst(j, total.scale, allowed / pieces.size())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean splitWorst(int figure, double scale, double least) {
    int worst = -1;
    double largest = least;
    for (int k = 0; k < pieces.size(); k++) {
      Piece piece = pieces.get(k);
      double error = piece.errors[figure] * Math.exp(piece.sums.scale - scale);
      if (error > largest
          && (piece.isBounded || piece.to - piece.from > 1e-13 * Brackets.size(piece.to))) {
        worst = k;
        largest = error;
      }
    }
    if (worst >= 0) {
      split(pieces.remove(worst), figure);
    }
    return worst >= 0;
  }

  private void split(Piece piece, int figure) {
    int leaning = piece.leanings[figure];
    double width = piece.to - piece.from;
    double end = leaning > 0 ? piece.to : piece.from;
    if (!piece.isBounded) {
      double cut =
          border(leaning == 0 ? piece.from + 0.5 * width : end - leaning * GRADING * width);
      pieces.add(integrated(piece.from, cut));
      pieces.add(integrated(cut, piece.to));
    } else if (width < 1.5 * span(end)) {
      pieces.add(integrated(piece.from, piece.to));
    } else {
      double cut = border(leaning > 0 ? end - span(end) : end + span(end));
      pieces.add(leaning > 0 ? bounded(piece.from, cut) : integrated(piece.from, cut));
      pieces.add(leaning > 0 ? integrated(cut, piece.to) : bounded(cut, piece.to));
    }
  }
}

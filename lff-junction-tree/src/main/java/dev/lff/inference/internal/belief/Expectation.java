package dev.lff.inference.internal.belief;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.GaussRule;
import dev.lff.inference.internal.law.Support;
import java.util.function.DoubleUnaryOperator;

/** The expectation of any function under a distribution, by adaptive quadrature on its panels. */
public final class Expectation {
  private static final GaussRule RULE = GaussRule.of(10);

  /** The error allowed on one piece, relative to the expectation of the function's size. */
  private static final double PIECE_ERROR = 1e-9;

  private static final int MOST_HALVINGS = 30;
  private static final int MOST_PIECES = 200_000;
  private static final int LONGEST_SUMMED = 100_000;

  /**
   * The share of the expectation in the last twentieth of an end panel that marks it as cut off.
   */
  private static final double CUT_OFF = 3e-3;

  /** A function's growth is read between this multiple of an end's distance and twice that. */
  private static final double FAR = 8;

  /** There a power with a threshold seems higher than it is by less than this. */
  private static final double GROWTH_SLACK = 0.3;

  /**
   * A function that grows by more than this up to twice the end's distance lies beyond the grid.
   */
  private static final double STEEPEST_START = 1e4;

  /** A function lives in the tails of this probability if they give this share of its size. */
  private static final double TAIL = 1e-3;

  private static final double SHARE_IN_TAILS = 0.1;

  private final Distribution distribution;
  private final DoubleUnaryOperator function;
  private int pieces;

  private Expectation(Distribution distribution, DoubleUnaryOperator function) {
    this.distribution = distribution;
    this.function = function;
  }

  /**
   * Returns the expectation.
   *
   * @throws ArithmeticException if the function grows so fast that it matters beyond the grid
   */
  public static double of(Marginal marginal, DoubleUnaryOperator function) {
    Belief belief = marginal.onPanels();
    double plain = of(belief, function);
    Belief deeper = livesInTails(belief, function) ? marginal.withTails() : belief;
    return deeper.equals(belief) ? plain : of(deeper, function);
  }

  /**
   * An answer's grid ends where the mass is absolutely small, which is too soon for a rare loss.
   */
  private static boolean livesInTails(Belief belief, DoubleUnaryOperator function) {
    Grid grid = belief.grid();
    Distribution distribution = belief.distribution();
    double lower = distribution.quantile(TAIL);
    double upper = distribution.quantile(1 - TAIL);
    DoubleUnaryOperator size = x -> Math.abs(function.applyAsDouble(x));
    DoubleUnaryOperator outside = x -> x < lower || x > upper ? size.applyAsDouble(x) : 0;
    return !grid.panels().isEmpty()
        && new Expectation(distribution, outside).over(grid, POSITIVE_INFINITY)
            >= SHARE_IN_TAILS * new Expectation(distribution, size).over(grid, POSITIVE_INFINITY);
  }

  private static double of(Belief belief, DoubleUnaryOperator function) {
    Grid grid = belief.grid();
    Expectation size =
        new Expectation(belief.distribution(), x -> Math.abs(function.applyAsDouble(x)));
    double scale = size.over(grid, POSITIVE_INFINITY);
    if (!grid.panels().isEmpty()) {
      Panel first = grid.panels().get(0);
      Panel last = grid.panels().get(grid.panels().size() - 1);
      double low =
          first.lower() > belief.support().lower()
              ? size.gauss(first, first.lower(), first.lower() + first.width() / 20)
              : 0;
      double high =
          last.upper() < belief.support().upper()
              ? size.gauss(last, last.upper() - last.width() / 20, last.upper())
              : 0;
      if (low + high > CUT_OFF * scale
          && ((low > 0 && outgrowsMoments(belief, function, grid.lower()))
              || (high > 0 && outgrowsMoments(belief, function, grid.upper())))) {
        throw new ArithmeticException(
            "the function grows too fast in the tails; make it a deterministic variable of the network");
      }
    }
    return new Expectation(belief.distribution(), function).over(grid, PIECE_ERROR * scale);
  }

  /**
   * The grid holds the moments that exist, and so the expectation of whatever grows no faster, even
   * if that lies in a tail as a rare loss does. Growth is read well beyond the end, where the
   * function's own threshold no longer shows.
   */
  private static boolean outgrowsMoments(Belief belief, DoubleUnaryOperator function, double end) {
    Support support = belief.support();
    DoubleUnaryOperator size =
        times -> {
          double x = belief.centre() + times * (end - belief.centre());
          double possible = Math.max(support.lower(), Math.min(support.upper(), x));
          return Math.abs(
              function.applyAsDouble(support.isWhole() ? Math.rint(possible) : possible));
        };
    double allowed = Math.pow(2, belief.finiteMoments() + GROWTH_SLACK);
    double near = size.applyAsDouble(FAR);
    double far = size.applyAsDouble(2 * FAR);
    // One that is cut off or capped further out has done its growing just past the end.
    double last = size.applyAsDouble(1);
    double next = size.applyAsDouble(2);
    return !(far <= allowed * near
        && far < POSITIVE_INFINITY
        && Math.max(next, near / FAR / FAR) <= STEEPEST_START * last);
  }

  /** Returns the expectation of a function of about size 1, to about 1e-6. */
  public static double ofBounded(Belief belief, DoubleUnaryOperator function) {
    return new Expectation(belief.distribution(), function).over(belief.grid(), 1e-8);
  }

  private double over(Grid grid, double allowed) {
    double[] atoms = distribution.atomMasses();
    double sum = 0;
    for (int i = 0; i < atoms.length; i++) {
      sum += atoms[i] > 0 ? atoms[i] * function.applyAsDouble(grid.node(i)) : 0;
    }
    for (Panel panel : grid.panels()) {
      if (panel.isWhole() && panel.width() <= LONGEST_SUMMED) {
        for (int k = 0; k < panel.width(); k++) {
          sum += weighted(panel, panel.lower() + 0.5 + k);
        }
      } else {
        sum +=
            adaptive(
                panel,
                panel.lower(),
                panel.upper(),
                gauss(panel, panel.lower(), panel.upper()),
                allowed,
                0);
      }
    }
    return sum;
  }

  private double adaptive(
      Panel panel, double a, double b, double whole, double allowed, int depth) {
    // Off centre, so that a jump cannot hide at the same place in a piece and in its part.
    double cut = a + 0.46 * (b - a);
    double left = gauss(panel, a, cut);
    double right = gauss(panel, cut, b);
    boolean settled = depth >= 2 && !(Math.abs(left + right - whole) > allowed);
    if (settled || depth == MOST_HALVINGS || ++pieces > MOST_PIECES) {
      return left + right;
    }
    return adaptive(panel, a, cut, left, allowed, depth + 1)
        + adaptive(panel, cut, b, right, allowed, depth + 1);
  }

  private double gauss(Panel panel, double a, double b) {
    double sum = 0;
    for (int i = 0; i < RULE.size(); i++) {
      sum += RULE.weight(i) * weighted(panel, a + 0.5 * (b - a) * (1 + RULE.node(i)));
    }
    return 0.5 * (b - a) * sum;
  }

  private double weighted(Panel panel, double x) {
    double at = panel.isWhole() ? Math.rint(x) : x;
    double density = distribution.densityBesideAtoms(at);
    return density > 0 ? density * function.applyAsDouble(at) : 0;
  }
}

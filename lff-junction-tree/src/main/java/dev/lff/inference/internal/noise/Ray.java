package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Vectors;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Finds where a formula that is monotone along one direction of the noises passes 0. It takes the
 * noises as its arguments, and ignores how far along the direction they are. Immutable.
 */
final class Ray implements ToDoubleFunction<double[]>, Costly {
  private static final double FARTHEST = 300;
  private static final int MOST_STEPS = 60;
  private static final double PRECISION = 1e-10;
  private static final double STEP = 1e-6;

  /** About the evaluations that a root takes. */
  private static final int EVALUATIONS = 6;

  private final Tape tape;
  private final double[] direction;

  /** Where the root typically is, and the slope there. */
  private final double start;

  private final double slope;

  /** Takes a direction of unit length along which the tape's one output rises, or else falls. */
  Ray(Tape tape, double[] direction, double sign) {
    this(tape, direction, new Ray(tape, direction, 0, sign));
  }

  private Ray(Tape tape, double[] direction, Ray first) {
    this(tape, direction, first.typicalRoot(), first.typicalSlope());
  }

  private Ray(Tape tape, double[] direction, double start, double slope) {
    this.tape = tape;
    this.direction = direction;
    this.start = start;
    this.slope = slope;
  }

  private double typicalRoot() {
    double root = applyAsDouble(new double[direction.length]);
    return Double.isFinite(root) ? root : 0;
  }

  private double typicalSlope() {
    double found = slopeAt(new double[direction.length], typicalRoot());
    return found * slope > 0 && Double.isFinite(found) ? found : slope;
  }

  /** Returns the formula along the line through a point. */
  private DoubleUnaryOperator through(double[] z) {
    double along = Vectors.dot(direction, 0, z, 0, direction.length);
    double[] values = tape.newValues();
    double[] point = new double[direction.length];
    return s -> {
      for (int k = 0; k < point.length; k++) {
        point[k] = z[k] + (s - along) * direction[k];
      }
      tape.runAll(values, point);
      return tape.output(values, 0);
    };
  }

  /** Returns the root, which is infinite if the formula keeps its sign. It takes secant steps. */
  @Override
  public double applyAsDouble(double[] z) {
    DoubleUnaryOperator f = through(z);
    double below = NEGATIVE_INFINITY;
    double above = POSITIVE_INFINITY;
    double s = start;
    double y = f.applyAsDouble(s);
    double change = -y / slope;
    for (int step = 0; step < MOST_STEPS && !Double.isNaN(y); step++) {
      boolean isBelow = y * slope < 0;
      if (y == 0 || (step > 0 && Math.abs(change) < PRECISION) || above - below < PRECISION) {
        return s;
      }
      if (Math.abs(s) > FARTHEST) {
        return Math.copySign(POSITIVE_INFINITY, s);
      }
      below = isBelow ? s : below;
      above = isBelow ? above : s;
      double longest = 3 + Math.abs(s - start);
      boolean isSound = Math.abs(change) < longest && (change > 0) == isBelow;
      double next = s + (isSound ? change : isBelow ? longest : -longest);
      boolean halves =
          !(next > below && next < above)
              || (step > 8 && step % 2 == 0 && above - below < POSITIVE_INFINITY);
      next = halves ? 0.5 * (below + above) : next;
      double found = f.applyAsDouble(next);
      change = -found * (next - s) / (found - y);
      s = next;
      y = found;
    }
    return Double.isNaN(y) ? y : s;
  }

  double slopeAt(double[] z, double s) {
    DoubleUnaryOperator f = through(z);
    return (f.applyAsDouble(s + STEP) - f.applyAsDouble(s)) / STEP;
  }

  @Override
  public double cost() {
    return EVALUATIONS * (tape.cost(0) + 2 * direction.length);
  }
}

package dev.lff.inference.internal.model;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Uncertainty;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * How wrong a density that is given as an LFF may be. A posterior's panels carry an {@link
 * Uncertainty}, and their errors are local. Any other basis spreads its error, which shows where
 * the density dips below 0.
 */
final class LffErrors {
  /**
   * What lies beyond a cut is taken to weigh this many times its edge on the last panel; empirical.
   */
  private static final double BEYOND_CUT = 3;

  /** The rounding error of a sum of basis functions, relative to its largest value. */
  private static final double ROUNDING = 1e-15;

  private static final double LARGEST_ERROR = 0.9;
  private static final int SAMPLES = 4096;

  private final Lff density;
  private final Supplier<Double> noise = Suppliers.memoize(this::sampleNoise);

  LffErrors(Lff density) {
    this.density = density;
  }

  private static Optional<Uncertainty> uncertainty(Basis basis) {
    return basis instanceof Grid grid ? grid.uncertainty() : Optional.empty();
  }

  /** Returns a basis's domain, opened at the ends beyond which the true density goes on. */
  static Interval bounds(Basis basis) {
    Interval domain = basis.domain();
    return uncertainty(basis)
        .map(
            known ->
                new Interval(
                    known.cutBelow() ? NEGATIVE_INFINITY : domain.lower(),
                    known.cutAbove() ? POSITIVE_INFINITY : domain.upper()))
        .orElse(domain);
  }

  /** Returns the size below which a value may be all error. */
  double noise() {
    return noise.get();
  }

  private double sampleNoise() {
    RandomGenerator random = new SplittableRandom(1);
    double[][] points = new double[SAMPLES][];
    Arrays.setAll(
        points,
        unused -> density.axes().stream().mapToDouble(axis -> draw(axis, random)).toArray());
    double[] values = density.evaluateAll(points);
    boolean isRounded = density.variables().stream().anyMatch(Continuous.class::isInstance);
    return Math.max(-Doubles.min(values), isRounded ? ROUNDING * Vectors.maxAbs(values) : 0);
  }

  private static double draw(Axis axis, RandomGenerator random) {
    if (axis.variable() instanceof Discrete) {
      return random.nextInt(axis.size());
    }
    // A polynomial errs most at its ends.
    Interval domain = axis.basis().domain();
    double share = 0.5 * (1 - Math.cos(Math.PI * random.nextDouble()));
    return Math.min(domain.upper(), domain.lower() + share * (domain.upper() - domain.lower()));
  }

  /** Returns the density at a point, moved by its error there. */
  double moved(double[] point) {
    double value = density.evaluate(point);
    if (density.axes().stream().allMatch(axis -> uncertainty(axis.basis()).isEmpty())) {
      return value + noise();
    }
    double moved = Math.abs(value);
    for (int k = 0; k < point.length; k++) {
      Basis basis = density.axes().get(k).basis();
      if (basis instanceof Grid grid && grid.uncertainty().isPresent()) {
        int p = grid.panelAt(point[k]);
        moved +=
            value * relativeError(grid, point[k])
                + atBorder(point, k, grid, p)
                + atBorder(point, k, grid, p + 1);
      }
    }
    return moved;
  }

  /** Returns the signed relative error of a posterior's marginal, and 0 for any other basis. */
  static double relativeError(Basis basis, double x) {
    if (!(basis instanceof Grid grid) || grid.uncertainty().isEmpty()) {
      return 0;
    }
    int p = grid.panelAt(x);
    double[] errors =
        Doubles.toArray(
            grid.uncertainty().get().errors().subList(grid.offset(p), grid.offset(p + 1)));
    // An error near 1 says that the second opinion was many times smaller, not half as large.
    double error =
        Math.max(-1, Math.min(LARGEST_ERROR, grid.panels().get(p).interpolate(errors, x)));
    return error / (1 - error);
  }

  /**
   * Returns the error that a border shows. A jump that should not be there reveals what no marginal
   * does, such as an unresolved corner of a joint. A slight one mostly averages out, so it counts
   * by the root of its relative size, which is empirical.
   */
  private double atBorder(double[] point, int axis, Grid grid, int border) {
    Uncertainty known = grid.uncertainty().orElseThrow();
    DoubleUnaryOperator along =
        x -> {
          double[] other = point.clone();
          other[axis] = x;
          return density.evaluate(other);
        };
    if (border == 0) {
      return known.cutBelow() ? BEYOND_CUT * Math.abs(along.applyAsDouble(grid.lower())) : 0;
    }
    if (border == grid.panels().size()) {
      return known.cutAbove() ? BEYOND_CUT * Math.abs(along.applyAsDouble(grid.upper())) : 0;
    }
    double x = grid.panels().get(border).lower();
    if (known.jumps().contains(x)) {
      return 0;
    }
    double below = along.applyAsDouble(Math.nextDown(x));
    double above = along.applyAsDouble(x);
    double jump = Math.abs(above - below);
    return jump == 0 ? 0 : jump * Math.sqrt(jump / (Math.abs(above) + Math.abs(below)));
  }
}

package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A function read as a probability density in its variables' own units, and as a probability along
 * those with states. It is 0 outside its domain. Instances are immutable.
 *
 * <p>An approximated density dips below 0 here and there. {@link #negativeMass} estimates by how
 * much, and probabilities and samples may be off by about that.
 */
public final class Density {
  private static final double MAX_NEGATIVE_MASS = 1e-3;
  private static final int PROBES = 4096;
  private static final int MAX_REDRAWS = 100;

  private final Lff function;
  private final List<Primitive> primitives;
  private final Map<Variable, double[]> totals = new HashMap<>();
  private final List<double[]> marginals = new ArrayList<>();
  private final double negativeMass;

  private Density(Lff f) {
    double mass = f.integral();
    checkArgument(mass > 0, "a density needs a positive integral, not %s", mass);
    function = f.times(1 / mass);
    primitives = f.axes().stream().map(axis -> Primitive.of(axis.basis())).toList();
    f.axes().forEach(axis -> totals.put(axis.variable(), axis.basis().integrals()));
    double negative = negativeMass(function, primitives);
    for (int k = 0; k < primitives.size(); k++) {
      Axis axis = f.axes().get(k);
      marginals.add(line(function.form(), axis));
      Lff marginal = Lff.of(axis, marginals.get(k));
      negative = Math.max(negative, negativeMass(marginal, List.of(primitives.get(k))));
    }
    checkArgument(
        negative <= MAX_NEGATIVE_MASS,
        "the function is not a density: its negative part is about %s of its integral",
        (float) negative);
    negativeMass = negative;
  }

  /**
   * Normalises a function, in O(d² m M) plus 4,096 evaluations.
   *
   * @throws IllegalArgumentException if its integral is not positive, or if more than a thousandth
   *     of its mass is seen to be negative
   */
  public static Density of(Lff f) {
    return new Density(f);
  }

  /** Returns the function scaled to the integral 1. */
  public Lff function() {
    return function;
  }

  /** Returns ∫ max(0, −f) as estimated at 4,096 points, for f or for its worst marginal. */
  public double negativeMass() {
    return negativeMass;
  }

  /** Returns the probability that a variable is at most x; a state is given by its position. */
  public double cdf(Variable variable, double x) {
    int k = Axes.indexOf(function.axes(), variable);
    return probability(Vectors.dot(marginals.get(k), upTo(k, x)));
  }

  /** Returns the probability that every variable is at most its coordinate, in O(d m M). */
  public double cdf(double... point) {
    checkArgument(
        point.length == primitives.size(),
        "expected %s coordinates but got %s",
        primitives.size(),
        point.length);
    Map<Variable, double[]> vectors = new HashMap<>();
    for (int k = 0; k < point.length; k++) {
      vectors.put(function.axes().get(k).variable(), upTo(k, point[k]));
    }
    return probability(function.form().contract(vectors).evaluate(new double[0]));
  }

  /** Returns the value, or the position of the first state, at which the CDF reaches p. */
  public double quantile(Variable variable, double p) {
    checkArgument(p >= 0 && p <= 1, "a probability must lie between 0 and 1, not %s", p);
    int k = Axes.indexOf(function.axes(), variable);
    Interval domain = function.axes().get(k).basis().domain();
    if ((p == 0 || p == 1) && !(primitives.get(k) instanceof Primitive.States)) {
      return p == 0 ? domain.lower() : domain.upper();
    }
    return primitives.get(k).quantile(marginals.get(k), p);
  }

  /**
   * Returns independent draws, one to a row with a coordinate for each axis. Each variable is drawn
   * given the earlier ones by inverting its CDF, in O(d² m M) a draw.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public double[][] sample(int count, long seed) {
    checkArgument(count >= 0, "cannot draw %s samples", count);
    Capacity.check(count * (primitives.size() + 3.0), "the samples", "draw them in batches");
    SplittableRandom random = new SplittableRandom(seed);
    double[][] points = new double[count][primitives.size()];
    for (double[] point : points) {
      Parallel.checkInterrupt();
      for (int redraws = 0; !draw(random, point); redraws++) {
        if (redraws == MAX_REDRAWS) {
          throw new ArithmeticException("the function's conditionals have no positive mass");
        }
      }
    }
    return points;
  }

  /** Fills a point, unless it lands where the density is no more than rounding. */
  private boolean draw(SplittableRandom random, double[] point) {
    Form given = function.form();
    for (int k = 0; k < point.length; k++) {
      Axis axis = function.axes().get(k);
      double[] conditional = k == 0 ? marginals.get(0) : line(given, axis);
      double mass = Vectors.dot(conditional, upTo(k, Double.POSITIVE_INFINITY));
      if (!(mass > 0)) {
        return false;
      }
      point[k] = primitives.get(k).quantile(conditional, random.nextDouble());
      // Dividing by the mass keeps a long chain of conditionals in range.
      double[] values = Vectors.scaled(1 / mass, axis.valuesAt(point[k]));
      given = given.contract(Map.of(axis.variable(), values));
    }
    return true;
  }

  /** Returns the coefficients along one axis, with all others integrated out. */
  private double[] line(Form form, Axis axis) {
    Map<Variable, double[]> others = new HashMap<>(totals);
    others.remove(axis.variable());
    return form.contract(others).toTable().cells;
  }

  private double[] upTo(int axis, double x) {
    checkArgument(!Double.isNaN(x), "%s is NaN", function.axes().get(axis).variable());
    return primitives.get(axis).upTo(x);
  }

  private static double probability(double value) {
    return Doubles.constrainToRange(value, 0, 1);
  }

  private static double negativeMass(Lff f, List<Primitive> primitives) {
    SplittableRandom random = new SplittableRandom(0);
    double[][] points = new double[PROBES][primitives.size()];
    double[] volumes = Vectors.ones(PROBES);
    for (int i = 0; i < PROBES; i++) {
      for (int k = 0; k < primitives.size(); k++) {
        points[i][k] = primitives.get(k).point(random.nextDouble());
        volumes[i] /= primitives.get(k).crowding(points[i][k]);
      }
    }
    double[] masses = f.evaluateAll(points);
    Vectors.multiply(volumes, masses);
    return Arrays.stream(masses).map(mass -> Math.max(0, -mass)).sum() / PROBES;
  }
}

package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * Derivatives, and integrals other than over a whole domain. All are in the variable's own units,
 * whatever the warp, keep the number of terms, and leave a table a table.
 *
 * <p>The derivative or the cumulative integral of a series is seldom a series in the same basis. It
 * is returned in as many {@linkplain LegendreBasis Legendre polynomials}, on the same interval and
 * warp, as make it exact to rounding: about 1e-12 of the size of each term under ϑ. Such a result
 * can be added to and multiplied by the original. Where that accuracy is out of reach, as for a
 * basis with kinks or a warp across very many orders of magnitude, the operation throws {@link
 * IllegalArgumentException}.
 */
public final class Calculus {
  private Calculus() {}

  /** Returns ∂f/∂x for a variable of f, in O(m M²) plus O(M³). Hermite series stay Hermite. */
  public static Lff derivative(Lff f, Variable variable) {
    return AxisMaps.apply(f, variable, Polynomials.derivative(continuous(f.axis(variable))));
  }

  /** Returns the derivative along each variable that does not have states, in their order. */
  public static Map<Variable, Lff> gradient(Lff f) {
    Map<Variable, Lff> gradient = new LinkedHashMap<>();
    for (Axis axis : f.axes()) {
      if (!hasStates(axis)) {
        gradient.put(axis.variable(), derivative(f, axis.variable()));
      }
    }
    return Collections.unmodifiableMap(gradient);
  }

  /**
   * Returns the derivative along each axis at a point, in O(d² m M), and 0 for an axis of states.
   * This works on any {@link SmoothBasis}, bounded or not.
   */
  public static double[] gradientAt(Lff f, double... point) {
    List<Axis> axes = f.axes();
    Axes.checkPoint(axes, point);
    Map<Variable, double[]> values = new HashMap<>();
    for (int k = 0; k < point.length; k++) {
      values.put(axes.get(k).variable(), axes.get(k).valuesAt(point[k]));
    }
    double[] gradient = new double[point.length];
    for (int k = 0; k < point.length; k++) {
      Axis axis = axes.get(k);
      if (axis.basis() instanceof SmoothBasis smooth) {
        Map<Variable, double[]> vectors = new HashMap<>(values);
        vectors.put(axis.variable(), Functions.slopesOf(smooth).at(point[k]));
        gradient[k] = f.form().contract(vectors).evaluate(new double[0]);
      } else if (!hasStates(axis)) {
        gradient[k] = derivative(f, axis.variable()).evaluate(point);
      }
    }
    return gradient;
  }

  /**
   * Returns ∫ (∂f/∂x) (∂g/∂x) dϑ, the smoothness inner product of Böhmer and Obermayer (2015) along
   * one variable, in O(d m m′ M) plus O(M³). At least one of the functions must have the variable.
   */
  public static double smoothness(Lff f, Lff g, Variable variable) {
    boolean inFirst = Axes.find(f.axes(), variable) >= 0;
    continuous((inFirst ? f : g).axis(variable));
    if (!inFirst || Axes.find(g.axes(), variable) < 0) {
      return 0;
    }
    Operands both = Operands.forProduct(f.form(), g.form(), Set.copyOf(f.variables()));
    Lff first = new Lff(both.f());
    Lff second = new Lff(both.g());
    Axis a = first.axis(variable);
    Axis b = second.axis(variable);
    Basis common = (a.size() >= b.size() ? a : b).basis();
    BasisMap slopes = Smoothness.coordinates(common);
    return AxisMaps.apply(first, variable, padding(a, common).then(slopes))
        .inner(AxisMaps.apply(second, variable, padding(b, common).then(slopes)));
  }

  /** Returns ∫ ∇f · ∇g dϑ: the sum of the smoothness along all variables without states. */
  public static double smoothness(Lff f, Lff g) {
    return f.axes().stream()
        .filter(axis -> !hasStates(axis))
        .mapToDouble(axis -> smoothness(f, g, axis.variable()))
        .sum();
  }

  private static BasisMap padding(Axis axis, Basis larger) {
    double[] identity = BasisDefaults.diagonalMatrix(Vectors.ones(axis.size()));
    return new BasisMap(larger, Matrices.resizeRows(identity, axis.size(), larger.size()));
  }

  /**
   * Returns the integral of f from the lower end of a variable's bounded domain up to that
   * variable, in O(m M²) plus O(M³). For states it is the sum up to and including each.
   */
  public static Lff cumulative(Lff f, Variable variable) {
    Axis axis = f.axis(variable);
    if (!hasStates(axis)) {
      return AxisMaps.apply(f, variable, Polynomials.cumulative(axis.basis()));
    }
    int size = axis.size();
    Capacity.check((double) size * size, "the running sums", "use Density.cdf");
    double[] steps = new double[size * size];
    Arrays.setAll(steps, at -> at % size >= at / size ? 1 : 0);
    return AxisMaps.apply(f, variable, new BasisMap(axis.basis(), steps));
  }

  /**
   * Integrates a variable out between two points of its domain, in O(m M + M²). For states it is
   * the sum with both bounds included.
   */
  public static Lff integrate(Lff f, Variable variable, double from, double to) {
    Axis axis = f.axis(variable);
    axis.checkContains(from);
    axis.checkContains(to);
    checkArgument(from <= to, "the bounds %s and %s of %s are not in order", from, to, variable);
    double[] integrals =
        axis.basis() instanceof GaussianBasis kernels
            ? kernels.integrals(new Interval(from, to))
            : Integrals.between(axis.basis(), from, to);
    return new Lff(f.form().contract(Map.of(variable, integrals)));
  }

  /**
   * Returns the expectation of f over some variables, each independent with a density proportional
   * to its weight, as a function of the others. A weight is normalised on its variable's domain.
   *
   * <p>Adaptive quadrature resolves jumps and kinks to rounding. It starts from about 3,000 points,
   * and a spike that falls between all of those goes unseen.
   *
   * @param weights a function of the value, or of the position of the state, for each variable; for
   *     an {@link Lff} w of one variable, pass {@code w::evaluate}
   */
  public static Lff expectation(Lff f, Map<? extends Variable, DoubleUnaryOperator> weights) {
    Map<Variable, double[]> vectors = new HashMap<>();
    weights.forEach(
        (variable, weight) -> {
          Basis basis = f.axis(variable).basis();
          try {
            vectors.put(variable, Integrals.expectations(basis, weight));
          } catch (IllegalArgumentException | ArithmeticException cause) {
            throw new IllegalArgumentException(
                "cannot use the weight of " + variable + ": " + cause.getMessage(), cause);
          }
        });
    return new Lff(f.form().contract(vectors));
  }

  private static boolean hasStates(Axis axis) {
    return axis.basis() instanceof KroneckerBasis;
  }

  private static Basis continuous(Axis axis) {
    checkArgument(!hasStates(axis), "%s has states, and so no derivative", axis.variable());
    return axis.basis();
  }
}

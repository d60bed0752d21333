package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Moves a variable to another interval, warp, resolution or kind of basis, in O(m M M′) plus O((M +
 * M′)³). The number of terms is kept, and a table stays a table.
 */
public final class Projection {
  /** The relative error that the quadrature itself may hide. */
  private static final double FLOOR = 1e-14;

  private Projection() {}

  /**
   * Returns the function closest to f that has a new basis along one variable, with its relative
   * error. Both are taken on the new domain and under the new ϑ.
   *
   * @param axis a variable of f, in a basis whose domain lies within the old one
   * @param tolerance the relative error that the result is held against
   */
  public static Approximation onto(Lff f, Axis axis, double tolerance) {
    Interval old = f.axis(axis.variable()).basis().domain();
    Interval domain = axis.basis().domain();
    checkArgument(
        old.lower() <= domain.lower() && domain.upper() <= old.upper(),
        "the function is known for %s in %s, not in all of %s; use Projection.extendByZero if it"
            + " is 0 outside",
        axis.variable(),
        old,
        domain);
    return extendByZero(f, axis, tolerance);
  }

  /** Does what {@link #onto} does, but takes f to be 0 outside its old domain, as a density is. */
  public static Approximation extendByZero(Lff f, Axis axis, double tolerance) {
    Accuracy accuracy = Accuracy.relative(tolerance);
    Variable variable = axis.variable();
    Axis old = f.axis(variable);
    String remedy = "give " + variable + " more functions, or another basis or warp";
    if (old.equals(axis)) {
      return new Approximation(f, 0, accuracy, remedy);
    }
    LeastSquaresMap map = LeastSquaresMap.between(old.basis(), axis.basis());
    double miss = AxisMaps.apply(f, variable, map.residual()).norm();
    double error = miss == 0 ? 0 : miss / AxisMaps.apply(f, variable, map.original()).norm();
    return new Approximation(
        AxisMaps.apply(f, variable, map.projection()), error + FLOOR, accuracy, remedy);
  }

  /**
   * Returns f on a part of a variable's domain, exact to rounding, in Legendre polynomials of the
   * same warp. This also gives an unbounded basis the bounds that other operations need.
   */
  public static Lff restrict(Lff f, Variable variable, double lower, double upper) {
    Axis axis = f.axis(variable);
    axis.checkContains(lower);
    axis.checkContains(upper);
    return AxisMaps.apply(f, variable, Polynomials.restrict(axis.basis(), lower, upper));
  }
}

package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A linear factored function: a weighted sum of m terms, each a product of one-variable factors,
 *
 * <p>f(x) = Σ<sub>i</sub> a<sub>i</sub> Π<sub>k</sub> Σ<sub>j</sub> B<sup>k</sup><sub>ij</sub>
 * φ<sup>k</sup><sub>j</sub>(x<sub>k</sub>).
 *
 * <p>Sums, products, integrals and inner products of such functions have closed forms whose cost is
 * linear in the number d of variables (Böhmer and Obermayer, <i>Regression with Linear Factored
 * Functions</i>, 2015). Costs below count M basis functions for each variable.
 *
 * <p>Operands are matched by variable, and a function is constant along a variable that it lacks.
 * Different bases of a shared variable are converted to Legendre polynomials, exactly to rounding,
 * if they have the same bounded domain and measure, and are otherwise refused. Two joint densities
 * of one posterior meet on the coarser of their panels. An operation whose result would take more
 * than a quarter of the heap throws {@link IllegalArgumentException} before it allocates, and one
 * whose coefficients overflow throws {@link ArithmeticException}. Instances are immutable, and
 * every array is copied on its way in and out.
 *
 * <p>More operations are in {@link Calculus}, {@link Projection}, {@link Sobol}, {@link Extremum}
 * and {@link Density}.
 */
public final class Lff {
  private final Form form;

  Lff(Form form) {
    this.form = form;
  }

  Form form() {
    return form;
  }

  /**
   * Returns the function with the given terms. With no terms it is 0.
   *
   * @param weights the weight of each term
   * @param coefficients one array for each axis, in which {@code [term * axis.size() + j]} is the
   *     coefficient of basis function j in that term's factor
   */
  public static Lff of(List<Axis> axes, double[] weights, List<double[]> coefficients) {
    return new Lff(Forms.terms(axes, weights, coefficients));
  }

  /** Returns the function of one variable with the given coefficients. */
  public static Lff of(Axis axis, double... coefficients) {
    return of(List.of(axis), new double[] {1}, List.of(coefficients));
  }

  /** Returns a function of no variables. */
  public static Lff constant(double value) {
    return ofTable(List.of(), new double[] {value});
  }

  /**
   * Returns the function that has one coefficient for each product of basis functions, and is
   * stored as that table. On nodal bases the coefficients are its values at the nodes.
   *
   * <p>A table stays a table when it is scaled, integrated, averaged or fixed, added to a table of
   * the same axes, or multiplied by a table with which it shares only nodal axes. Other operations
   * first convert it to terms, one for each line of cells along its longest axis.
   *
   * @param coefficients row-major, with the last axis fastest; one number if there are no axes
   */
  public static Lff ofTable(List<Axis> axes, double[] coefficients) {
    return new Lff(Forms.table(axes, coefficients));
  }

  /**
   * Approximates a lambda of up to about ten variables, finding the bases and the terms that an
   * accuracy needs. It uses cross approximation, which takes O(d M r²) values for ranks r and no
   * full grid. The error is estimated at fresh points, and the result tells if it is too large.
   *
   * @param function takes a coordinate for each domain, in order; called on this thread
   * @param progress told the share of the work done, from 0 to 1, on this thread
   * @throws IllegalArgumentException if the function returns a value that is not finite
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   * @see Univariates
   */
  public static Approximation approximate(
      List<? extends Domain> domains,
      ToDoubleFunction<double[]> function,
      Accuracy accuracy,
      DoubleConsumer progress) {
    return Lambdas.approximate(domains, function, accuracy, progress);
  }

  /** Approximates a lambda, with no report of progress. */
  public static Approximation approximate(
      List<? extends Domain> domains, ToDoubleFunction<double[]> function, Accuracy accuracy) {
    return approximate(domains, function, accuracy, done -> {});
  }

  /** Approximates a lambda of one variable. */
  public static Approximation approximate(
      Domain domain, DoubleUnaryOperator function, Accuracy accuracy) {
    return approximate(List.of(domain), point -> function.applyAsDouble(point[0]), accuracy);
  }

  /** Returns the variables with their bases. */
  public List<Axis> axes() {
    return form.axes();
  }

  /** Returns the variables, in the order of {@link #axes}. */
  public List<Variable> variables() {
    return axes().stream().map(Axis::variable).toList();
  }

  /** Returns the axis of a variable, which this function must have. */
  public Axis axis(Variable variable) {
    return axes().get(Axes.indexOf(axes(), variable));
  }

  /** Returns m, the number of terms. */
  public int termCount() {
    return form.termCount();
  }

  /** Returns the weight of each term, exactly as given to {@link #of(List, double[], List)}. */
  public double[] weights() {
    return form.toTerms().weights.clone();
  }

  /** Returns a variable's factors, exactly as given to {@link #of(List, double[], List)}. */
  public double[] coefficients(Variable variable) {
    return form.toTerms().factors.get(Axes.indexOf(axes(), variable)).clone();
  }

  /** Tells whether this function is stored as a {@linkplain #ofTable table}. */
  public boolean isTable() {
    return form instanceof Table;
  }

  /**
   * Returns the coefficients of any function as {@link #ofTable} takes them, M<sup>d</sup> in all.
   */
  public double[] table() {
    return form instanceof Table table ? table.cells.clone() : form.toTable().cells;
  }

  /**
   * Returns a cheap scale for keeping long products in range: the largest absolute entry of a
   * table, or the largest such entry of any one term. It is not a norm, as terms may cancel.
   */
  public double magnitude() {
    return form.magnitude();
  }

  /**
   * Returns the value at a point, in O(d m M).
   *
   * @param point a coordinate for each axis, in order; a state is given by its position
   * @throws IllegalArgumentException if a coordinate is outside the domain of its basis
   */
  public double evaluate(double... point) {
    Axes.checkPoint(axes(), point);
    return form.evaluate(point);
  }

  /** Returns the value at a point given by variable. Entries for other variables are ignored. */
  public double evaluate(Map<? extends Variable, ? extends Number> point) {
    double[] coordinates = new double[axes().size()];
    for (int k = 0; k < coordinates.length; k++) {
      Number value = point.get(axes().get(k).variable());
      if (value == null) {
        throw new IllegalArgumentException("the point has no " + axes().get(k).variable());
      }
      coordinates[k] = value.doubleValue();
    }
    return evaluate(coordinates);
  }

  /** Returns the values at many points, one to a row, several times faster than one by one. */
  public double[] evaluateAll(double[][] points) {
    return BatchEvaluation.of(form, points);
  }

  /** Returns the sum, which has the terms of both. */
  public Lff plus(Lff other) {
    return new Lff(Sum.of(form, other.form));
  }

  /** Returns the difference, which has the terms of both. */
  public Lff minus(Lff other) {
    return plus(other.times(-1));
  }

  /** Returns this function times a finite number. */
  public Lff times(double factor) {
    checkArgument(Double.isFinite(factor), "cannot scale a function by %s", factor);
    return new Lff(form.scaled(factor));
  }

  /**
   * Returns the point-wise product, in O(d m m′ M M′). It has m m′ terms, and M + M′ − 1 functions
   * along a shared variable with a spectral basis.
   */
  public Lff times(Lff other) {
    return integrateProduct(other, Set.of());
  }

  /**
   * Returns {@code times(other).integrate(over)} without forming the product. An integrated
   * variable costs O(m m′ M). Two tables take one tensor contraction, and the order of the result's
   * axes is then unspecified. With no variable left, the pairs of terms are added up to one.
   *
   * @param over variables that at least one of the two functions has
   */
  public Lff integrateProduct(Lff other, Set<? extends Variable> over) {
    for (Variable variable : over) {
      checkArgument(
          Axes.find(axes(), variable) >= 0 || Axes.find(other.axes(), variable) >= 0,
          "neither function has the variable %s",
          variable);
    }
    return new Lff(sumProduct(other, over, Measure.INTEGRAL));
  }

  private Form sumProduct(Lff other, Set<? extends Variable> over, Measure measure) {
    if (form instanceof Table f
        && other.form instanceof Table g
        && TableProduct.applies(f, g, over, measure)) {
      return TableProduct.of(f, g, over, measure);
    }
    Optional<Operands> coarse = Operands.coarsened(form, other.form);
    if (coarse.isPresent()) {
      return new Lff(coarse.get().f()).sumProduct(new Lff(coarse.get().g()), over, measure);
    }
    Operands operands = Operands.forProduct(form, other.form, over);
    return TermProduct.of(operands.f(), operands.g(), over, measure);
  }

  /** Returns the inner product ∫ f g dϑ over all variables of both, in O(d m m′ M). */
  public double inner(Lff other) {
    Set<Variable> all = new HashSet<>(variables());
    all.addAll(other.variables());
    return sumProduct(other, all, Measure.AVERAGE).evaluate(new double[0]);
  }

  /** Returns the norm under ϑ. Where terms cancel, it is resolved to about 1e-8 of their size. */
  public double norm() {
    return Norm.of(form);
  }

  /** Integrates some of the variables out in their own units; discrete ones are summed. */
  public Lff integrate(Variable... variables) {
    return integrate(List.of(variables));
  }

  /** Integrates some of the variables out in their own units, in O(m M) each. */
  public Lff integrate(Collection<? extends Variable> variables) {
    return new Lff(Measure.INTEGRAL.sumOut(form, variables));
  }

  /** Returns the integral over all variables in their own units. */
  public double integral() {
    return integrate(variables()).evaluate();
  }

  /** Averages some of the variables out under ϑ. */
  public Lff average(Variable... variables) {
    return average(List.of(variables));
  }

  /** Averages some of the variables out under ϑ, in O(m M) each. */
  public Lff average(Collection<? extends Variable> variables) {
    return new Lff(Measure.AVERAGE.sumOut(form, variables));
  }

  /** Returns the average over all variables under ϑ. */
  public double mean() {
    return average(variables()).evaluate();
  }

  /** Returns the function of the other variables when one is held at a value, in O(m M). */
  public Lff fix(Variable variable, double value) {
    return new Lff(form.contract(Map.of(variable, axis(variable).valuesAt(value))));
  }

  /** Returns the function of the other variables when one is held in a state. */
  public Lff fix(Discrete variable, String state) {
    return fix(variable, variable.indexOf(state));
  }

  /** Returns the same function of other variables. All are renamed at once, so two may swap. */
  public Lff rename(Map<? extends Variable, ? extends Variable> names) {
    return new Lff(AxisMaps.rename(form, names));
  }

  /** Applies {@link #lowPass(Variable, int)} along every spectral or smooth axis. */
  public Lff lowPass(int size) {
    return new Lff(SmoothPass.of(form, SmoothPass::applies, size));
  }

  /**
   * Projects orthogonally onto at most {@code size} functions along one axis: the first of a
   * spectral basis, or else the combinations with the least ‖f′‖ / ‖f‖, in the same basis.
   */
  public Lff lowPass(Variable variable, int size) {
    return new Lff(SmoothPass.of(form, axis(variable)::equals, size));
  }

  /**
   * Returns {@code tryCompress(accuracy).orElseThrow()}. Only a cap on the terms can make a
   * tolerance fail.
   */
  public Lff compress(Accuracy accuracy) {
    return tryCompress(accuracy).orElseThrow();
  }

  /**
   * Cuts terms and frequencies as far as an accuracy allows, and reports the error reached.
   *
   * <p>For up to two variables the number of terms is the least possible. For more, r terms are
   * chosen by pivoted Cholesky and improved by alternating least squares, in O(d m² M) plus O(d r
   * (m M + r²)) a sweep. That method cannot see errors below about 1e-7, so a smaller tolerance
   * goes through a tensor train, in O(d m³ M), unless there are too many terms for that.
   *
   * @param progress told the share of the work done, from 0 to 1, on this thread
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Approximation tryCompress(Accuracy accuracy, DoubleConsumer progress) {
    return Compression.of(form, accuracy, progress);
  }

  /** Compresses and reports the error reached, with no report of progress. */
  public Approximation tryCompress(Accuracy accuracy) {
    return tryCompress(accuracy, done -> {});
  }

  @Override
  public String toString() {
    return (isTable() ? "table" : termCount() + " terms") + " over " + axes();
  }
}

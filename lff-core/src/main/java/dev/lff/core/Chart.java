package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The coordinate u that runs from 0 to 1 across a bounded interval, evenly in a warp. */
final class Chart {
  /** Standard deviations past which a Gaussian measure has nothing left, even for polynomials. */
  private static final double REACH = 32;

  private final double lower;
  private final double upper;
  private final Warp warp;
  private final double warpedLower;
  private final double warpedLength;

  Chart(double lower, double upper, Warp warp) {
    checkArgument(
        lower < upper && Double.isFinite(upper - lower),
        "[%s, %s] is not a finite interval",
        lower,
        upper);
    // Adding 0 turns -0.0 into 0.0, so that equal charts have equal hash codes.
    this.lower = lower + 0.0;
    this.upper = upper + 0.0;
    this.warp = warp;
    warpedLower = warp.apply(lower);
    warpedLength = warp.apply(upper) - warpedLower;
    checkArgument(
        warpedLength > 0 && Double.isFinite(warpedLength),
        "[%s, %s] is not strictly inside the domain of %s",
        lower,
        upper,
        warp);
  }

  /** Returns the chart of a basis's domain, which must be bounded. */
  static Chart of(Basis basis) {
    Interval domain = basis.domain();
    checkArgument(
        domain.isBounded(),
        "%s has no bounded domain(); declare one, or project the function onto a basis that has",
        basis);
    return new Chart(domain.lower(), domain.upper(), warpOf(basis));
  }

  /** Returns a chart that holds all of a basis's measure, even if its domain is unbounded. */
  static Chart covering(Basis basis) {
    Interval domain = basis.domain();
    if (domain.isBounded()) {
      return of(basis);
    }
    String refusal = basis + " must declare its domain() for this operation";
    checkArgument(!(basis instanceof NodalBasis), refusal);
    Quadrature rule = basis.quadrature();
    double mean =
        IntStream.range(0, rule.size()).mapToDouble(i -> rule.weight(i) * rule.point(i)).sum();
    double variance =
        IntStream.range(0, rule.size())
            .mapToDouble(i -> rule.weight(i) * Math.pow(rule.point(i) - mean, 2))
            .sum();
    double scale = Math.sqrt(variance);
    Chart chart =
        new Chart(
            Math.max(domain.lower(), mean - REACH * scale),
            Math.min(domain.upper(), mean + REACH * scale),
            Warp.asinh(mean, 4 * scale));
    Functions density = new Functions(1, (x, values) -> values[0] = basis.density(x));
    checkArgument(Math.abs(Panels.integrals(chart, density)[0] - 1) < 1e-10, refusal);
    return chart;
  }

  static Warp warpOf(Basis basis) {
    return basis instanceof WarpedBasis warped ? warped.warp() : Warp.identity();
  }

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  Warp warp() {
    return warp;
  }

  double toUnit(double x) {
    return (warp.apply(x) - warpedLower) / warpedLength;
  }

  double fromUnit(double u) {
    return Math.max(lower, Math.min(upper, warp.invert(warpedLower + u * warpedLength)));
  }

  /** Returns du/dx. */
  double density(double x) {
    return warp.derivative(x) / warpedLength;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Chart that
        && lower == that.lower
        && upper == that.upper
        && warp.equals(that.warp);
  }

  @Override
  public int hashCode() {
    return Objects.hash(lower, upper, warp);
  }

  @Override
  public String toString() {
    String plain = "[" + lower + ", " + upper + "]";
    return warp instanceof Warp.Identity ? plain : plain + " warped by " + warp;
  }
}

package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Legendre;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Expands functions in Legendre polynomials to rounding, which is what closes the algebra: the
 * derivative or the integral of a cosine series is no cosine series, but it is analytic. The number
 * of Gauss points doubles until the last quarter of the coefficients is rounding noise.
 */
final class Polynomials {
  private static final int MAX_POINTS = 8192;

  /**
   * The limit for a basis that does not claim to be smooth. With more points the coefficients of a
   * spline would also sink into the noise, though their sum and its derivatives would not.
   */
  private static final int MAX_UNSMOOTH_POINTS = 256;

  /** The relative error past which a result is refused where the chain rule makes it small. */
  private static final double MAX_LOCAL_ERROR = 1e-6;

  private static final int BLOCK = 128;

  private Polynomials() {}

  /** Returns the map that changes neither a function nor its measure. */
  static BasisMap convert(Basis basis) {
    return expand(basis, Functions.of(basis), chartWithMeasure(basis), x -> 1);
  }

  /** Returns the map that cuts a function down to a part of its domain. */
  static BasisMap restrict(Basis basis, double lower, double upper) {
    return expand(basis, Functions.of(basis), new Chart(lower, upper, Chart.warpOf(basis)), x -> 1);
  }

  /** Returns the map to the derivative. */
  static BasisMap derivative(Basis basis) {
    if (basis instanceof HermiteBasis hermite) {
      int size = Math.max(1, basis.size() - 1);
      double[] images = new double[basis.size() * size];
      for (int j = 1; j < basis.size(); j++) {
        images[j * size + j - 1] = Math.sqrt(j) / hermite.measure().standardDeviation();
      }
      return new BasisMap(hermite.withSize(size), images);
    }
    if (basis instanceof LegendreBasis plain && plain.warp() instanceof Warp.Identity) {
      return plainDerivative(plain);
    }
    if (basis instanceof SmoothBasis smooth) {
      Chart chart = chartWithMeasure(basis);
      double least =
          DoubleStream.of(0, 0.5, 1).map(u -> chart.density(chart.fromUnit(u))).min().orElseThrow();
      return stretched(basis, Functions.slopesOf(smooth), chart, x -> chart.density(x) / least);
    }
    BasisMap conversion = convert(basis);
    return conversion.then(derivative(conversion.target()));
  }

  private static BasisMap plainDerivative(LegendreBasis basis) {
    int size = Math.max(1, basis.size() - 1);
    double stretch = 2 / (basis.upper() - basis.lower());
    double[] images = new double[Math.multiplyExact(basis.size(), size)];
    for (int j = 1; j < basis.size(); j++) {
      for (int i = j - 1; i >= 0; i -= 2) {
        images[j * size + i] = stretch * Math.sqrt((2.0 * j + 1) * (2 * i + 1));
      }
    }
    return new BasisMap(basis.withSize(size), images);
  }

  /** Returns the map to the integral from the lower end of the domain. */
  static BasisMap cumulative(Basis basis) {
    Chart chart = chartWithMeasure(basis);
    double middle = chart.density(chart.fromUnit(0.5));
    Functions integrands = Functions.of(basis).times(x -> 1 / chart.density(x));
    BasisMap perUnit = stretched(basis, integrands, chart, x -> middle / chart.density(x));
    int size = perUnit.target().size();
    double[] primitives = new double[size * (size + 1)];
    for (int j = 0; j < size; j++) {
      double[] unit = new double[j + 1];
      unit[j] = 1;
      System.arraycopy(Legendre.primitive(unit), 0, primitives, j * (size + 1), j + 2);
    }
    return perUnit.then(new BasisMap(legendre(chart, size + 1), primitives));
  }

  private static Chart chartWithMeasure(Basis basis) {
    Chart chart = Chart.of(basis);
    Quadrature probes = Quadrature.uniform(0, 1, 1);
    for (int i = 0; i < probes.size(); i++) {
      double x = chart.fromUnit(probes.point(i));
      checkArgument(
          Math.abs(basis.density(x) / chart.density(x) - 1) < 1e-9,
          "converting %s to polynomials would change its measure, which is not uniform; use"
              + " Projection.restrict to do so",
          basis);
    }
    return chart;
  }

  /**
   * Expands functions that carry a factor from the chain rule. A series spreads its rounding errors
   * evenly, so those from where the factor is large can drown the values elsewhere.
   *
   * @param envelope the factor, scaled to 1 where the result must still have digits
   */
  private static BasisMap stretched(
      Basis source, Functions functions, Chart chart, DoubleUnaryOperator envelope) {
    Quadrature rule = UnitRules.gauss(2 * source.size() + 32);
    checkArgument(
        noise(chart, rule, envelope) * average(chart, rule, envelope) <= MAX_LOCAL_ERROR,
        "the result would span too many orders of magnitude for one series in %s; use"
            + " Projection.restrict first, or Calculus.gradientAt or Calculus.integrate at points",
        source);
    return expand(source, functions, chart, envelope);
  }

  private static BasisMap expand(
      Basis source, Functions functions, Chart chart, DoubleUnaryOperator envelope) {
    // As many points as the basis's own rule, so that no narrow function falls between them.
    int first = Math.max(2 * source.size() + 32, source.quadrature().size());
    int limit =
        source instanceof SmoothBasis ? MAX_POINTS : Math.max(MAX_UNSMOOTH_POINTS, 2 * first);
    for (int points = first; points <= Math.min(limit, MAX_POINTS); points *= 2) {
      Quadrature rule = UnitRules.gauss(points);
      double[] rows = transform(functions, chart, rule);
      int size = chop(rows, points, noise(chart, rule, envelope));
      if (size <= points * 3 / 4) {
        return new BasisMap(legendre(chart, size), Matrices.resizeRows(rows, points, size));
      }
    }
    throw new IllegalArgumentException(
        "polynomials cannot follow "
            + source
            + " to rounding; use Projection.onto, which states its error");
  }

  /** Returns a row of coefficients for each function, as many as the rule has points. */
  private static double[] transform(Functions functions, Chart chart, Quadrature rule) {
    int size = rule.size();
    int count = functions.count();
    Functions polynomials = Functions.of(LegendreBasis.of(0, 1, size));
    double[] rows = new double[count * size];
    for (int from = 0; from < size; from += BLOCK) {
      Parallel.checkInterrupt();
      int points = Math.min(BLOCK, size - from);
      double[] weighted = new double[points * count];
      double[] values = new double[points * size];
      for (int i = 0; i < points; i++) {
        double u = rule.point(from + i);
        double[] sample = functions.at(chart.fromUnit(u));
        Vectors.axpy(rule.weight(from + i), sample, 0, weighted, i * count, count);
        System.arraycopy(polynomials.at(u), 0, values, i * size, size);
      }
      Vectors.axpy(1, Matrices.transposeMultiply(weighted, values, count, points, size), rows);
    }
    if (!Double.isFinite(Vectors.maxAbs(rows))) {
      throw new ArithmeticException("the functions are not finite on " + chart);
    }
    return rows;
  }

  /** Returns the relative size of the coefficients that rounding, of x too, can produce. */
  private static double noise(Chart chart, Quadrature rule, DoubleUnaryOperator envelope) {
    double blur =
        average(chart, rule, x -> envelope.applyAsDouble(x) * Math.ulp(x) * chart.density(x));
    return rule.size() * (2 * Math.ulp(1.0) + blur / average(chart, rule, envelope));
  }

  private static double average(Chart chart, Quadrature rule, DoubleUnaryOperator function) {
    return IntStream.range(0, rule.size())
        .mapToDouble(i -> rule.weight(i) * function.applyAsDouble(chart.fromUnit(rule.point(i))))
        .sum();
  }

  /** Sets the noise at the end of each row to 0, and returns the longest that is left. */
  private static int chop(double[] rows, int length, double noise) {
    int longest = 1;
    for (int row = 0; row < rows.length; row += length) {
      double norm = Vectors.normalize(Arrays.copyOfRange(rows, row, row + length), 0, length);
      int kept = length;
      while (kept > 0 && Math.abs(rows[row + kept - 1]) <= noise * norm + Double.MIN_NORMAL) {
        rows[row + --kept] = 0;
      }
      longest = Math.max(longest, kept);
    }
    return longest;
  }

  private static LegendreBasis legendre(Chart chart, int size) {
    return LegendreBasis.of(chart.lower(), chart.upper(), size, chart.warp());
  }
}

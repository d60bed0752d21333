package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Builds sums, products and functions of sums from one function for each variable. */
final class Parts {
  private static final int MAX_SUMMANDS = 40;

  /** How often a result that fails its check is built again, and how much more finely. */
  private static final int RETRIES = 2;

  private static final double TIGHTENING = 100;
  private static final long SEED = 1;

  private final List<Line> lines;
  private final List<Target> parts = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(SEED);

  /** Takes a line and a function for each variable. */
  Parts(List<Line> lines, List<DoubleUnaryOperator> functions) {
    this.lines = lines;
    for (int k = 0; k < lines.size(); k++) {
      DoubleUnaryOperator function = functions.get(k);
      parts.add(new Target(List.of(lines.get(k)), point -> function.applyAsDouble(point[0])));
    }
  }

  /** Returns the product. Its factors are checked one by one, since their errors compound. */
  Outcome product(double tolerance) {
    Lff product = Lff.constant(1);
    double growth = 0;
    for (int k = 0; k < lines.size(); k++) {
      Outcome factor = approximate(k, tolerance / (2 * lines.size()));
      // The scale stays in each factor, as the product of many norms would underflow.
      Lff part = factor.function();
      product = product.times(Lff.of(part.axes().get(0), part.table()));
      growth += Math.log1p(factor.error());
    }
    return new Outcome(product, Math.expm1(growth), Outcome.diagnose(lines));
  }

  /** Returns the sum. */
  Outcome sum(double tolerance) {
    return checked(this::addUp, s -> s, tolerance, () -> Outcome.diagnose(lines));
  }

  /** Returns a function of the sum. */
  Outcome ofSum(DoubleUnaryOperator outer, double tolerance) {
    checkArgument(
        lines.size() <= MAX_SUMMANDS,
        "a function of a sum takes at most %s variables, not %s",
        MAX_SUMMANDS,
        lines.size());
    DoubleUnaryOperator finite =
        s -> {
          double value = outer.applyAsDouble(s);
          checkArgument(Double.isFinite(value), "the outer function is %s at %s", value, s);
          return value;
        };
    String remedy = "the outer function is not smooth enough, or the sum has too many variables";
    return checked(
        threshold -> compose(finite, threshold),
        finite,
        tolerance,
        () -> Line.mostUnresolved(lines) > 0 ? Outcome.diagnose(lines) : remedy);
  }

  private Outcome checked(
      DoubleFunction<Lff> build,
      DoubleUnaryOperator outer,
      double tolerance,
      Supplier<String> remedy) {
    Target whole = new Target(lines, point -> outer.applyAsDouble(sumAt(point)));
    Outcome best = null;
    for (int retry = 0; ; retry++) {
      Lff function = build.apply(tolerance / 4 / Math.pow(TIGHTENING, retry));
      double error =
          Math.max(new Check(lines, whole, random).error(function), Line.mostUnresolved(lines));
      boolean stalled = best != null && error > best.error() / 2;
      best =
          best == null || error < best.error() ? new Outcome(function, error, remedy.get()) : best;
      if (error <= tolerance || stalled || retry == RETRIES) {
        return best;
      }
    }
  }

  private double sumAt(double[] point) {
    return IntStream.range(0, point.length).mapToDouble(k -> parts.get(k).at(point[k])).sum();
  }

  private Outcome approximate(int k, double tolerance) {
    return new Approximator(List.of(lines.get(k)), parts.get(k)::at, done -> {}).run(tolerance, 1);
  }

  private Lff addUp(double tolerance) {
    int count = lines.size();
    List<Axis> axes = new ArrayList<>();
    List<double[]> factors = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Lff part = approximate(k, tolerance).function();
      Axis axis = part.axes().get(0);
      double[] factor = count == 1 ? part.table() : Matrices.repeatRow(axis.basis().one(), count);
      System.arraycopy(part.table(), 0, factor, k * axis.size(), axis.size());
      axes.add(axis);
      factors.add(factor);
    }
    return Lff.of(axes, Vectors.ones(count), factors);
  }

  /**
   * Expands the outer function in waves, and each wave by cos(Σ t<sub>k</sub>) = 2<sup>d−1</sup>/d
   * Σ<sub>l&lt;d</sub> (−1)<sup>l</sup> Π<sub>k</sub> cos(t<sub>k</sub> − lπ/d).
   */
  private Lff compose(DoubleUnaryOperator outer, double tolerance) {
    int count = lines.size();
    double lower = 0;
    double upper = 0;
    for (int k = 0; k < count; k++) {
      // This also finds nodes that see every feature of the part.
      approximate(k, tolerance);
      DoubleSummaryStatistics values =
          new Check(List.of(lines.get(k)), parts.get(k), random).values();
      lower += values.getMin();
      upper += values.getMax();
    }
    Waves waves = Waves.fit(outer, lower, upper, tolerance);
    double[] weights = new double[waves.amplitudes.length * count];
    double scale = Math.scalb(1.0, count - 1) / count;
    Arrays.setAll(
        weights, i -> (i % count % 2 == 0 ? scale : -scale) * waves.amplitudes[i / count]);
    List<double[]> factors = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      factors.add(waveFactors(k, waves, Math.max(tolerance, waves.error) / count));
    }
    return Lff.of(lines.stream().map(Line::axis).toList(), weights, factors);
  }

  private double[] waveFactors(int k, Waves waves, double threshold) {
    int count = lines.size();
    int terms = waves.amplitudes.length * count;
    double[] cosines = new double[count];
    double[] sines = new double[count];
    Arrays.setAll(cosines, l -> Math.cos(l * Math.PI / count));
    Arrays.setAll(sines, l -> Math.sin(l * Math.PI / count));
    DoubleFunction<double[]> factors =
        x -> {
          double part = parts.get(k).at(x);
          double[] values = new double[terms];
          for (int j = 0; j < waves.amplitudes.length; j++) {
            // Taken apart, so that all d terms of a wave see the same rounding of its angle.
            double angle = waves.frequencies[j] * part + waves.phases[j] / count;
            Vectors.axpy(Math.cos(angle), cosines, 0, values, j * count, count);
            Vectors.axpy(Math.sin(angle), sines, 0, values, j * count, count);
          }
          return values;
        };
    // A wave needs resolving only as far as its amplitude matters.
    double[] amplitudes = new double[terms];
    Arrays.setAll(amplitudes, i -> waves.amplitudes[i / count]);
    Line line = lines.get(k);
    line.sample(x -> Matrices.scaleColumns(factors.apply(x), amplitudes), threshold);
    double[] coordinates = line.nodes().project(line.nodes().sample(factors));
    return Orthonormal.from(
        line.axis().basis(), Matrices.transpose(coordinates, line.axis().size(), terms));
  }
}

package dev.lff.benchmarks;

import dev.lff.core.Accuracy;
import dev.lff.core.Approximation;
import dev.lff.core.Domain;
import dev.lff.core.Lff;
import dev.lff.core.Sobol;
import dev.lff.core.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Approximates three standard test functions from their ranges alone, and measures each result at
 * random points of its own. Ends with status 3 if a tolerance is missed.
 */
public final class ApproximationRun {
  private static final int POINTS = 200_000;
  private static final double ISHIGAMI_A = 7;
  private static final double ISHIGAMI_B = 0.1;
  private static final double SOBOL_TOLERANCE = 1e-5;

  private boolean failed;

  private ApproximationRun() {}

  /** Prints a row for each function. */
  public static void main(String[] args) {
    ApproximationRun run = new ApproximationRun();
    Markdown.header(
        List.of("Function", "Variables", "Asked", "Reported", "Error", "Terms", "Calls", "Time"));
    run.measure("Friedman #1", ApproximationRun::friedman, 1e-6, cube(10, 0, 1));
    Lff ishigami =
        run.measure("Ishigami", ApproximationRun::ishigami, 1e-6, cube(3, -Math.PI, Math.PI));

    double[][] borehole = {
      {0.05, 0.15}, {100, 50_000}, {63_070, 115_600}, {990, 1110},
      {63.1, 116}, {700, 820}, {1120, 1680}, {9855, 12_045}
    };
    run.measure("borehole", ApproximationRun::borehole, 1e-4, borehole);
    run.compareSobolIndices(ishigami);
    System.exit(run.failed ? Markdown.TARGET_MISSED : 0);
  }

  /** Friedman (1991); the last five of its ten inputs have no effect. */
  private static double friedman(double[] x) {
    return 10 * Math.sin(Math.PI * x[0] * x[1])
        + 20 * Math.pow(x[2] - 0.5, 2)
        + 10 * x[3]
        + 5 * x[4];
  }

  /** Ishigami and Homma (1990). */
  private static double ishigami(double[] x) {
    return Math.sin(x[0]) * (1 + ISHIGAMI_B * Math.pow(x[2], 4))
        + ISHIGAMI_A * Math.pow(Math.sin(x[1]), 2);
  }

  /** The flow of water through a borehole, from rw, r, Tu, Hu, Tl, Hl, L and Kw. */
  private static double borehole(double[] x) {
    double log = Math.log(x[1] / x[0]);
    double resistance = 1 + 2 * x[6] * x[2] / (log * x[0] * x[0] * x[7]) + x[2] / x[4];
    return 2 * Math.PI * x[2] * (x[3] - x[5]) / (log * resistance);
  }

  private static double[][] cube(int variables, double lower, double upper) {
    return Collections.nCopies(variables, new double[] {lower, upper}).toArray(double[][]::new);
  }

  private Lff measure(
      String name, ToDoubleFunction<double[]> function, double tolerance, double[][] ranges) {
    List<Domain> domains =
        IntStream.range(0, ranges.length)
            .mapToObj(k -> Domain.of(Variable.real("x" + (k + 1)), ranges[k][0], ranges[k][1]))
            .toList();
    LongAdder calls = new LongAdder();
    long start = System.nanoTime();
    Approximation result =
        Lff.approximate(
            domains,
            point -> {
              calls.increment();
              return function.applyAsDouble(point);
            },
            Accuracy.relative(tolerance));
    double seconds = (System.nanoTime() - start) / 1e9;
    double error = error(function, result.function(), ranges);
    failed |= !(error <= tolerance && result.converged());
    Markdown.row(
        List.of(
            name,
            String.valueOf(ranges.length),
            Markdown.scientific(tolerance),
            Markdown.scientific(result.errorEstimate()),
            Markdown.scientific(error),
            String.valueOf(result.function().termCount()),
            calls.toString(),
            Markdown.time(seconds)));
    return result.function();
  }

  private static double error(ToDoubleFunction<double[]> function, Lff result, double[][] ranges) {
    SplittableRandom random = new SplittableRandom(2);
    double[][] points = new double[POINTS][ranges.length];
    for (double[] point : points) {
      Arrays.setAll(point, k -> random.nextDouble(ranges[k][0], ranges[k][1]));
    }
    double[] values = result.evaluateAll(points);
    double error = 0;
    double norm = 0;
    for (int i = 0; i < POINTS; i++) {
      double exact = function.applyAsDouble(points[i]);
      error += Math.pow(exact - values[i], 2);
      norm += exact * exact;
    }
    return Math.sqrt(error / norm);
  }

  private void compareSobolIndices(Lff f) {
    double first = Math.pow(1 + ISHIGAMI_B * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = ISHIGAMI_A * ISHIGAMI_A / 8;
    double joint = 8 * ISHIGAMI_B * ISHIGAMI_B * Math.pow(Math.PI, 8) / 225;
    double variance = first + second + joint;
    double[] alone = {first, second, 0};
    double[] total = {first + joint, second, joint};
    Sobol sobol = Sobol.of(f);
    List<Variable> x = f.variables();
    double worst = Math.abs(sobol.pairwise(x.get(0), x.get(2)) - joint / variance);
    for (int k = 0; k < x.size(); k++) {
      worst = Math.max(worst, Math.abs(sobol.firstOrder(x.get(k)) - alone[k] / variance));
      worst = Math.max(worst, Math.abs(sobol.total(x.get(k)) - total[k] / variance));
    }
    failed |= !(worst <= SOBOL_TOLERANCE);
    Markdown.paragraph(
        "Ishigami's Sobol indices differ from their closed forms by at most "
            + Markdown.scientific(worst)
            + ".");
  }
}

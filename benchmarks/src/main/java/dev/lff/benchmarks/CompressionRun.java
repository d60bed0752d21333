package dev.lff.benchmarks;

import dev.lff.core.Accuracy;
import dev.lff.core.Approximation;
import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Lff;
import dev.lff.core.Quadrature;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Compresses the density of six normals of variance 1 that share two latent causes, from a term for
 * each node of a 32 × 32 rule over the causes. Ends with status 3 if the target is missed.
 */
public final class CompressionRun {
  private static final int VARIABLES = 6;
  private static final int NODES = 32;
  private static final int COSINES = 32;
  private static final double REACH = 6;
  private static final double NOISE = 0.6;
  private static final double TOLERANCE = 1e-3;
  private static final int TARGET_TERMS = 150;

  private CompressionRun() {}

  /** Prints a row for each of two patterns of loadings. */
  public static void main(String[] args) {
    Markdown.header(List.of("Loadings over", "Terms", "Compressed", "Error", "Time"));
    boolean met = measure("a quarter turn", Math.PI / 2 / (VARIABLES - 1));
    met &= measure("a half turn", Math.PI / VARIABLES);
    System.exit(met ? 0 : Markdown.TARGET_MISSED);
  }

  private static boolean measure(String name, double angle) {
    Lff density = density(angle);
    long start = System.nanoTime();
    Approximation result = density.tryCompress(Accuracy.relative(TOLERANCE));
    double seconds = (System.nanoTime() - start) / 1e9;
    Lff compressed = result.function();
    double error = density.minus(compressed).norm() / density.norm();
    Markdown.row(
        List.of(
            name,
            String.valueOf(density.termCount()),
            String.valueOf(compressed.termCount()),
            String.format(Locale.ROOT, "%.2e", error),
            Markdown.time(seconds)));
    return error <= TOLERANCE && compressed.termCount() <= TARGET_TERMS;
  }

  /** Returns the density in which variable k loads on the causes in the direction k × angle. */
  private static Lff density(double angle) {
    Quadrature rule = Quadrature.of(causes(), probabilities());
    double[] weights = new double[NODES * NODES];
    Arrays.setAll(weights, i -> rule.weight(i / NODES) * rule.weight(i % NODES));
    double loading = Math.sqrt(1 - NOISE * NOISE);
    List<Axis> axes = new ArrayList<>();
    List<double[]> factors = new ArrayList<>();
    for (int k = 0; k < VARIABLES; k++) {
      double[] factor = new double[weights.length * COSINES];
      for (int i = 0; i < weights.length; i++) {
        double mean =
            loading
                * (Math.cos(k * angle) * rule.point(i / NODES)
                    + Math.sin(k * angle) * rule.point(i % NODES));
        for (int j = 0; j < COSINES; j++) {
          factor[i * COSINES + j] = normalCoefficient(j, mean);
        }
      }
      axes.add(Axis.of(Variable.real("x" + k), CosineBasis.of(-REACH, REACH, COSINES)));
      factors.add(factor);
    }
    return Lff.of(axes, weights, factors);
  }

  private static double[] causes() {
    return IntStream.range(0, NODES).mapToDouble(i -> 10 * (i + 0.5) / NODES - 5).toArray();
  }

  private static double[] probabilities() {
    double[] heights = Arrays.stream(causes()).map(z -> Math.exp(-z * z / 2)).toArray();
    double sum = Arrays.stream(heights).sum();
    return Arrays.stream(heights).map(height -> height / sum).toArray();
  }

  private static double normalCoefficient(int j, double mean) {
    double frequency = j * Math.PI / (2 * REACH);
    double damping = Math.exp(-Math.pow(NOISE * frequency, 2) / 2);
    return (j == 0 ? 1 : Math.sqrt(2))
        * Math.cos(frequency * (mean + REACH))
        * damping
        / (2 * REACH);
  }
}

package dev.lff.core;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Svd;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A function on an interval as Σ a<sub>j</sub> cos(ω<sub>j</sub> s + θ<sub>j</sub>). The waves have
 * a period longer than the interval and are fitted inside it by least squares. Such a Fourier
 * extension converges exponentially on a smooth function, whatever its slope at the ends.
 */
final class Waves {
  private static final int MAX_COUNT = 64;
  private static final int SAMPLES_PER_WAVE = 6;

  /** Singular values below this share of the tolerance are left out, to keep amplitudes small. */
  private static final double CUTOFF = 0.1;

  final double[] frequencies;
  final double[] amplitudes;
  final double[] phases;

  /** The relative error at the samples. */
  final double error;

  /** Returns the fewest waves within a relative tolerance, or else the closest. */
  static Waves fit(DoubleUnaryOperator function, double lower, double upper, double tolerance) {
    Waves best = new Waves(function, lower, upper, 1, tolerance);
    for (int count = 2; best.error > tolerance && count <= MAX_COUNT; count += 1 + count / 4) {
      Waves trial = new Waves(function, lower, upper, count, tolerance);
      best = trial.error < best.error ? trial : best;
    }
    return best;
  }

  private Waves(
      DoubleUnaryOperator function, double lower, double upper, int count, double tolerance) {
    // The floor keeps a few waves from being fitted to samples that miss a narrow feature.
    int samples = Math.max(256, SAMPLES_PER_WAVE * count);
    double radius = (upper - lower) / 2;
    double centre = lower + radius;
    double[] values = new double[samples];
    double[] design = new double[2 * count * samples];
    for (int i = 0; i < samples; i++) {
      double t = Math.cos(Math.PI * (i + 0.5) / samples);
      values[i] = function.applyAsDouble(centre + radius * t);
      for (int j = 0; j < count; j++) {
        design[2 * j * samples + i] = Math.cos(j * Math.PI / 2 * t);
        design[(2 * j + 1) * samples + i] = Math.sin(j * Math.PI / 2 * t);
      }
    }
    double norm = Vectors.normalize(values, 0, samples);
    Svd svd = new Svd(design, 2 * count, samples);
    int rank = svd.rankWithin(Math.max(CUTOFF * tolerance, Math.ulp(1.0)) * svd.values[0]);
    double[] coordinates = Matrices.apply(svd.right(rank), values);
    Arrays.setAll(coordinates, i -> coordinates[i] / svd.values[i]);
    double[] series = Matrices.multiply(coordinates, svd.left(rank), 1, rank, 2 * count);
    Vectors.axpy(-1, Matrices.multiply(series, design, 1, 2 * count, samples), values);
    error = Math.sqrt(Vectors.dot(values, values));
    frequencies = new double[count];
    amplitudes = new double[count];
    phases = new double[count];
    for (int j = 0; j < count; j++) {
      frequencies[j] = radius > 0 ? j * Math.PI / 2 / radius : 0;
      amplitudes[j] = norm * Math.hypot(series[2 * j], series[2 * j + 1]);
      phases[j] = -Math.atan2(series[2 * j + 1], series[2 * j]) - frequencies[j] * centre;
    }
  }
}

package dev.lff.regression.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Variable;
import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Matrices;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CosineSystemTest {
  private static final int LARGEST = 13;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 12, LARGEST})
  void matchesTheDenseNormalEquations(int size) {
    double[] xs = {0.02, 0.13, 0.3, 0.41, 0.55, 0.72, 0.97};
    Bins bins = new Bins(Axis.of(Variable.real("x"), CosineBasis.of(0, 1, LARGEST)), xs, 100);
    double[] sums = new Random(1).doubles(2 * xs.length + 2, 1, 50).toArray();
    double[] variances = new Random(2).doubles(LARGEST, 0.01, 1).toArray();
    double[] fromData = new double[size * size];
    double[] mean = new double[size];
    for (int bin = 0; bin < xs.length; bin++) {
      for (int p = 0; p < size; p++) {
        double cosine = Math.cos(p * Math.PI * xs[bin]);
        mean[p] += sums[2 * bin + 1] * cosine;
        for (int q = 0; q < size; q++) {
          fromData[p * size + q] += sums[2 * bin] * cosine * Math.cos(q * Math.PI * xs[bin]);
        }
      }
    }
    double[] precision = fromData.clone();
    for (int p = 0; p < size; p++) {
      precision[p * size + p] += 1 / variances[p];
    }
    mean[0] += 1 / variances[0];
    Cholesky dense = Cholesky.of(precision, size).orElseThrow();
    dense.solveInPlace(mean, 0);
    Random normals = new Random(3);
    double[] noise = new double[size];
    Arrays.setAll(noise, j -> normals.nextGaussian());
    dense.backSubstitute(noise, 0);
    double[] pulls = Matrices.apply(fromData, noise);

    CosineSystem system = new CosineSystem(LARGEST);
    // What a larger system leaves behind must not matter.
    system.solve(bins, sums, variances, LARGEST, new Random(4));
    system.solve(bins, sums, variances, size, new Random(3));
    for (int j = 0; j < size; j++) {
      assertThat(system.mean(j)).isCloseTo(mean[j], within(1e-11));
      assertThat(system.noise(j)).isCloseTo(noise[j], within(1e-11));
      assertThat(system.determined(j)).isCloseTo(pulls[j] * noise[j], within(1e-11));
    }
  }
}

package dev.lff.inference.internal.cubature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LowRankTest {
  private static final double[] MEANS = {0.3, -0.2, 0.1};
  private static final double CORRELATION = 0.25;

  /** A normal chain with unit variances. */
  private static double log(double[] x) {
    double log = -0.5 * Math.pow(x[0] - MEANS[0], 2);
    for (int k = 1; k < x.length; k++) {
      log -=
          0.5
              * Math.pow(x[k] - MEANS[k] - CORRELATION * (x[k - 1] - MEANS[k - 1]), 2)
              / (1 - CORRELATION * CORRELATION);
    }
    return log;
  }

  private static LowRank chain() {
    LowRank.Builder builder =
        new LowRank.Builder(
            3, points -> points.stream().mapToDouble(LowRankTest::log).toArray(), 16, 12);
    for (int sweep = 0; sweep < 5; sweep++) {
      builder.sweep(List.of(MEANS.clone()), 1e-8);
    }
    return builder.sweep(List.of(MEANS.clone()), 1e-8);
  }

  @Test
  void aTrainHasTheDensityAndTheMomentsOfItsFunction() {
    LowRank chain = chain();
    double normaliser = Math.pow(2 * Math.PI, 1.5) * (1 - CORRELATION * CORRELATION);
    assertThat(chain.at(new double[][] {{1}, {-0.5}, {0.7}}, 1)[0])
        .isCloseTo(Math.exp(log(new double[] {1, -0.5, 0.7})) / normaliser, within(1e-6));
    assertThat(
            chain.moments(
                List.of(
                    new int[] {0, 0, 0},
                    new int[] {0, 1, 0},
                    new int[] {1, 1, 0},
                    new int[] {1, 0, 1},
                    new int[] {2, 0, 0})))
        .containsExactly(
            new double[] {1, -0.2, 0.25 - 0.06, 0.0625 + 0.03, 0.09 / Math.sqrt(2)}, within(1e-4));
  }

  /** Independent points miss these moments by far more before they are calibrated. */
  @Test
  void calibratedWeightsIntegratePolynomials() {
    LowRank density = LowRank.standardNormal(3);
    int count = 3000;
    Random random = new Random(1);
    double[][] scores = new double[3][];
    double[] proposed = DoubleStream.generate(() -> 1).limit(count).toArray();
    for (int k = 0; k < 3; k++) {
      scores[k] = random.doubles(count).toArray();
      Proposal.of(3).transform(k, scores[k], proposed);
    }
    double[] weights = density.at(scores, count);
    Arrays.setAll(weights, i -> weights[i] / proposed[i]);
    double[] factors = new Calibration(density, 3, count).factors(scores, weights);

    double[] found = new double[4];
    for (int i = 0; i < count; i++) {
      double weight = weights[i] * factors[i] / count;
      double x = scores[0][i];
      double y = scores[1][i];
      found[0] += weight;
      found[1] += weight * x;
      found[2] += weight * x * y;
      found[3] += weight * Math.pow(y, 4) / 3;
    }
    assertThat(found).containsExactly(new double[] {1, 0, 0, 1}, within(5e-4));
  }
}

package dev.lff.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecompositionsTest {
  @Test
  void singularValuesAndTheirTails() {
    Svd svd = new Svd(new double[] {0, 0, 12, 0, 3, 0, 0, 0, 0, -4, 0, 0}, 3, 4);
    assertThat(svd.values).containsExactly(new double[] {12, 4, 3}, within(1e-14));
    assertThat(svd.tail(0)).isCloseTo(13, within(1e-14));
    assertThat(svd.tail(3)).isZero();
    for (int rank = 0; rank <= 3; rank++) {
      assertThat(svd.rankWithin(svd.tail(rank))).isEqualTo(rank);
    }
  }

  @Test
  void aMatrixOfLowRankIsPutTogetherAgain() {
    Random random = new Random(1);
    double[] matrix =
        Matrices.multiply(
            random.ints(10, -9, 9).asDoubleStream().toArray(),
            random.ints(8, -9, 9).asDoubleStream().toArray(),
            5,
            2,
            4);
    Svd svd = new Svd(matrix, 5, 4);
    double[] weighted =
        Matrices.scaleColumns(Matrices.transpose(svd.left(2), 2, 5), Arrays.copyOf(svd.values, 2));
    assertThat(Matrices.multiply(weighted, svd.right(2), 5, 2, 4))
        .containsExactly(matrix, within(1e-12));
    assertThat(new Svd(new double[6], 2, 3).values).isEmpty();
  }

  @Test
  void dependentRowsAddNothingToASpan() {
    RowSpan span =
        new RowSpan(new double[] {3e-200, 4e-200, 0, 0, 0, 0, 6, 8, 0, 3, 4, 1e-9}, 4, 3);
    assertThat(span.rank).isEqualTo(2);
    assertThat(span.rows).containsExactly(new double[] {0.6, 0.8, 0, 0, 0, 1}, within(1e-6));
  }

  @Test
  void aFactorIsPulledTowardsTheLastByTheSquaredError() {
    // The damping is d = e² / 100 up to e = 1, and the solution (target + d last) / (1 + d).
    for (double error : new double[] {0, 0.5, 7}) {
      double damping = Math.min(1, error * error) / 100;
      double[] weights = {2};
      double[] factor =
          FactorSolver.solve(
              new double[] {1}, new double[] {3, 0}, weights, new double[] {0, 1}, error);
      assertThat(Vectors.scaled(weights[0] * (1 + damping), factor))
          .containsExactly(new double[] {3, 2 * damping}, within(1e-12));
    }
  }

  @Test
  void anIndefiniteSystemIsDampedUntilItCanBeSolved() {
    double[] weights = {0, 0};
    FactorSolver.solve(
        new double[] {1, 1.00001, 1.00001, 1},
        new double[] {1, 1},
        weights,
        new double[] {1, 1},
        0);
    assertThat(weights).containsExactly(new double[] {0.5, 0.5}, within(1e-3));
  }

  @Test
  void aTermThatGetsNoWeightKeepsItsFactor() {
    double[] weights = {0, 0};
    double[] factors =
        FactorSolver.solve(
            new double[] {1, 0, 0, 1},
            new double[] {5, 0, 0, 0},
            weights,
            new double[] {0, 1, 0.6, 0.8},
            0);
    assertThat(factors).containsExactly(1, 0, 0.6, 0.8);
    assertThat(weights[1]).isZero();
  }

  @Test
  void aSystemThatNeedsPivotingIsSolved() {
    double[] matrix = {0, 2, 1, 1e-20, 1, 3, 4, -1, 2};
    double[] x = {1, -2, 3};
    assertThat(Lu.of(matrix, 3).orElseThrow().solve(Matrices.apply(matrix, x)))
        .containsExactly(x, within(1e-14));
    assertThat(Lu.of(new double[] {1, 2, 2, 4}, 2)).isEmpty();
  }
}

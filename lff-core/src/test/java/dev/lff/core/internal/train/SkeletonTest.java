package dev.lff.core.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SkeletonTest {
  @Test
  void stopsAtItsThresholdOrItsCap() {
    double[] matrix = {0, 0.5, 0, 1000, 0, 0, 0, 0, 20, 500, 0, -10};
    assertThat(new Skeleton(matrix, 3, 1e-4, 9).pivots).containsExactly(3, 8, 1);
    assertThat(new Skeleton(matrix, 3, 1e-4, 1).pivots).containsExactly(3);
    Skeleton two = new Skeleton(matrix, 3, 1e-3, 9);
    assertThat(two.combinations())
        .containsExactly(new double[] {0, 0, 1, 0, 0, 1, 0.5, -0.5}, within(0.0));
    assertThat(new Skeleton(new double[4], 2, 0.1, 9).pivots).containsExactly(0);
  }
}

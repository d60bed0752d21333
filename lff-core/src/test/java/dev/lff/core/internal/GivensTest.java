package dev.lff.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GivensTest {
  @Test
  void theTriangleHasTheRowsInnerProducts() {
    Random random = new Random(1);
    double[][] triangle = new double[4][4];
    double[][] difference = new double[4][4];
    for (int i = 0; i < 30; i++) {
      double[] row = random.doubles(4, -1, 1).toArray();
      row[i % 4] = 0;
      addOuterProduct(1, row, difference);
      Givens.absorb(triangle, row);
    }
    for (int j = 0; j < 4; j++) {
      assertThat(Arrays.copyOf(triangle[j], j)).containsExactly(new double[j]);
      addOuterProduct(-1, triangle[j], difference);
    }
    for (double[] row : difference) {
      assertThat(row).containsExactly(new double[4], within(1e-13));
    }
  }

  @Test
  void columnsThatAreNearlyEqualStayApart() {
    double[][] triangle = new double[2][2];
    Givens.absorb(triangle, new double[] {1, 1});
    Givens.absorb(triangle, new double[] {1e-10, 0});
    Givens.absorb(triangle, new double[] {0, 1e-10});
    assertThat(triangle[1][1]).isCloseTo(Math.sqrt(2) * 1e-10, within(1e-22));
  }

  private static void addOuterProduct(double sign, double[] row, double[][] sum) {
    for (int j = 0; j < row.length; j++) {
      for (int k = 0; k < row.length; k++) {
        sum[j][k] += sign * row[j] * row[k];
      }
    }
  }
}

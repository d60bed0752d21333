package dev.lff.regression.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CouplingTest {
  private static final int INPUTS = 3;
  private static final int SIZE = 4;

  /** The midpoint rule with this many points is exact for products of these cosines. */
  private static final int GRID = 6;

  private final Random random = new Random(1);
  private final List<double[][]> terms = List.of(randomTerm(), randomTerm());
  private final double[] weights = {1.5, -0.7};
  private final double[] smoothness = {0.1, 0.02, 0.3};

  @Test
  void gradientMatchesQuadratureOfNumericalDerivatives() {
    double[][] fresh = randomTerm();
    Coupling coupling = new Coupling(terms, weights, smoothness, fresh);
    fresh[1] = random.doubles(SIZE).toArray();
    coupling.setFactor(1, fresh[1]);
    for (int input = 0; input < INPUTS; input++) {
      for (int j = 0; j < SIZE; j++) {
        // The penalty is linear in a factor, so a basis function gives one entry of the gradient.
        double[][] probe = fresh.clone();
        probe[input] = new double[SIZE];
        probe[input][j] = 1;
        assertThat(coupling.gradient(input, SIZE)[j]).isCloseTo(penalty(probe), within(1e-6));
      }
    }
  }

  @Test
  void aModelsPenaltyMatchesQuadrature() {
    double expected = weights[0] * penalty(terms.get(0)) + weights[1] * penalty(terms.get(1));
    assertThat(Coupling.penalty(terms, weights, smoothness)).isCloseTo(expected, within(1e-6));
  }

  private double penalty(double[][] fresh) {
    int cells = GRID * GRID * GRID;
    double sum = 0;
    for (int cell = 0; cell < cells; cell++) {
      double[] point = new double[INPUTS];
      for (int input = 0, rest = cell; input < INPUTS; input++, rest /= GRID) {
        point[input] = (rest % GRID + 0.5) / GRID;
      }
      for (int input = 0; input < INPUTS; input++) {
        for (int term = 0; term < terms.size(); term++) {
          double modelSlope = weights[term] * slope(terms.get(term), point, input);
          sum += smoothness[input] * modelSlope * slope(fresh, point, input);
        }
      }
    }
    return sum / cells;
  }

  private static double slope(double[][] term, double[] point, int input) {
    double step = 1e-6;
    double[] above = point.clone();
    double[] below = point.clone();
    above[input] += step;
    below[input] -= step;
    return (value(term, above) - value(term, below)) / (2 * step);
  }

  private static double value(double[][] term, double[] point) {
    double product = 1;
    for (int input = 0; input < INPUTS; input++) {
      double factor = term[input][0];
      for (int j = 1; j < SIZE; j++) {
        factor += term[input][j] * Math.sqrt(2) * Math.cos(j * Math.PI * point[input]);
      }
      product *= factor;
    }
    return product;
  }

  private double[][] randomTerm() {
    return Stream.generate(() -> random.doubles(SIZE, -1, 1).toArray())
        .limit(INPUTS)
        .toArray(double[][]::new);
  }
}

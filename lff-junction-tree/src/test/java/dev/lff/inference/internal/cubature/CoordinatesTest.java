package dev.lff.inference.internal.cubature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatesTest {
  private static LogFunction function(ToDoubleFunction<double[]> log) {
    return points -> points.stream().mapToDouble(log).toArray();
  }

  private static List<Mode> modes(ToDoubleFunction<double[]> log) {
    Random random = new Random(1);
    ModeSearch search = new ModeSearch(function(log));
    search.search(
        Stream.generate(() -> random.doubles(2, -8, 8).toArray()).limit(32).toList(),
        new double[] {1, 1},
        false);
    return search.modes();
  }

  private static void checkJacobian(Chart chart) {
    Random random = new Random(2);
    int size = chart.dimensions();
    for (int trial = 0; trial < 20; trial++) {
      double[] scores = random.doubles(size, -5, 5).toArray();
      RealMatrix slopes = MatrixUtils.createRealMatrix(size, size);
      for (int k = 0; k < size; k++) {
        for (double step : new double[] {-1e-5, 1e-5}) {
          double[] moved = scores.clone();
          double[] point = new double[size];
          moved[k] += step;
          chart.map(moved, point);
          for (int j = 0; j < size; j++) {
            slopes.addToEntry(j, k, point[j] / (2 * step));
          }
        }
      }
      assertThat(chart.map(scores, new double[size]))
          .isCloseTo(
              Math.log(Math.abs(new LUDecomposition(slopes).getDeterminant())), within(1e-6));
    }
  }

  @Test
  void theModeOfAThinRidgeHasItsMass() {
    List<Mode> modes =
        modes(
            x -> -0.5 * (Math.pow((x[0] - x[1] - 3) / 1e-4, 2) + Math.pow((x[1] - 500) / 100, 2)));
    assertThat(modes).hasSize(1);
    assertThat(modes.get(0).point()).containsExactly(new double[] {503, 500}, within(1.0));
    assertThat(modes.get(0).logMass()).isCloseTo(Math.log(2 * Math.PI * 1e-2), within(1e-3));
  }

  @Test
  void twoModesAreFoundLargestFirstAndShareEachPoint() {
    List<Mode> modes =
        modes(
            x ->
                Math.max(-2 * Math.pow(x[0] - 4, 2), -1 - 2 * Math.pow(x[0] + 4, 2)) - x[1] * x[1]);
    assertThat(modes.stream().mapToDouble(mode -> mode.point()[0]).toArray())
        .containsExactly(new double[] {4, -4}, within(0.05));
    assertThat(
            modes.stream()
                .mapToDouble(mode -> Math.exp(mode.logShare(new double[] {-0.3, 2}, modes)))
                .sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aChartAtASkewedModeKnowsItsJacobian() {
    ToDoubleFunction<double[]> log =
        x -> 2 * x[0] - Math.exp(x[0]) - 3 * Math.log1p(Math.pow(x[1] - x[0], 2));
    checkJacobian(ChartFit.atMode(modes(log).get(0), function(log)));
  }

  @Test
  void aChartFittedToAFunnelKnowsItsJacobian() {
    Random random = new Random(3);
    List<double[]> points =
        Stream.generate(random::nextGaussian)
            .limit(2000)
            .map(v -> new double[] {v, Math.exp(0.5 * v) * random.nextGaussian() + v})
            .toList();
    ToDoubleFunction<double[]> log =
        x -> -0.5 * (x[0] * x[0] + x[0] + Math.pow(x[1] - x[0], 2) * Math.exp(-x[0]));
    Chart chart =
        ChartFit.toPoints(
                points,
                points.stream().mapToDouble(x -> 1).toArray(),
                points.stream().mapToDouble(log).map(Math::exp).toArray())
            .orElseThrow();
    checkJacobian(chart);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aProposalsDensityIsTheInverseSlopeOfItsQuantiles(int axis) {
    Proposal proposal =
        Proposal.of(2)
            .with(1, List.of(new Proposal.Term(0.05, 9, 3), new Proposal.Term(0.01, -20, 5)));
    for (double u : new double[] {1e-6, 0.005, 0.2, 0.5, 0.96, 0.9999}) {
      double step = 1e-3 * u * (1 - u);
      double[] column = {u - step, u, u + step};
      double[] densities = {1, 1, 1};
      proposal.transform(axis, column, densities);
      assertThat(densities[1] * (column[2] - column[0]) / (2 * step)).isCloseTo(1, within(1e-5));
    }
  }
}

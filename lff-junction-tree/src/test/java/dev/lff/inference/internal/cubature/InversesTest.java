package dev.lff.inference.internal.cubature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What it takes to weigh an old point in new coordinates. */
class InversesTest {
  @Test
  void aChartFindsTheScoresOfItsPoints() {
    Random random = new Random(1);
    List<double[]> points =
        Stream.generate(random::nextGaussian)
            .limit(2000)
            .map(v -> new double[] {v * v + 0.3 * random.nextGaussian(), Math.exp(0.5 * v)})
            .toList();
    double[] ones = new double[points.size()];
    Arrays.fill(ones, 1);
    Chart chart = ChartFit.toPoints(points, ones, ones).orElseThrow();
    for (double[] scores : List.of(new double[] {0.3, -1}, new double[] {-4, 9})) {
      double[] point = new double[2];
      chart.map(scores, point);
      assertThat(chart.scores(point)).containsExactly(scores, within(1e-6));
    }
  }

  @Test
  void aProposalKnowsTheDensityOfItsScores() {
    Proposal proposal = Proposal.of(2).with(1, List.of(new Proposal.Term(0.3, 5, 2)));
    double[] first = {0.2};
    double[] second = {0.97};
    double[] density = {1};
    proposal.transform(0, first, density);
    proposal.transform(1, second, density);
    assertThat(proposal.logDensity(new double[] {first[0], second[0]}))
        .isCloseTo(Math.log(density[0]), within(1e-8));
  }
}

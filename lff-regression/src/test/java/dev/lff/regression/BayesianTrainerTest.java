package dev.lff.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Lff;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BayesianTrainerTest {
  private static final Trainer TRAINER = BayesianTrainer.builder().build();
  private static final Dataset FRIEDMAN = Samples.of(1000, 10, Samples::friedman, 1);
  private static final RegressionModel MODEL = TRAINER.fit(FRIEDMAN, "y");

  @Test
  void findsTheFunctionAmongUselessInputs() {
    assertThat(Samples.error(MODEL, Samples::friedman)).isLessThan(0.5);
    assertThat(MODEL.explain().effects().subList(0, 5))
        .extracting(effect -> effect.input().name())
        .containsExactlyInAnyOrder("x0", "x1", "x2", "x3", "x4");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 12, 100_000})
  @Tag("slow")
  void predictionsAreTheFunctionAndIntervalsCover(int maxTerms) {
    RegressionModel model = BayesianTrainer.builder().maxTerms(maxTerms).build().fit(FRIEDMAN, "y");
    assertThat(model.function().termCount()).isLessThanOrEqualTo(maxTerms);
    double[][] xs = Samples.inputs(2000, 10, 3);
    double[] ys = Samples.labels(xs, Samples::friedman, 1);
    List<Prediction> predictions = model.predict(Samples.columns(xs).build());
    assertThat(Samples.distance(predictions, model.function().evaluateAll(xs))).isLessThan(1e-10);
    assertThat(Samples.distance(predictions, ys)).isLessThan(maxTerms < 12 ? 2.6 : 1.15);
    assertThat(
            IntStream.range(0, ys.length)
                    .filter(
                        i ->
                            Math.abs(ys[i] - predictions.get(i).mean())
                                < 1.645 * predictions.get(i).standardDeviation())
                    .count()
                / 2000.0)
        .isBetween(0.85, 0.95);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 100_000})
  void spreadGrowsAwayFromTheData(int maxTerms) {
    double[][] xs = Samples.inputs(400, 2, 1);
    Arrays.stream(xs).forEach(x -> x[1] = 0.9 * x[0] + 0.1 * x[1]);
    Dataset diagonal =
        Samples.columns(xs)
            .add("y", Samples.labels(xs, x -> Math.sin(6 * x[0]) + x[1], 0.1))
            .build();
    RegressionModel model = BayesianTrainer.builder().maxTerms(maxTerms).build().fit(diagonal, "y");
    assertThat(Samples.at(model, 0.1, 0.9).standardDeviation())
        .isGreaterThan(1.2 * Samples.at(model, 0.5, 0.5).standardDeviation());
  }

  @Test
  void beyondItsDomainAnInputIsHeldAndTheSpreadGrows() {
    double[] x = {0.5, 0.5, 0.5, 2, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5};
    Prediction near = Samples.at(MODEL, x);
    x[3] = 3.3;
    Prediction far = Samples.at(MODEL, x);
    assertThat(near.extrapolated()).isTrue();
    assertThat(far.mean()).isEqualTo(near.mean());
    assertThat(far.standardDeviation()).isGreaterThan(near.standardDeviation()).isGreaterThan(10);
  }

  @Test
  void explanationMatchesClosedForms() {
    // With u and v uniform about 0: Var 2u = 1/3, Var 6uv = 1/4.
    RegressionModel model =
        TRAINER.fit(
            Samples.of(4000, 3, x -> 5 + 2 * (x[0] - 0.5) + 6 * (x[0] - 0.5) * (x[1] - 0.5), 0.1),
            "y");
    Explanation explanation = model.explain();
    assertThat(explanation.mean()).isCloseTo(5, within(0.05));
    assertThat(explanation.standardDeviation()).isCloseTo(Math.sqrt(7.0 / 12), within(0.03));
    assertThat(explanation.effects().stream().mapToDouble(Explanation.Effect::importance).toArray())
        .containsExactly(new double[] {1, 3.0 / 7, 0}, within(0.03));
    assertThat(explanation.effects().get(0).alone()).isCloseTo(4.0 / 7, within(0.03));
    assertThat(explanation.interactions().get(0).share()).isCloseTo(3.0 / 7, within(0.03));
    assertThat(explanation.effects().get(0).curve())
        .hasSizeGreaterThan(50)
        .allSatisfy(
            point -> assertThat(point.prediction()).isCloseTo(4 + 2 * point.value(), within(0.08)));
  }

  @Test
  @Tag("slow")
  void sameBitsWithAnyNumberOfThreads() {
    Dataset blocks = Samples.of(40_000, 1, x -> x[0], 1);
    assertThat(inPool(1, blocks).weights()).isEqualTo(inPool(3, blocks).weights());
  }

  private static Lff inPool(int threads, Dataset data) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> TRAINER.fit(data, "y").function()).join();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void reportsProgressAndFollowsAnInterrupt() {
    List<Double> shares = new ArrayList<>();
    BayesianTrainer.builder()
        .maxTerms(3)
        .build()
        .fit(Samples.of(100, 2, x -> x[0], 0), "y", shares::add);
    assertThat(shares).isSorted().endsWith(1.0).hasSizeGreaterThan(20);
    assertThatThrownBy(() -> TRAINER.fit(FRIEDMAN, "y", done -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}

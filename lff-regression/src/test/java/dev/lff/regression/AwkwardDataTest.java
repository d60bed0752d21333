package dev.lff.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default trainer on data that are not clean numbers of moderate size. */
class AwkwardDataTest {
  private final double[][] xs = Samples.inputs(600, 3, 1);
  private final double[] ys = Samples.labels(xs, AwkwardDataTest::truth, 0.1);

  private static double truth(double[] x) {
    return Math.sin(4 * x[0]) + 2 * x[0] * x[1];
  }

  private static RegressionModel fit(Dataset.Builder data) {
    return BayesianTrainer.builder().build().fit(data.build(), "y");
  }

  private double error() {
    return Samples.error(fit(Samples.columns(xs).add("y", ys)), AwkwardDataTest::truth);
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "1e9, 0", "1, 1e9", "1e-90, 0", "1e90, 0"})
  void targetMayHaveAnyUnitAndOrigin(double unit, double origin) {
    RegressionModel model =
        fit(Samples.columns(xs).add("y", Arrays.stream(ys).map(y -> origin + unit * y).toArray()));
    assertThat(Samples.error(model, x -> origin + unit * truth(x)) / unit).isLessThan(0.04);
    assertThat(Samples.at(model, 0.5, 0.5, 0.5).standardDeviation() / unit).isBetween(0.08, 0.13);
    assertThat(model.explain().effects().get(2).importance()).isLessThan(0.01);
  }

  @Test
  @Tag("slow")
  void noiseFreeTargetIsFittedClosely() {
    assertThat(
            Samples.error(
                fit(Samples.columns(xs).add("y", Samples.labels(xs, AwkwardDataTest::truth, 0))),
                AwkwardDataTest::truth))
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({"100, 1e6", "12, 1e6", "30, 20"})
  void wildTargetsAreIgnored(int every, double size) {
    for (int row = 0; row < ys.length; row += every) {
      ys[row] = size;
    }
    assertThat(error()).isLessThan(0.05);
  }

  @Test
  @Tag("slow")
  void farTargetsThatAnInputExplainsAreKept() {
    List<String> kinds =
        IntStream.range(0, ys.length).mapToObj(row -> row % 120 == 0 ? "rare" : "usual").toList();
    Arrays.setAll(ys, row -> ys[row] + (row % 120 == 0 ? 50 : 0));
    ys[1] = 1e6;
    RegressionModel model = fit(Samples.columns(xs).add("kind", kinds).add("y", ys));
    double[][] middle = {{0.5, 0.5, 0.5}, {0.5, 0.5, 0.5}};
    List<Prediction> predictions =
        model.predict(Samples.columns(middle).add("kind", List.of("usual", "rare")).build());
    assertThat(predictions.get(0).mean()).isCloseTo(truth(middle[0]), within(0.1));
    // Five rows leave open how the rare kind varies with the other inputs, and the sd must say so.
    assertThat(predictions.get(1).mean())
        .isCloseTo(truth(middle[0]) + 50, within(3 * predictions.get(1).standardDeviation()))
        .isGreaterThan(45);
    assertThat(model.provenance().warnings())
        .singleElement()
        .asString()
        .startsWith("1 rows have a 'y' far beyond");
  }

  @Test
  @Tag("slow")
  void steepCornerIsNoOutlier() {
    ToDoubleFunction<double[]> steep = x -> Math.exp(9 * x[0] * x[1]);
    RegressionModel model = fit(Samples.columns(xs).add("y", Samples.labels(xs, steep, 1)));
    assertThat(model.provenance().warnings()).isEmpty();
    double[] farthest = Collections.max(Arrays.asList(xs), Comparator.comparingDouble(steep));
    assertThat(Samples.at(model, farthest).mean() / steep.applyAsDouble(farthest))
        .isCloseTo(1, within(0.01));
  }

  @Test
  void rareEventsMakeUpTheMean() {
    Arrays.setAll(ys, row -> row % 25 == 0 ? row / 3.0 : 0);
    RegressionModel model = fit(Samples.columns(xs).add("y", ys));
    assertThat(model.explain().mean()).isCloseTo(Stats.meanOf(ys), within(1.5));
  }

  @Test
  void wildInputsCostNoResolution() {
    xs[0][0] = 1e12;
    xs[1][0] = -1e7;
    xs[2][1] = 1e99;
    assertThat(error()).isLessThan(0.05);
  }

  @Test
  void skewedConstantDuplicateAndEmptyColumns() {
    Function<double[][], Dataset.Builder> columns =
        rows ->
            Samples.columns(
                Arrays.stream(rows)
                    .map(
                        x ->
                            new double[] {
                              Math.exp(12 * x[0]),
                              1e9 + x[1],
                              1e9 + x[1],
                              7,
                              Double.NaN,
                              x[2] < 0.005 ? 1 : 0
                            })
                    .toArray(double[][]::new));
    double[][] fresh = Samples.inputs(500, 3, 2);
    List<Prediction> predictions =
        fit(columns.apply(xs).add("y", ys)).predict(columns.apply(fresh).build());
    assertThat(Samples.distance(predictions, Samples.labels(fresh, AwkwardDataTest::truth, 0)))
        .isLessThan(0.07);
  }

  @Test
  @Tag("slow")
  void constantTargetIsExact() {
    Arrays.fill(ys, 3.5);
    for (int terms : new int[] {1, 4, 10_000}) {
      RegressionModel model =
          BayesianTrainer.builder()
              .maxTerms(terms)
              .build()
              .fit(Samples.columns(xs).add("y", ys).build(), "y");
      assertThat(Samples.error(model, x -> 3.5)).isLessThan(1e-4);
      assertThat(model.explain().standardDeviation()).isLessThan(1e-4);
    }
  }

  @Test
  void fewerRowsThanInputs() {
    ToDoubleFunction<double[]> truth = x -> 10 * x[0] - 6 * x[1];
    assertThat(
            Samples.error(
                BayesianTrainer.builder().build().fit(Samples.of(40, 60, truth, 0.3), "y"), truth))
        .isLessThan(1.7);
    assertThat(
            Samples.at(
                    BayesianTrainer.builder().build().fit(Samples.of(2, 2, truth, 0), "y"),
                    0.5,
                    0.5)
                .standardDeviation())
        .isFinite()
        .isPositive();
  }

  @Test
  void missingInputsAreIntegratedOut() {
    Random random = new Random(5);
    Arrays.stream(xs).forEach(x -> x[1] = random.nextDouble() < 0.3 ? Double.NaN : x[1]);
    RegressionModel model = fit(Samples.columns(xs).add("y", ys));
    assertThat(Samples.error(model, AwkwardDataTest::truth)).isLessThan(0.08);
    Prediction unknown = Samples.at(model, 0.8, Double.NaN, 0.5);
    assertThat(unknown.mean()).isCloseTo(Math.sin(3.2) + 0.8, within(0.08));
    assertThat(unknown.standardDeviation()).isGreaterThan(0.25);
    assertThat(Samples.at(model, 0.8, 0.5, 0.5).standardDeviation())
        .as("a complete row has only the noise")
        .isBetween(0.08, 0.125);
  }

  @Test
  void missingTargetsAreLeftOutWithAWarning() {
    ys[4] = Double.NaN;
    Provenance provenance = fit(Samples.columns(xs).add("y", ys)).provenance();
    assertThat(provenance.rows()).isEqualTo(599);
    assertThat(provenance.warnings())
        .containsExactly("1 of 600 rows have no 'y', and were left out");
  }

  @Test
  void categoriesAreMatchedByNameAndAnUnseenOneIsAveraged() {
    List<String> kinds = Arrays.stream(xs).map(x -> x[2] < 0.25 ? "steep" : "flat").toList();
    double[] labels = Samples.labels(xs, x -> x[2] < 0.25 ? 8 * x[0] : 1, 0.1);
    RegressionModel model =
        fit(
            Dataset.builder()
                .add("x", Arrays.stream(xs).mapToDouble(x -> x[0]).toArray())
                .add("kind", kinds)
                .add("y", labels));
    List<Prediction> predictions =
        model.predict(
            Dataset.builder()
                .add("kind", Arrays.asList("new", "flat", "steep", null))
                .add("x", 0.5, 0.5, 0.5, 0.5)
                .build());
    assertThat(predictions.stream().mapToDouble(Prediction::mean).toArray())
        .containsExactly(new double[] {1.75, 1, 4, 1.75}, within(0.15));
    assertThat(predictions)
        .extracting(Prediction::unseenCategory)
        .containsExactly(true, false, false, false);
    assertThatThrownBy(() -> model.predict(Dataset.builder().add("kind", 1).add("x", 1).build()))
        .hasMessageContaining("'kind' must hold categories");
  }

  @Test
  void weightsDecideBetweenRowsThatDisagree() {
    double[] weights = new double[ys.length];
    Arrays.setAll(weights, row -> row % 2 == 0 ? 3 : 1);
    Arrays.setAll(ys, row -> ys[row] + row % 2);
    assertThat(
            Samples.error(
                fit(Samples.columns(xs).add("y", ys).weights(weights)), x -> truth(x) + 0.25))
        .isLessThan(0.1);
  }

  @Test
  void copiedRowsDoNotHideTheNoise() {
    Dataset thrice =
        Samples.columns(xs)
            .add("y", ys)
            .build()
            .select(IntStream.range(0, 600).map(row -> row % 200).toArray());
    assertThat(
            Samples.at(BayesianTrainer.builder().build().fit(thrice, "y"), 0.5, 0.5, 0.5)
                .standardDeviation())
        .isBetween(0.08, 0.14);
  }

  @Test
  void rowsThatAgreeByChanceAllCount() {
    List<String> groups = IntStream.range(0, 1000).mapToObj(row -> row < 500 ? "a" : "b").toList();
    double[] events =
        IntStream.range(0, 1000)
            .mapToDouble(row -> row % (row < 500 ? 10 : 2) == 0 ? 1 : 0)
            .toArray();
    List<Prediction> rates =
        fit(Dataset.builder().add("group", groups).add("y", events))
            .predict(Dataset.builder().add("group", List.of("a", "b")).build());
    assertThat(Samples.distance(rates, new double[] {0.1, 0.5})).isLessThan(0.02);
  }
}

package dev.lff.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.CosineBasis;
import dev.lff.core.Variable;
import dev.lff.regression.greedy.GreedyTrainer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GreedyTrainerTest {
  private static final double NOISE = 0.2;
  private static final Dataset TRAINING = sample(600, 1);
  private static final Trainer FIXED = GreedyTrainer.builder().smoothness(1e-3).maxTerms(3).build();

  private static double truth(double a, double b) {
    return 5 + Math.sin(a) * (b - 100) / 25;
  }

  private static Dataset sample(int rows, long seed) {
    Random random = new Random(seed);
    double[] a = random.doubles(rows, -3, 3).toArray();
    double[] b = random.doubles(rows, 100, 200).toArray();
    double[] y = new double[rows];
    Arrays.setAll(y, row -> truth(a[row], b[row]) + NOISE * random.nextGaussian());
    return Dataset.builder().add("a", a).add("y", y).add("b", b).build();
  }

  private static double[] means(RegressionModel model, Dataset data) {
    return model.predict(data).stream().mapToDouble(Prediction::mean).toArray();
  }

  @Test
  void recoversAFunctionAndItsNoiseInTheUsersUnits() {
    RegressionModel model = GreedyTrainer.builder().build().fit(TRAINING, "y");
    assertThat(model.function().evaluate(1.5, 180)).isCloseTo(truth(1.5, 180), within(NOISE));
    assertThat(model.function().evaluate(-2, 120)).isCloseTo(truth(-2, 120), within(NOISE));
    assertThat(model.predict(TRAINING).get(0).standardDeviation())
        .isBetween(0.9 * NOISE, 1.25 * NOISE);
    assertThat(model.provenance().settings()).containsEntry("smoothness_from", "cross-validation");
    assertThat(model.provenance().libraryVersion()).matches("\\d+\\.\\d+\\.\\d+.*");
  }

  @Test
  void theSpreadOfAnOverfittedModelIsItsErrorOnNewRows() {
    Dataset few = sample(150, 2);
    RegressionModel model = GreedyTrainer.builder().smoothness(1e-7).build().fit(few, "y");
    double[] fitted = means(model, few);
    double[] y = few.values("y");
    double squares = IntStream.range(0, 150).mapToDouble(i -> Math.pow(y[i] - fitted[i], 2)).sum();
    assertThat(Math.sqrt(squares / 150)).isLessThan(NOISE);
    assertThat(model.predict(few).get(0).standardDeviation()).isGreaterThan(1.5 * NOISE);
  }

  @Test
  void threadsDoNotChangeTheModelButTheSeedDoes() {
    GreedyTrainer.Builder builder = GreedyTrainer.builder().maxTerms(2);
    double[] one = inPool(1, builder.build());
    assertThat(inPool(3, builder.build())).isEqualTo(one);
    assertThat(means(builder.seed(77).build().fit(TRAINING, "y"), TRAINING)).isNotEqualTo(one);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e9})
  void unitsDoNotMatter(double scale) {
    Dataset scaled =
        Dataset.builder()
            .add("a", Arrays.stream(TRAINING.values("a")).map(a -> (a + 40) / scale).toArray())
            .add("b", TRAINING.values("b"))
            .add("y", Arrays.stream(TRAINING.values("y")).map(y -> y * scale).toArray())
            .build();
    assertThat(Arrays.stream(means(FIXED.fit(scaled, "y"), scaled)).map(y -> y / scale).toArray())
        .containsExactly(means(FIXED.fit(TRAINING, "y"), TRAINING), within(1e-6));
  }

  @Test
  void anInputsOwnSmoothnessFlattensOnlyThatInput() {
    RegressionModel model =
        GreedyTrainer.builder()
            .smoothness(1e-3)
            .smoothness("b", 1e9)
            .maxTerms(1)
            .build()
            .fit(TRAINING, "y");
    double value = model.function().evaluate(1.5, 110);
    assertThat(model.function().evaluate(1.5, 190)).isCloseTo(value, within(1e-4));
    assertThat(value).isCloseTo(truth(1.5, 150), within(0.4));
  }

  @Test
  void staysConstantBeyondTheTrainingRange() {
    Dataset far = Dataset.builder().add("b", 190, 210, 290, 1e9).add("a", 1, 1, 1, 1).build();
    RegressionModel model = FIXED.fit(TRAINING, "y");
    double edge = ((CosineBasis) model.function().axis(Variable.real("b")).basis()).upper();
    List<Prediction> predictions = model.predict(far);
    assertThat(predictions).map(Prediction::extrapolated).containsExactly(false, true, true, true);
    assertThat(predictions.subList(1, 4))
        .map(Prediction::mean)
        .containsOnly(predictions.get(1).mean());
    assertThat(predictions.get(1).mean())
        .isCloseTo(model.function().evaluate(1, edge), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 7})
  void fitsAConstantTargetFromConstantAndDuplicateInputs(double level) {
    Dataset data =
        Dataset.builder()
            .add("constant", 4, 4, 4)
            .add("x", 1, 2, 3)
            .add("copy", 1, 2, 3)
            .add("y", level, level, level)
            .build();
    assertThat(means(GreedyTrainer.builder().build().fit(data, "y"), data))
        .containsExactly(new double[] {level, level, level}, within(1e-9));
  }

  @Test
  void withOnlyConstantInputsPredictsTheMean() {
    Dataset data = Dataset.builder().add("x", 0, 0).add("y", 1, 3).build();
    RegressionModel model = FIXED.fit(data, "y");
    assertThat(model.inputs()).containsExactly(Variable.real("x"));
    assertThat(means(model, data)).containsExactly(new double[] {2, 2}, within(1e-12));
    assertThat(model.predict(data).get(0).standardDeviation()).isCloseTo(2, within(1e-12));
  }

  @Test
  void reportsProgressAndFollowsAnInterrupt() {
    Trainer trainer = GreedyTrainer.builder().maxTerms(1).build();
    List<Double> shares = new ArrayList<>();
    trainer.fit(TRAINING, "y", shares::add);
    assertThat(shares).hasSize(41).isSorted().doesNotHaveDuplicates().endsWith(1.0);

    assertThatThrownBy(() -> trainer.fit(TRAINING, "y", done -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void namesWhatIsWrong() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FIXED.fit(TRAINING, "yy"))
        .withMessageContaining("did you mean 'y'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GreedyTrainer.builder().smoothness("bb", 1).build().fit(TRAINING, "y"))
        .withMessageContaining("did you mean 'b'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GreedyTrainer.builder().smoothness(Double.NaN))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dataset.builder().add("x", 1, Double.POSITIVE_INFINITY))
        .withMessageContaining("'x' holds Infinity at index 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dataset.builder().add("x", 1, 2).add("y", 1))
        .withMessageContaining("'y' has 1 rows");
  }

  @Test
  void crossValidatedIntervalsCoverNinetyPercent() {
    CrossValidation result =
        CrossValidation.run(FIXED, sample(2000, 3), "y", Folds.random(2000, 4, 1));
    assertThat(result.coverage90()).isBetween(0.88, 0.92);
  }

  private static double[] inPool(int threads, Trainer trainer) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> means(trainer.fit(TRAINING, "y"), TRAINING)).join();
    } finally {
      pool.shutdown();
    }
  }
}

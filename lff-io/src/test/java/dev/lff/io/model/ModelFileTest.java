package dev.lff.io.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.regression.Dataset;
import dev.lff.regression.Prediction;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import dev.lff.regression.bayesian.BayesianTrainer;
import dev.lff.regression.greedy.GreedyTrainer;
import dev.lff.regression.internal.FittedModel;
import dev.lff.regression.internal.Spread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
  @TempDir Path folder;

  private static String version1() throws IOException {
    return Resources.toString(Resources.getResource(ModelFileTest.class, "version-1.json"), UTF_8);
  }

  private RegressionModel load(String text) throws IOException {
    return ModelFile.read(Files.writeString(folder.resolve("m.json"), text));
  }

  static Stream<Arguments> trainers() {
    return Stream.of(
        Arguments.of(BayesianTrainer.builder().build(), false),
        Arguments.of(BayesianTrainer.builder().build(), true),
        Arguments.of(BayesianTrainer.builder().maxTerms(4).build(), true),
        Arguments.of(GreedyTrainer.builder().smoothness(1e-2).seed(Long.MIN_VALUE).build(), false));
  }

  @ParameterizedTest
  @MethodSource("trainers")
  void aLoadedModelPredictsTheSameBits(Trainer trainer, boolean withCategories) {
    Random random = new Random(1);
    double[] skewed = random.doubles(60).map(u -> Math.exp(8 * u)).toArray();
    double[] targets =
        Arrays.stream(skewed).map(x -> Math.log(x) + random.nextGaussian()).toArray();
    targets[0] = Double.NaN;
    Dataset.Builder columns =
        Dataset.builder()
            .add("Größe \"cm\"", random.doubles(60, 1e-9, 2e-9).toArray())
            .add("y", targets);
    if (withCategories) {
      skewed[1] = Double.NaN;
      columns.add("kind", random.ints(60, 0, 3).mapToObj(i -> "k" + i).toList());
    }
    Dataset data = columns.add("b", skewed).build();
    RegressionModel saved = trainer.fit(data, "y");
    ModelFile.write(saved, folder.resolve("m.json"));
    RegressionModel loaded = ModelFile.read(folder.resolve("m.json"));
    assertThat(loaded.predict(data)).isEqualTo(saved.predict(data));
    assertThat(loaded.explain()).isEqualTo(saved.explain());
    assertThat(loaded.provenance()).isEqualTo(saved.provenance());
    assertThat(loaded.target()).isEqualTo("y");
  }

  @ParameterizedTest
  @CsvSource({"1200, 13", "6500, 67"})
  @Tag("slow")
  void aLargeModelIsCompactAndNeverRefused(int terms, long mebibytes) throws IOException {
    FittedModel small = (FittedModel) load(version1());
    Random random = new Random(1);
    int inputs = 10;
    List<Axis> axes =
        IntStream.range(0, inputs)
            .mapToObj(k -> Axis.of(Variable.real("x" + k), CosineBasis.of(10, 16, 100)))
            .toList();
    List<double[]> factors =
        axes.stream().map(axis -> random.doubles(100L * terms).toArray()).toList();
    Path file = folder.resolve("large.json");
    ModelFile.write(
        new FittedModel(
            Lff.of(axes, random.doubles(terms).toArray(), factors),
            "y",
            Collections.nCopies(inputs, small.marginals().get(0)),
            new Spread(1, 1, Optional.empty(), ImmutableDoubleArray.copyOf(new double[inputs])),
            small.provenance()),
        file);
    assertThat(Files.size(file)).isLessThan(mebibytes << 20);
    assertThat(ModelFile.read(file).function().coefficients(axes.get(9).variable()))
        .isEqualTo(factors.get(9));
  }

  @Test
  void readsVersion1() throws IOException {
    Prediction prediction = load(version1()).predict(Dataset.builder().add("x", 12).build()).get(0);
    assertThat(prediction.mean())
        .isCloseTo(3 + 2 * Math.sqrt(2) * Math.cos(Math.PI / 3), within(1e-14));
    assertThat(prediction.standardDeviation()).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1 | "version": 2       | format version 2
          lff-regr     | other              | not a saved regression model
          0.25         | -1                 | not negative
          0.25         | 0.25, "noise": 1   | m.json:5:
          "noise"      | "sd"               | 'spread.noise' is missing
          8D8=         | 8H8=               | 'function.axes[0].coefficients' must be finite
          8D8=         | 8A==               | 8 bytes for each number
          8D8=         | 8D!=               | 'function.axes[0].coefficients': Illegal base64
          [11, 15]     | [11, 17]           | outside its domain
          [3, 2]       | [3, null]          | 'function.weights[1]' must be a finite number
          [3, 2]       | [3, 1e999]         | 'function.weights[1]' must be a finite number
          "size": 2    | "size": 2000000000 | 'function.axes[0].coefficients' must be 4000000000
          "upper": 16  | "upper": 9         | not a finite interval
          cosine       | legendre           | does not use cosines
          """)
  void refusesADamagedFile(String sound, String damaged, String message) {
    assertThatThrownBy(() -> load(version1().replace(sound, damaged)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesEmptyCutAndDeeplyNestedFiles() throws IOException {
    for (String text : new String[] {"", version1().substring(0, 200), "[".repeat(100_000)}) {
      assertThatThrownBy(() -> load(text)).isInstanceOf(InputException.class);
    }
  }
}

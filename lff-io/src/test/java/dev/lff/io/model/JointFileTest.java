package dev.lff.io.model;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.given;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Uncertainty;
import dev.lff.io.InputException;
import dev.lff.io.internal.json.LffText;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Factored;
import dev.lff.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Version 2 of the function format, which holds joint posteriors. */
class JointFileTest {
  @TempDir Path folder;

  @Test
  void aJointWithStatesAtomsAndCountsLoadsBitForBit() {
    Discrete wet = Variable.discrete("Wet", "no", "yes");
    Continuous rain = Variable.real("Rain");
    Continuous calls = Variable.real("Calls");
    Network network =
        Network.builder()
            .add(wet, bernoulli(0.3))
            .add(
                rain,
                given(wet)
                    .when("no", deterministic(Expression.constant(0)))
                    .when("yes", normal(5, 1)))
            .add(calls, given(wet).when("no", poisson(2)).when("yes", poisson(900)))
            .build();
    Lff saved = JunctionTree.compile(network).infer(Evidence.none()).joint(wet, rain, calls);
    Path file = folder.resolve("joint.json");
    LffFile.write(saved, file);
    Lff loaded = LffFile.read(file);
    assertThat(file).content().contains("\"version\" : 2");
    assertThat(loaded.axes()).isEqualTo(saved.axes());
    assertThat(loaded.table()).isEqualTo(saved.table());
    assertThat(loaded.integral()).isEqualTo(saved.integral());
    assertThat(loaded.fix(wet, 0).fix(rain, 0).evaluate(1))
        .isCloseTo(0.7 * 2 * Math.exp(-2), within(1e-4));
  }

  @Test
  void aLoadedPosteriorStillKnowsItsBoundFromItsCut() throws IOException {
    Continuous x = Variable.real("X");
    Continuous y = Variable.real("Y");
    Network first = Network.builder().add(x, Conditionals.exponential(1)).build();
    Path file = folder.resolve("joint.json");
    LffFile.write(JunctionTree.compile(first).infer(Evidence.none()).joint(x), file);
    JunctionTree next =
        JunctionTree.compile(
            Network.builder()
                .add(x, new Factored(x, LffFile.read(file)))
                .add(y, normal(x, 1))
                .build());
    assertThat(next.infer(Evidence.of(y, -10)).converged()).isTrue();
    assertThat(next.infer(Evidence.of(y, 30)).marginal(x).mean()).isCloseTo(29, within(1e-4));
    assertThat(next.infer(Evidence.of(y, 100)).converged()).isFalse();

    Files.writeString(file, Files.readString(file).replaceFirst("(\"errors\" *: *\\[)", "$1 0,"));
    assertThatThrownBy(() -> LffFile.read(file))
        .hasMessageContaining("uncertainty.errors' must be");
  }

  @Test
  void otherFunctionsStayReadableByEarlierReleases() {
    Path file = folder.resolve("f.json");
    LffFile.write(Lff.of(Axis.of(Variable.real("x"), CosineBasis.of(0, 1, 1)), 1), file);
    assertThat(file).content().contains("\"version\" : 1");
  }

  private Lff loadVersion2(String sound, String damaged) throws IOException {
    String text = Resources.toString(Resources.getResource(getClass(), "function-2.json"), UTF_8);
    return LffFile.read(Files.writeString(folder.resolve("f.json"), text.replace(sound, damaged)));
  }

  @Test
  void readsVersion2() throws IOException {
    Lff f = loadVersion2("", "");
    // The nodes of x are 1 ± 1/√3 and 3.5, and those of n are 4, 20 and 35.
    assertThat(f.evaluate(-1, 4)).isCloseTo(0.25, within(1e-14));
    assertThat(f.evaluate(0, 20)).isCloseTo(4 * (1.5 - Math.sqrt(3) / 2), within(1e-13));
    assertThat(f.evaluate(4.9, 35)).isCloseTo(27, within(1e-13));
    assertThat(f.evaluate(1, 4.5)).isZero();
  }

  @Test
  void readsAndWritesTheUncertaintyOfVersion2() throws IOException {
    String text =
        Resources.toString(Resources.getResource(getClass(), "function-2-uncertainty.json"), UTF_8);
    Path file = Files.writeString(folder.resolve("f.json"), text);
    LffFile.write(LffFile.read(file), file);
    assertThat(file).content().contains("\"version\" : 2");
    assertThat(((Grid) LffFile.read(file).axes().get(0).basis()).uncertainty())
        .contains(new Uncertainty(List.of(0.0, -0.5), List.of(1.0), false, true));
    Files.writeString(file, text.replace("-0.5", "-2"));
    assertThatThrownBy(() -> LffFile.read(file))
        .hasMessageContaining("errors' must be from -1 to 1");
  }

  @Test
  void filesWhoseVersionsLackPanelsRefuseThem() throws IOException {
    Lff f = loadVersion2("", "");
    assertThatThrownBy(() -> LffText.format(f)).hasMessageContaining("only a function file");
    assertThatThrownBy(() -> LffText.formatPacked(f)).hasMessageContaining("only a function file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 2 | "version": 3       | newer than this release
          [-1]         | [1, -1]            | 'function.table' must be 15 numbers
          "size": 1    | "size": 2000000000 | panels[1].size' must be from 1 to 64
          "lower": 2   | "lower": 3         | panels[1].lower' must be where the panel before ends
          "upper": 5   | "upper": 2         | panels[1].upper' must be above
          39.5         | 39                 | panels[0].upper' must be halfway
          39.5         | 1.5                | panels[0].size' must be 2
          "count"      | "odd"              | panels[0].type' must be one of real, count
          """)
  void refusesADamagedFile(String sound, String damaged, String message) {
    assertThatThrownBy(() -> loadVersion2(sound, damaged))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}

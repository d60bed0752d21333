package dev.lff.io.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.core.Continuous;
import dev.lff.core.CosineBasis;
import dev.lff.core.KroneckerBasis;
import dev.lff.core.LegendreBasis;
import dev.lff.core.Lff;
import dev.lff.core.Quadrature;
import dev.lff.core.Variable;
import dev.lff.core.Warp;
import dev.lff.core.testing.LffArbitraries;
import dev.lff.core.testing.Sample;
import dev.lff.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LffFileTest {
  private static final Continuous X = Variable.real("x");

  @TempDir Path folder;

  @Provide
  Arbitrary<Sample> samples() {
    return LffArbitraries.samples();
  }

  @Property(seed = "1", tries = 150)
  void savingAndLoadingKeepsEveryBit(
      @ForAll("samples") Sample sample, @ForAll @IntRange(min = -320, max = 300) int exponent)
      throws IOException {
    assertSurvives(sample.f().times(-Math.PI * Math.pow(10, exponent)));
    assertSurvives(sample.g());
  }

  @Test
  void soDoAwkwardNumbersNamesAndBases() throws IOException {
    double[] awkward = {
      -0.0, Double.MIN_VALUE, -Double.MAX_VALUE, Math.scalb(3.0, 76), Math.nextUp(1.0)
    };
    assertSurvives(Lff.of(Axis.of(Variable.real("Größe \"cm\"\n"), KroneckerBasis.of(5)), awkward));
    assertSurvives(
        Lff.of(Axis.of(X, CosineBasis.of(1e-7 / 3, Math.PI, 5, Warp.log(-0.0))), awkward));
  }

  private static void assertSurvives(Lff saved) throws IOException {
    Path file = Files.createTempFile("function", ".json");
    try {
      LffFile.write(saved, file);
      Lff loaded = LffFile.read(file);
      assertThat(loaded.axes()).isEqualTo(saved.axes());
      assertThat(loaded.isTable()).isEqualTo(saved.isTable());
      assertThat(bits(loaded)).isEqualTo(bits(saved));
    } finally {
      Files.delete(file);
    }
  }

  private static long[] bits(Lff function) {
    return Stream.concat(
            Stream.of(function.weights()),
            function.variables().stream().map(function::coefficients))
        .flatMapToDouble(Arrays::stream)
        .mapToLong(Double::doubleToRawLongBits)
        .toArray();
  }

  private Lff loadVersion1(String sound, String damaged) throws IOException {
    String text = Resources.toString(Resources.getResource(getClass(), "function-1.json"), UTF_8);
    return LffFile.read(Files.writeString(folder.resolve("f.json"), text.replace(sound, damaged)));
  }

  @Test
  void readsVersion1() throws IOException {
    assertThat(loadVersion1("", "").evaluate(1, 8))
        .isCloseTo(3 + 4 * Math.sqrt(3) / 2, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1 | "version": 3       | format version 3
          lff-function | other              | not a saved function
          "size": 2    | "size": 2000000000 | 'function.table' must be 4000000000 numbers
          "size": 2    | "size": 0          | 'function.axes[1].basis.size' must be positive
          "on"         | "off"              | 'function.axes[0]': s has the state 'off' twice
          "origin": 0  | "origin": 3        | 'function.axes[1].basis': [1.0, 16.0] is not strictly
          "log"        | "sqrt"             | 'function.axes[1].basis.warp.type' must be one of log,
          legendre     | wavelet            | 'function.axes[1].basis.type' must be one of cosine,
          "x"          | "s"                | s has two axes
          "table"      | "weights": [], "table" | 'function.weights' must be left out
          """)
  void refusesADamagedFile(String sound, String damaged, String message) {
    assertThatThrownBy(() -> loadVersion1(sound, damaged))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAHugeBasisThatNoCoefficientsBackUp() throws IOException {
    Path file = folder.resolve("f.json");
    Axis axis = Axis.of(X, LegendreBasis.of(0, 1, 77));
    LffFile.write(Lff.of(List.of(axis), new double[0], List.of(new double[0])), file);
    Files.writeString(file, Files.readString(file).replace("77", "2000000000"));
    assertThatThrownBy(() -> LffFile.read(file)).hasMessageContaining("at most 16777216 basis");
  }

  private record Flat(int size) implements Basis {
    @Override
    public void evaluate(double x, double[] values) {
      values[0] = 1;
    }

    @Override
    public Quadrature quadrature() {
      return Quadrature.uniform(0, 1, 1);
    }

    @Override
    public double density(double x) {
      return 1;
    }
  }

  @Test
  void whatCannotBeReadBackIsNotSavedAndTheOldFileStays() throws IOException {
    Path file = Files.writeString(folder.resolve("f.json"), "old");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LffFile.write(Lff.of(Axis.of(X, new Flat(1)), 2), file))
        .withMessageContainingAll("cannot save x", "Flat", "library's own bases");
    int size = 14_000_000;
    Lff large = Lff.ofTable(List.of(Axis.of(X, CosineBasis.of(0, 1, size))), new double[size]);
    assertThatThrownBy(() -> LffFile.write(large, file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("64 MiB");
    assertThat(file).hasContent("old");
  }
}

package dev.lff.io.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.io.InputException;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvidenceFormatTest {
  private static final Network NETWORK =
      NetworkFormat.BN.parse(
          """
          Level {"<5", ">=5"} ~ bernoulli(0.5)
          Die {1, 0} ~ bernoulli(0.5)
          X ~ normal(0, 1)
          "X>0" {false, true} = X > 0
          """);

  @TempDir Path folder;

  private Evidence read(String json) throws IOException {
    return EvidenceFormat.read(NETWORK, Files.writeString(folder.resolve("e.json"), json));
  }

  @Test
  void namesAndStatesMayHoldSigns() {
    assertThat(
            EvidenceFormat.parse(
                NETWORK, List.of("Level=>=5", "X>0=true", "X > -1", "X<2e0", "Die = 0")))
        .hasToString("Level=>=5, X>0=true, -1.0<X<2.0, Die=0");
  }

  @Test
  void namesAndStatesMayBeRetyped() throws IOException {
    assertThat(read("{\" level\": \"<5 \", \"x>0\": \"TRUE\"}")).hasToString("Level=<5, X>0=true");
    assertThat(EvidenceFormat.parse(NETWORK, List.of("x>0=True"))).hasToString("X>0=true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          X        | a shell needs the quotes
          Levl=<5  | did you mean 'Level'?
          Level=5  | did you mean '<5'?
          Die>0    | not a bound
          X>=1     | bounds are strict
          X=1,5    | expected a number
          X=1d     | expected a number
          X=NaN    | expected a number
          X=       | expected a number
          """)
  void refusesAFinding(String finding, String cause) {
    assertThatThrownBy(() -> EvidenceFormat.parse(NETWORK, List.of(finding)))
        .hasMessageContainingAll("'" + finding + "'", cause);
  }

  @Test
  void readsEveryKindOfValue() throws IOException {
    assertThat(read("{\"Die\": 1, \"X>0\": true, \"X\": 1.5, \"Level\": \"<5\"}"))
        .hasToString("Die=1, X>0=true, X=1.5, Level=<5");
    assertThat(read("{\"X\": {\"below\": 5, \"above\": 3}, \"Die\": {\"likelihood\": [0.2, 4]}}"))
        .hasToString("3.0<X<5.0, Die with likelihood [0.2, 4.0]");
    assertThat(read("{}")).isEqualTo(Evidence.none());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [1]                               | expected a JSON object
          {"Dei": 1}                        | did you mean 'Die'?
          {"X": null}                       | leave out what was not observed
          {"X": {}}                         | is empty
          {"X": {"abov": 1}}                | found 'abov'
          {"X": {"above": [1]}}             | expected a number
          {"X": {"likelihood": [1]}}        | X has none
          {"Die": {"likelihood": [1]}}      | Die has 2 states
          {"X": 1, "X": 2}                  | contradicts
          {"X": 1} {"X": 2}                 | nothing can follow
          {"X": 1                           | ends too early
          {"Die": {"likelihood": [1         | ends too early
          {X: 1}                            | this is not JSON
          {"X": NaN}                        | this is not JSON
          """)
  void refusesAFile(String json, String cause) {
    assertThatThrownBy(() -> read("\n" + json))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("e.json:2:", cause)
        .hasMessageNotContaining("Feature");
  }
}

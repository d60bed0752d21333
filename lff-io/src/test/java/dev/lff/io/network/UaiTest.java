package dev.lff.io.network;

import static dev.lff.io.network.TextFormat.UAI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.io.InputException;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UaiTest {
  static final String BAYES =
      """
      c the tables are not in the order of the variables
      BAYES
      3
      2 3 2
      3
      3 2 0 1 # the child is last
      1 0
      1 2
      12
      .1 .2 .7  .3 .3 .4  1 0 0  0 .5 5e-1
      2 0.25 0.75
      2 0.5 0.5
      """;

  @TempDir Path folder;

  private Evidence evidence(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("net.uai.EVID"), text.replace('~', '\n'));
    return EvidenceFormat.read(UAI.read(BAYES), file);
  }

  @Test
  void theLastVariableOfAScopeIsTheChild() {
    Network network = UAI.read(BAYES);
    ProbabilityTable table = (ProbabilityTable) network.conditional(network.variable("1"));
    assertThat(network.variables()).hasToString("[0, 1, 2]");
    assertThat(table.selectors()).hasToString("[2, 0]");
    assertThat(table.probabilities())
        .containsExactly(new double[] {.1, .2, .7, .3, .3, .4, 1, 0, 0, 0, .5, .5}, within(1e-15));
  }

  // A tilde stands for a line break.
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          SPARSE 1 2                              @ 1 @ found 'SPARSE'
          BAYES~2000000000                        @ 2 @ the number of variables
          BAYES 1~2000000000                      @ 2 @ a number of states
          BAYES 1~0                               @ 2 @ a number of states
          BAYES 1 2~2000000000                    @ 2 @ the end of the file
          BAYES 1 2 1~1 1                         @ 2 @ the index of a variable, from 0 to 0
          BAYES 2 2 2 1~2 0 0                     @ 2 @ listed twice
          BAYES 1 2 1~1 0~3 1 0 0                 @ 3 @ the scope on line 2 needs 2 entries
          BAYES 1 2 1~1 0~2~.5 .4                 @ 4 @ sum to 0.9
          BAYES 1 2 1~1 0~2 1                     @ 3 @ the end of the file
          BAYES 1 2 1~1 0~2 1 0~7                 @ 4 @ found '7'
          BAYES 1 2 2~1 0~1 0~2 1 0 2 1 0         @ 3 @ already has a distribution on line 2
          BAYES 2 2~2 1~1 0 2 1 0                 @ 2 @ 1 has no distribution
          BAYES 2 1 1 2~2 0 1 2 1 0~1 1 1 1       @ 2 @ cycle
          MARKOV 1 2 1 1 0~2 1 -1                 @ 2 @ negative
          MARKOV 1 2 1 1 0~2 1 1e-400             @ 2 @ too small
          MARKOV 1 2 2 1 0 1 0~2 1 0 2 0 1        @ 1 @ zero everywhere
          MARKOV 1 2 1 1 0~2 1e-300 1e300         @ 1 @ near 1e-600
          """)
  void reportsTheCauseAndItsLine(String text, int line, String cause) {
    assertThatThrownBy(() -> UAI.read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("<text>:" + line + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void namesAreDroppedOnlyOnRequest() {
    Network named = NetworkFormat.BN.parse("Rain {0, 1} ~ bernoulli(0.5)");
    Network reversed = NetworkFormat.BN.parse("\"0\" {1, 0} ~ bernoulli(1)");
    assertThatThrownBy(() -> Uai.write(named)).hasMessageContainingAll("'Rain'", "no names");
    assertThatThrownBy(() -> Uai.write(reversed)).hasMessageContaining("'1' would become 0");
    assertThat(Uai.writeWithoutNames(reversed)).isEqualTo("BAYES\n1\n2\n1\n1 0\n\n2\n0.0 1.0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          2 1 2 0 1    @ 1=2, 0=1
          2~ 1 2~ 0 1~ @ 1=2, 0=1
          1~2 1 2 0 1~ @ 1=2, 0=1
          1 2 1 2 0 1  @ 1=2, 0=1
          1 1 0        @ 1=0
          1~1 0        @ 1=0
          1~1 1 0      @ 1=0
          2 0 1 2 0    @ 0=1, 2=0
          """)
  void readsEvidenceInEachLayout(String text, String findings) throws IOException {
    assertThat(evidence(text)).hasToString(findings);
  }

  @Test
  void evidenceMayBeEmpty() throws IOException {
    assertThat(evidence("0")).isEqualTo(Evidence.none());
    assertThat(evidence("1~0~")).isEqualTo(Evidence.none());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          2~1 0 1~1 1 2 @ 1 @ 2 samples
          2~0~1 1 0     @ 1 @ 2 samples
          1~3 0         @ 2 @ from 0 to 2
          1~0 2         @ 2 @ a state of variable 0, from 0 to 1
          2 0 0~0 1     @ 2 @ two states
          2 1 0~2       @ 2 @ the end of the file
          1 0 0~1 1     @ 2 @ expected the end of the file
          """)
  void refusesBadEvidence(String text, int line, String cause) {
    assertThatThrownBy(() -> evidence(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("EVID:" + line + ":", cause);
  }
}

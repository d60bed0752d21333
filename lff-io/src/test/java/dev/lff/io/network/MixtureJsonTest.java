package dev.lff.io.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.io.InputException;
import dev.lff.network.Conditional;
import dev.lff.network.Mixture;
import dev.lff.network.Network;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureJsonTest {
  private static final String TEXT =
      """
      {"format": "lff-network", "version": 1, "variables": [
        {"name": "X", "distribution": {"type": "normal", "parameters": [0, 1]}},
        {"name": "Y", "distribution": {"type": "mixture", "share": ["inv_logit", "X"],
          "first": {"type": "normal", "parameters": ["X", 0.1], "lower": -9},
          "second": {"type": "mixture", "share": 0.30000000000000004,
            "first": {"type": "gamma", "parameters": [2, 3]},
            "second": {"type": "normal", "parameters": [5, 2]}}}}]}
      """;
  private static final Network NETWORK = NetworkFormat.JSON.parse(TEXT);

  @TempDir Path folder;

  private static Conditional mixture(Network network) {
    return network.conditional(network.variable("Y"));
  }

  @Test
  void nestedMixturesComeBackAsTheyWere() {
    Network again = NetworkFormat.JSON.parse(NetworkFormat.JSON.format(NETWORK));
    assertThat(mixture(again)).isInstanceOf(Mixture.class).isEqualTo(mixture(NETWORK));
  }

  @ParameterizedTest
  @ValueSource(strings = {"n.bn", "n.bif", "n.xml", "n.net", "n.xdsl", "n.uai"})
  void otherFormatsRefuseAndWriteNothing(String name) {
    Path file = folder.resolve(name);
    assertThatThrownBy(() -> NetworkFormat.write(NETWORK, file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("not written", "JSON");
    assertThat(file).doesNotExist();
  }

  @Test
  void aCountDoesNotMixWithADensity() {
    String text =
        TEXT.replace("\"gamma\", \"parameters\": [2, 3]", "\"poisson\", \"parameters\": [2]");
    assertThatThrownBy(() -> NetworkFormat.JSON.parse(text))
        .hasMessageContainingAll("<text>:5:", "a count cannot be mixed");
  }
}

package dev.lff.io.network;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.given;
import static dev.lff.network.Conditionals.noisyOr;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.table;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.io.InputException;
import dev.lff.network.Evidence;
import dev.lff.network.Factored;
import dev.lff.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkJsonTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");

  static String versionOne() throws IOException {
    try (InputStream in = NetworkJsonTest.class.getResourceAsStream("network-1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static Network read(String text) {
    return JsonNetwork.read(new Source("f", text));
  }

  @Test
  void versionOneLoadsAndSurvivesARoundTrip() throws IOException {
    Discrete rain = Variable.discrete("Rain", "no", "yes");
    Continuous share = Variable.real("Share");
    Network loaded = read(versionOne());
    for (Network network : List.of(loaded, read(NetworkJson.write(loaded)))) {
      assertThat(network.conditional(Variable.discrete("Größe", "<5", "None")))
          .isEqualTo(table(List.of(rain), 0.5, 0.5, 0.125, 0.875));
      assertThat(network.conditional(network.variable("Wet")))
          .isEqualTo(noisyOr(0.01).cause(rain, 0.9));
      assertThat(((Factored) network.conditional(share)).density().evaluate(0))
          .isCloseTo(1 + 0.5 * Math.sqrt(2), within(1e-15));
      assertThat(network.conditional(network.variable("Delay")))
          .isEqualTo(
              given(rain)
                  .when(
                      "yes",
                      normal(constant(10).minus(share.negate()), 2)
                          .truncated(0, Expression.min(constant(POSITIVE_INFINITY), constant(60))))
                  .otherwise(deterministic(0)));
    }
    assertThatThrownBy(() -> BnWriter.write(loaded))
        .hasMessageContaining("'Share': its distribution is an LFF");
  }

  @Test
  void versionOneGivesItsAnswers() throws IOException {
    Network loaded = read(versionOne());
    Posterior posterior =
        JunctionTree.compile(loaded).infer(Evidence.of(loaded.discrete("Größe"), "None"));
    assertThat(posterior.marginal(loaded.discrete("Rain")).probability("yes"))
        .isCloseTo(7.0 / 19, within(1e-4));
    assertThat(posterior.marginal(loaded.continuous("Share")).mean())
        .isCloseTo(0.5 - Math.sqrt(2) / (Math.PI * Math.PI), within(1e-4));
    assertThatThrownBy(() -> loaded.continuous("Rain")).hasMessageContaining("use discrete");
    assertThatThrownBy(() -> loaded.discrete("Share")).hasMessageContaining("use continuous");
  }

  @Test
  void expressionsAndBoundsComeBackEqual() {
    Random random = new Random(4);
    for (int trial = 0; trial < 500; trial++) {
      Expression formula = AwkwardNetworks.expression(random, List.of(X), 4).plus(X);
      Network network =
          Network.builder()
              .add(Y, normal(formula, 1).truncated(NEGATIVE_INFINITY, formula))
              .add(X, normal(-0.0, 1).truncated(NEGATIVE_INFINITY, POSITIVE_INFINITY))
              .build();
      TextRoundTripTest.assertEqual(network, read(NetworkJson.write(network)));
    }
  }

  @Test
  void readerAndWriterShareALimitOnDepth() {
    Expression deep = X;
    for (int i = 0; i < 500; i++) {
      deep = deep.plus(1);
    }
    String text =
        NetworkJson.write(
            Network.builder().add(X, normal(0, 1)).add(Y, deterministic(deep)).build());
    assertThat(read(text).parents(Y)).containsExactly(X);
    assertThatThrownBy(() -> read(text.replace("\"X\", 1.0", "[\"-\", \"X\"], 1.0")))
        .hasMessageContaining("more than 500 operations deep");
    assertThatThrownBy(() -> read(text.replace("\"X\", 1.0", "[".repeat(100_000))))
        .hasMessageContaining("nested more than 512");
    Network deeper =
        Network.builder().add(X, normal(0, 1)).add(Y, deterministic(deep.negate())).build();
    assertThatThrownBy(() -> NetworkJson.write(deeper))
        .hasMessageContaining("'Y': an expression is more than 500");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          "version": 1; "version": 2; 3; reads only version 1
          "lower": 0, "upper": [; "lowr": 0, "upper": [; 10; did you mean 'lower'
          "leak": 0.01; "leak": 0.01, "leak": 0; 7; 'leak' is repeated
          "leak": 0.01,; ''; 7; lacks "leak"
          0.75; 0.65; 5; sum to 0.9
          0.75; "0.75"; 5; must be a number
          60; 1e999; 10; too large
          "min"; "exp"; 10; no operator 'exp' of 2 operands
          ["yes"]; ["yas"]; 10; did you mean 'yes'
          "normal"; "norml"; 10; did you mean 'normal'
          [1, 0.5]; [1]; 8; coefficients' must be 2 numbers
          "parents": ["Rain"]; "parents": ["Größe"]; 6; cycle
          """)
  void refusesByNameAndLine(String from, String to, int line, String problem) throws IOException {
    String text = versionOne().replace(from, to);
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f:" + line + ":")
        .hasMessageContaining(problem);
  }
}

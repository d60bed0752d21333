package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryCommandTest {
  @TempDir Path folder;
  private Path network;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @BeforeEach
  void writeNetwork() throws IOException {
    network =
        write(
            "net.bn",
            """
            Coin {tails, heads} ~ bernoulli(0.25)
            Größe {klein, groß} ~ bernoulli(0.8 * Coin)
            X ~ normal(0, 3)
            Y ~ normal(X, 4)
            """);
  }

  private static void assertFigure(JsonNode json, String pointer, double expected) {
    assertThat(json.at(pointer).asDouble(Double.NaN)).as(pointer).isCloseTo(expected, within(2e-4));
  }

  @Test
  void printsJson() throws IOException {
    Run run = lff("query", network, "Y=5", "--json", "Größe=klein");
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    JsonNode json = run.json();
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactly("log_evidence", "converged", "error_estimate", "seconds", "marginals");
    assertThat(json.get("converged").booleanValue()).isTrue();
    assertThat(json.get("marginals").fieldNames()).toIterable().containsExactly("Coin", "X");
    assertFigure(json, "/log_evidence", Math.log(0.8 / (5 * Math.sqrt(2 * Math.PI))) - 0.5);
    assertFigure(json, "/marginals/Coin/heads", 0.05 / 0.8);
    assertFigure(json, "/marginals/X/mean", 1.8);
    assertFigure(json, "/marginals/X/sd", 2.4);
    assertFigure(json, "/marginals/X/quantiles/0.5", 1.8);
    assertFigure(json, "/marginals/X/quantiles/0.95", 1.8 + 2.4 * 1.6448536);
  }

  @Test
  void printsTablesForPeople() {
    assertThat(lff("query", network, "Y=5", "Größe=klein").out())
        .startsWith(
            """
            variable  state  probability
            Coin      tails       0.9375  ###################
                      heads       0.0625  #

            variable   mean     sd      5%  median    95%
            X         1.800  2.400  -2.148   1.800  5.748    -5  ▁▁▁▂▄▅▇██▇▅▄▂▁▁▁  9

            log evidence -3.2515, estimated error\s""");
  }

  @Test
  void digitsFollowTheTolerance() {
    assertThat(lff("query", network, "Y=5", "Größe=klein", "--tolerance", "1e-2").out())
        .contains(" 0.94  #", "log evidence -3.25,")
        .containsPattern("X +1\\.8 +2\\.4 +-2\\.1 ");
    assertThat(lff("query", network, "Y=5", "Größe=klein", "--tolerance", "1e-7").out())
        .contains(" 0.9375000  #", " 1.800000  2.400000 ");
  }

  @Test
  void sketchesDensitiesCountsAndPoints() throws IOException {
    Path file = write("s.bn", "U ~ uniform(0, 8)\nK ~ binomial(3, 0.5)\nC = 2.5");
    assertThat(lff("query", file).out())
        .containsPattern("U .* 0\\.0  █{16}  8\\.0\n")
        .containsPattern("K +1\\.5000 +0\\.8660 +0 +1 +3 +0  ▃██▃  3\n")
        .containsPattern("C .* 2\\.5  █\n");
  }

  @Test
  void alignsWideAndCombiningCharacters() throws IOException {
    Path file = write("w.bn", "\"降水量\" {\"大雨\", \"e\u0301te\u0301\"} ~ bernoulli(0.1)");
    assertThat(lff("query", file).out().lines())
        .startsWith(
            "variable  state  probability",
            "降水量    大雨        0.9000  ##################",
            "          e\u0301te\u0301         0.1000  ##");
  }

  @Test
  void intervalsAndLikelihoodsKeepTheirMarginals() throws IOException {
    Path file = write("e.json", "{\"Coin\": {\"likelihood\": [0.1, 0.3]}}");
    JsonNode json = lff("query", network, "X>0", "--evidence", file, "--json").json();
    assertFigure(json, "/log_evidence", Math.log(0.15 * 0.5));
    assertFigure(json, "/marginals/Coin/heads", 0.5);
    assertFigure(json, "/marginals/X/mean", 3 * Math.sqrt(2 / Math.PI));
  }

  @Test
  void reportsOnlyTheTargets() throws IOException {
    Run run = lff("query", network, "Y=1", "--target", "X, Coin,Y", "--json");
    assertThat(run.json().get("marginals").fieldNames()).toIterable().containsExactly("Coin", "X");
    assertThat(run.err()).contains("Y is observed");
  }

  @Test
  void aMomentThatDoesNotExistIsNull() throws IOException {
    JsonNode json = lff("query", write("c.bn", "C ~ cauchy(2, 1)"), "--json").json();
    assertThat(json.at("/marginals/C/mean").isNull()).isTrue();
    assertFigure(json, "/marginals/C/quantiles/0.5", 2);
  }

  @Test
  @Tag("slow")
  void aMissedToleranceStillPrintsTheAnswer() throws IOException {
    Run run = lff("query", network, "--tolerance", "1e-30", "--target", "X", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("converged").booleanValue()).isFalse();
    assertFigure(run.json(), "/marginals/X/sd", 3);
    assertThat(run.err()).startsWith("lff: warning: ");
  }

  @Test
  void badFilesAreRefusedWithTheirPlace() throws IOException {
    lff("query", folder.resolve("absent.bn")).assertRefused("absent.bn: no such file");
    lff("query", write("a.bn", "\nX ~ normal(0 1)")).assertRefused("a.bn:2:14: expected");
    lff("query", write("b.bn", "Rate = 1\nY = Rat")).assertRefused("b.bn:2:5:", "mean 'Rate'?");
    lff("query", write("c.bn", "X = Y\nY = X")).assertRefused("c.bn:1:1:", "X -> Y -> X");
    lff("query", network, "--evidence", write("e.json", "{\"Z\": 1}")).assertRefused("e.json:1:2:");
  }

  @Test
  void badArgumentsAreRefused() {
    lff("query").assertRefused("NETWORK", "lff query --help");
    lff("qeury", network).assertRefused("did you mean 'query'?");
    lff("query", network, "--jsn").assertRefused("did you mean '--json'?");
    lff("query", network, "Con=heads").assertRefused("did you mean 'Coin'?");
    lff("query", network, "Coin=head").assertRefused("did you mean 'heads'?");
    lff("query", network, "--target", "Con").assertRefused("--target", "did you mean 'Coin'?");
    lff("query", network, "--tolerance", "NaN").assertRefused("--tolerance");
    lff("query", network, "X>5", "X<3").assertRefused("impossible evidence");
    lff("query", network, "Coin=tails", "Größe=groß").assertRefused("impossible evidence", "Größe");
  }
}

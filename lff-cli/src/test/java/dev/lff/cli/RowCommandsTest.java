package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowCommandsTest {
  @TempDir Path folder;
  private Path network;

  @BeforeEach
  void write() throws IOException {
    network =
        Files.writeString(
            folder.resolve("n.bn"),
            """
        Kind {a, b} ~ bernoulli(0.5)
        X ~ normal(2 * Kind, 1)
        Y ~ normal(X, 1)
        """);
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("rows.csv"), text);
  }

  private static double logNormal(double deviation, double variance) {
    return -0.5 * (deviation * deviation / variance + Math.log(2 * Math.PI * variance));
  }

  @Test
  void scoreIntegratesOutEmptyCells() throws IOException {
    JsonNode score = lff("score", network, table("kind;X;Y\nb;1,5;3\na;;1\n;;\n"), "--json").json();
    assertThat(score.get("rows").intValue()).isEqualTo(2);
    assertThat(score.get("mean_log_likelihood").doubleValue())
        .isCloseTo(
            Math.log(0.5) + (logNormal(0.5, 1) + logNormal(1.5, 1) + logNormal(1, 2)) / 2,
            within(1e-4));
  }

  @Test
  void inferGivesEachRowItsPosteriorInOrder() throws IOException {
    Run run =
        lff(
            "infer",
            network,
            table("Kind,X,Y,Note\n" + "b,,4,p\n,0,,q\n".repeat(40)),
            "--target",
            "X,Kind");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("ignored: Note");
    List<String> lines = run.out().lines().toList();
    assertThat(lines).hasSize(81).startsWith("X.mean,X.sd,Kind.a,Kind.b");
    double a = 1 / (1 + Math.exp(-2));
    double[][] expected = {{3, Math.sqrt(0.5), 0, 1}, {0, 0, a, 1 - a}};
    for (int row = 0; row < 80; row++) {
      assertThat(
              Splitter.on(',')
                  .splitToStream(lines.get(row + 1))
                  .mapToDouble(Double::parseDouble)
                  .toArray())
          .containsExactly(expected[row % 2], within(1e-4));
    }
  }

  @Test
  void faultsNameTheirRow() throws IOException {
    lff("score", network, table("Kind,X\na,1\nc,2\n"))
        .assertRefused("rows.csv:3", "holds 'c'", "none of its states");
    lff("score", network, table("U,V\n1,2\n")).assertRefused("no column is named after a variable");
    Files.writeString(network, "X ~ uniform(0, 1)\nY ~ normal(X, 1)\n");
    lff("infer", network, table("X,Y\n0.5,1\n2,1\n3,1\n"), "--target", "Y")
        .assertRefused("row 2", "impossible evidence");
  }
}

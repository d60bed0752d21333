package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A coin for each side, with a uniform prior: north shows 1 and 1, and south 0 and a gap. */
class DataOptionsTest {
  @TempDir Path folder;
  private Path model;
  private Path table;

  @BeforeEach
  void write() throws IOException {
    model =
        Files.writeString(
            folder.resolve("coins.bn"),
            """
            for s in distinct(side) { p[2, s] ~ beta(a, 1) }
            for i in 1:length(y) { y[i] ~ bernoulli(p[2, side[i]]) }
            """);
    table =
        Files.writeString(
            folder.resolve("coins.csv"), "side;y\nnorth;1\nsouth;0\nnorth;1\nsouth;\n");
  }

  private Run run(String command, Object... more) {
    Object[] first = {command, model, "--data", table, "--set", "a=1"};
    return lff(ObjectArrays.concat(first, more, Object.class));
  }

  private static void assertMean(JsonNode answer, String name, double mean) {
    assertThat(answer.get("marginals").get(name).get("mean").asDouble())
        .isCloseTo(mean, within(1e-4));
  }

  @Test
  void theDataAreEvidenceAndAGapIsPredicted() throws IOException {
    JsonNode answer = run("query", "--json").json();
    assertThat(answer.get("log_evidence").asDouble()).isCloseTo(Math.log(1.0 / 6), within(1e-4));
    assertMean(answer, "p[2,north]", 0.75);
    assertMean(answer, "y[4]", 1.0 / 3);
  }

  @Test
  @Tag("slow")
  void targetsAreArraysOrElements() throws IOException {
    Run whole = run("query", "--json", "--target", "y,p[2,north]");
    assertThat(whole.err()).isEmpty();
    assertThat(whole.json().get("marginals").fieldNames())
        .toIterable()
        .containsExactly("p[2,north]", "y[4]");
    assertThat(run("query", "--target", "p[2, south],y[1]").err())
        .hasLineCount(1)
        .contains("y[1] is observed");
    assertThat(run("query", "y[4]=1", "--target", "p,y").err())
        .hasLineCount(1)
        .contains("y is observed");
    run("query", "--target", "p[2,east]").assertRefused("--target", "no variable 'p[2,east]'");
  }

  @Test
  void elementsTakeEvidenceAndInterventions() throws IOException {
    assertMean(run("query", "--json", "p[2,south]=0.25").json(), "y[4]", 0.25);
    assertMean(run("query", "--json", "--do", "y[1]=0").json(), "p[2,north]", 2.0 / 3);
    run("query", "y[1]=0").assertRefused("contradicts");
  }

  @Test
  void drawsLeaveOutTheData() {
    assertThat(run("sample", "-n", 3).out().lines())
        .hasSize(4)
        .startsWith("\"p[2,north]\",\"p[2,south]\",y[4]");
  }

  @Test
  void candidatesMayBeAnArray() throws IOException {
    JsonNode ranking = run("rank", "--target", "y[4]", "--candidates", "p", "--json").json();
    assertThat(ranking.findValuesAsText("variable")).containsExactly("p[2,south]", "p[2,north]");
  }

  @Test
  void convertKeepsTheObservationsOrSaysThatItCannot() throws IOException {
    Path unrolled = folder.resolve("unrolled.bn");
    assertThat(run("convert", unrolled).err()).isEmpty();
    assertMean(lff("query", unrolled, "--json").json(), "p[2,north]", 0.75);
    Path json = folder.resolve("unrolled.json");
    assertThat(run("convert", json).err()).contains("without its observations");
    assertMean(lff("query", json, "--json").json(), "p[2,north]", 0.5);
    lff("query", json, "--data", table).assertRefused("only a .bn model takes data");
    lff("score", unrolled, table).assertRefused("this observation would be lost");
  }

  @Test
  void faultsGiveBothLines() throws IOException {
    Files.writeString(table, "survey\nside|y\nnorth|1\nsouth|0,5\n");
    run("query", "--skip", 1, "--delimiter", "|", "--decimal", "comma")
        .assertRefused("coins.bn:2:24: y[2] is a count", "coins.csv:4");
    run("query", "--set", "b").assertRefused("--set takes Name=number");
    run("query", "--set", "b=1d").assertRefused("--set takes Name=number");
  }
}

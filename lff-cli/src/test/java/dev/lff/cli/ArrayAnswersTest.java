package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ObjectArrays;
import com.google.common.math.PairedStatsAccumulator;
import dev.lff.core.Continuous;
import dev.lff.core.Lff;
import dev.lff.io.model.LffFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayAnswersTest {
  /** The posterior's precision is [[3, 1], [1, 2]], so its covariance is [[2, -1], [-1, 3]] / 5. */
  private static final String LINE =
      """
      a ~ normal(0, 1)
      b ~ normal(0, 1)
      for i in 1:3 { y[i] ~ normal(a + b * (i - 1), 1) }
      observe y[1] = 1
      observe y[2] = 3
      """;

  private static final String WALK =
      """
      x[1] ~ normal(1, 1)
      for i in 2:n { x[i] ~ normal(x[i - 1] + 1, 1) }
      start = x[1]
      """;

  @TempDir Path folder;

  private Run run(String command, String model, Object... more) throws IOException {
    Object[] first = {command, Files.writeString(folder.resolve("m.bn"), model)};
    return lff(ObjectArrays.concat(first, more, Object.class));
  }

  @Test
  void scalarsComeFirstAndALongArrayShowsItsEnds() throws IOException {
    List<String> lines =
        run("query", WALK, "--set", "n=100", "--tolerance", 1e-3).out().lines().toList();
    assertThat(lines.get(1)).startsWith("start ");
    assertThat(lines.subList(3, 15))
        .startsWith(
            "x: 100 elements    mean     sd     5%  median     95%",
            "x[1]               1.00   1.00  -0.64    1.00    2.64")
        .contains("... 90 more; --target x prints all")
        .endsWith("x[100]           100.0   10.0   83.6   100.0   116.4");
    assertThat(lines).filteredOn(line -> line.startsWith("x[")).hasSize(10);
  }

  @Test
  void aTargetAndJsonHaveEveryElement() throws IOException {
    assertThat(run("query", WALK, "--set", "n=40", "--target", "x").out().lines())
        .filteredOn(line -> line.startsWith("x["))
        .hasSize(40);
    JsonNode marginals = run("query", WALK, "--set", "n=40", "--json").json().get("marginals");
    assertThat(marginals).hasSize(41);
    assertThat(marginals.at("/x[25]/quantiles/0.95").asDouble())
        .isCloseTo(25 + 5 * 1.644854, within(1e-3));
  }

  @Test
  void statesAreColumnsAndElementsWithOtherStatesGoApart() throws IOException {
    String model =
        """
        for i in 1:2 { z[i] {off, on} ~ bernoulli(i / 10) }
        z[3] {dry, wet} ~ bernoulli(0.5)
        """;
    assertThat(run("query", model).out())
        .startsWith(
            """
            z: 2 elements     off      on
            z[1]           0.9000  0.1000
            z[2]           0.8000  0.2000

            z: 1 element     dry     wet
            z[3]          0.5000  0.5000
            """);
  }

  @Test
  void whatTheDataLeaveOpenIsAPrediction() throws IOException {
    assertThat(run("query", LINE).out())
        .containsPattern("y: 1 prediction +mean.*\ny\\[3] +3.000 +1.732 ");
  }

  @Test
  void correlationsAreThoseOfTheConjugateNormal() throws IOException {
    JsonNode matrix = run("query", LINE, "--correlations", "--json").json().get("correlations");
    assertThat(matrix.fieldNames()).toIterable().containsExactly("a", "b", "y[3]");
    assertThat(matrix.at("/a/b").asDouble()).isCloseTo(-1 / Math.sqrt(6), within(1e-4));
    assertThat(matrix.at("/y[3]/b").asDouble()).isCloseTo(1 / Math.sqrt(1.8), within(1e-4));
    assertThat(run("query", LINE, "--correlations", "--target", "a,b").out())
        .contains(
            """
            correlation        a        b
            a             1.0000  -0.4082
            b            -0.4082   1.0000
            """);
  }

  @Test
  void aConstantHasNoCorrelation() throws IOException {
    String model = "a ~ normal(0, 1)\nb ~ normal(0, 1)\nc = 2 * b";
    assertThat(run("query", model, "b=1", "--correlations").out())
        .containsPattern("\na +1.0000 +none\n");
    assertThat(
            run("query", model, "b=1", "--correlations", "--json")
                .json()
                .at("/correlations/a/c")
                .isNull())
        .isTrue();
  }

  @Test
  void unfitTargetsAreRefusedBeforeTheEvidenceIsFoundImpossible() throws IOException {
    String model = WALK + "s {no, yes} ~ bernoulli(0)\nt {no, yes} ~ bernoulli(0.5)\n";
    Path file = folder.resolve("joint.json");
    run("query", model, "--set", "n=200", "s=yes", "--correlations")
        .assertRefused("at most 200", "has 201", "--target");
    run("query", model, "--set", "n=2", "s=yes", "--correlations", "--target", "t")
        .assertRefused("needs a numeric target");
    run("query", model, "--set", "n=4", "s=yes", "--save-joint", file)
        .assertRefused("at most 4", "has 5", "--target");
    run("query", model, "--set", "n=4", "s=yes", "--save-joint", file, "--target", "s")
        .assertRefused("needs a target");
    assertThat(file).doesNotExist();
  }

  @Test
  @Tag("slow")
  void aSavedJointLoadsWithThePosteriorsMoments() throws IOException {
    Path file = folder.resolve("joint.json");
    assertThat(run("query", LINE, "--target", "a,b", "--save-joint", file).status()).isZero();
    Lff joint = LffFile.read(file);
    Continuous a = (Continuous) joint.variables().get(0);
    Continuous b = (Continuous) joint.variables().get(1);
    assertThat(List.of(a.name(), b.name())).containsExactly("a", "b");
    double step = 0.025;
    double mass = 0;
    double mean = 0;
    double covariance = 0;
    for (double x = -4 + step / 2; x < 4; x += step) {
      for (double y = -4 + step / 2; y < 4; y += step) {
        double cell = joint.evaluate(Map.of(a, 1 + x, b, 1 + y)) * step * step;
        mass += cell;
        mean += (1 + y) * cell;
        covariance += x * y * cell;
      }
    }
    assertThat(new double[] {mass, mean, covariance})
        .containsExactly(new double[] {1, 1, -0.2}, within(1e-3));
  }

  @Test
  void aBadPathForTheJointIsRefused() throws IOException {
    Path file = folder.resolve("both");
    run("query", LINE, "--save-joint", folder.resolve("absent/j.json")).assertRefused("no folder");
    run("query", LINE, "--save-joint", folder.resolve("m.bn")).assertRefused("overwrite");
    run("query", LINE, "--save-joint", file, "--report", file).assertRefused("the same file");
  }

  @Test
  void diagnosticsGroupThePartsByFormAndArray() throws IOException {
    String model =
        """
        share ~ beta(2, 2)
        gap ~ normal(3, 1)
        for i in 1:40 {
          z[i] {near, far} ~ bernoulli(share)
          y[i] ~ normal(gap * z[i], 1)
          observe y[i] = i / 10
        }
        """;
    JsonNode answer = run("query", model, "--diagnostics", "--json").json();
    assertThat(answer.fieldNames()).toIterable().contains("resolutions", "messages");
    JsonNode parts = answer.get("parts");
    assertThat(parts.findValuesAsText("form")).containsExactly("low_rank", "table");
    assertThat(parts.at("/0/variables"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("share", "gap");
    assertThat(parts.at("/0/rank").asInt()).isPositive();
    assertThat(parts.at("/1/variables")).hasSize(40);
    assertThat(parts.at("/1/count").asInt()).isEqualTo(40);
    assertThat(run("query", model, "--diagnostics").out())
        .containsPattern("\ntable +z \\(40\\) +40 +2\n");
  }

  @Test
  void drawsFollowThePosterior() throws IOException {
    Run run = run("sample", LINE, "-n", 4000, "--time-limit", 100);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("a,b,y[3]\n");
    PairedStatsAccumulator draws = new PairedStatsAccumulator();
    run.out()
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(cells -> draws.add(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])));
    assertThat(draws.xStats().mean()).isCloseTo(1, within(0.05));
    assertThat(draws.yStats().mean()).isCloseTo(3, within(0.11));
    assertThat(draws.sampleCovariance()).isCloseTo(1, within(0.11));
  }
}

package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanningCommandsTest {
  /** Pushing earns Load + 1 once and breaks the machine; waiting earns 2 Load in all. */
  private static final String PRESS =
      """
      discount 0.5
      action Do {"wait, please", "=push"}
      Up {None, fine} = fine
      Load ~ uniform(0, 2)
      Up' = Up * (1 - Do)
      Load' = Load
      reward Up * (Load + Do)
      """;

  private static final String SWITCH =
      """
      discount 0.5
      action Set {off, on}
      Lamp {off, on} = off
      Lamp' = Set
      reward Lamp
      """;

  @TempDir static Path folder;
  private static Path press;
  private static Path policy;

  @BeforeAll
  static void plan() throws IOException {
    press = file("press.mdp", PRESS);
    policy = folder.resolve("press.json");
    assertThat(lff("plan", press, "-o", policy, "--max-terms", 30).out())
        .contains("converged  yes", "saved      " + policy);
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Run predict(String table, Object... options) throws IOException {
    return lff(
        Stream.concat(Stream.of("predict", policy, file("states.csv", table)), Stream.of(options))
            .toArray());
  }

  @Test
  void theExamplePlansAndItsValuesAgreeWithSimulation() throws IOException {
    Path saved = folder.resolve("cistern.json");
    Run run =
        lff(
            "plan",
            "../examples/processes/cistern.mdp",
            "-o",
            saved,
            "--max-terms",
            20,
            "--episodes",
            300,
            "--json");
    assertThat(run.status()).as(run.err()).isZero();
    JsonNode json = run.json();
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactly(
            "variables",
            "actions",
            "terms",
            "residual_rms",
            "residual_largest",
            "error_estimate",
            "converged",
            "seconds",
            "return_mean",
            "return_standard_error");
    // The start: a level that is uniform, and three wet days in ten.
    String starts =
        IntStream.range(0, 200)
            .mapToObj(
                i -> (i % 10 < 3 ? "wet," : "dry,") + (Math.floorDiv(i, 10) + 0.5) / 20 + "\n")
            .collect(joining());
    double mean =
        lff("predict", saved, file("starts.csv", "Weather,Level\n" + starts))
            .out()
            .lines()
            .skip(1)
            .mapToDouble(PlanningCommandsTest::value)
            .average()
            .orElseThrow();
    assertThat(json.get("return_mean").asDouble())
        .isCloseTo(mean, within(4 * json.get("return_standard_error").asDouble()));
  }

  private static double value(String row) {
    return Double.parseDouble(row.substring(0, row.indexOf(',')));
  }

  @Test
  void predictMatchesByNameAndKeepsActionsAsText() throws IOException {
    Run run = predict("note;load;UP\na;0,25;Fine\nb;1,75;fine\nc;1,5;None\n;;\n");
    assertThat(run.err()).isEmpty();
    List<String> rows = run.out().lines().toList();
    assertThat(rows).hasSize(4).startsWith("value,action");
    assertThat(rows.get(1)).endsWith(",'=push");
    assertThat(rows.get(2)).endsWith(",\"wait, please\"");
    assertThat(rows.stream().skip(1).mapToDouble(PlanningCommandsTest::value).toArray())
        .containsExactly(new double[] {1.25, 3.5, 0}, within(0.02));
    assertThat(predict("fine,0.25\n", "--no-header", "--columns", "Up,Load").out())
        .contains(rows.get(1));
  }

  @Test
  void anIncompleteStateIsRefusedWithItsLine() throws IOException {
    predict("Up,Lode\nfine,1\n").assertRefused("states.csv:1", "no column 'Load'");
    predict("Up,Load\nfine,1\nfine,\n").assertRefused("states.csv:3", "'Load' is empty");
    predict("Up,Load\nfine,1\nNA,1\n").assertRefused("states.csv:3", "'Up' holds 'NA'");
    predict("Up,Load\nfine,1\n,\nfine,1\n").assertRefused("states.csv:3", "is empty");
    predict("Up,Load\nfine,1\nfien,1\n").assertRefused("states.csv:3", "did you mean 'fine'");
  }

  @Test
  void theNamesOfTheStateVariablesShowTheHeader() throws IOException {
    Path saved = folder.resolve("lamps.json");
    lff("plan", file("lamps.mdp", SWITCH + "Fan {off, on} = off\nFan' = Fan\n"), "-o", saved);
    String table = "Lamp,Fan\non,off\noff,off\n";
    Run plain = lff("predict", saved, file("plain.csv", table));
    assertThat(plain.out()).hasLineCount(3);
    assertThat(lff("predict", saved, file("title.csv", "Report,\n,\n" + table))).isEqualTo(plain);
    lff("predict", saved, file("late.csv", "on,on\n" + table)).assertRefused("late.csv:1");
    predict("Up,Load\nfine,#DIV/0!\nfine,1\nfine,2\n")
        .assertRefused("states.csv:2", "not a number");
  }

  @Test
  void statesOutsideTheDomainGetOneWarning() throws IOException {
    Path saved = folder.resolve("reset.json");
    Path process = file("reset.mdp", PRESS.replace("Load' = Load", "Load' ~ uniform(0, 2)"));
    lff("plan", process, "-o", saved, "--max-terms", 10);
    Run run = lff("predict", saved, file("far.csv", "Up,Load\nfine,2\nfine,3\nfine,-1\n"));
    assertThat(run.status()).isZero();
    assertThat(run.out()).hasLineCount(4);
    assertThat(run.err())
        .containsOnlyOnce("in 2 of 3 rows (first in row 2)")
        .contains("Load is from 0.0 to 2.0");
  }

  @Test
  void aPlanThatMissesTheToleranceIsSavedAndSaysSoWhenUsed() throws IOException {
    Path saved = folder.resolve("rough.json");
    Run run = lff("plan", file("switch.mdp", SWITCH), "-o", saved, "--max-terms", 1, "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("converged").asBoolean()).isFalse();
    assertThat(run.err()).contains("warning", "not converged");
    assertThat(lff("predict", saved, file("lamp.csv", "Lamp\non\noff\non\n")).err())
        .contains("not converged");
  }

  @Test
  void badInputIsRefusedBeforePlanning() throws IOException {
    Path invalid = file("invalid.mdp", SWITCH.replace("reward Lamp", "reward log(Lamp)"));
    Path output = folder.resolve("never.json");
    lff("plan", invalid, "-o", folder.resolve("no/policy.json")).assertRefused("no folder");
    lff("plan", invalid, "-o", invalid).assertRefused("overwrite");
    lff("plan", invalid, "-o", output, "--episodes", 1).assertRefused("episodes");
    lff("plan", invalid, "-o", output, "--tolerance", 2).assertRefused("tolerance");
    lff("plan", invalid, "-o", output).assertRefused("invalid.mdp", "the reward", "Lamp=off");
    assertThat(output).doesNotExist();
  }

  @Test
  void aFileOfAnotherKindIsSentToItsCommand() throws IOException {
    Path output = folder.resolve("never.json");
    lff("query", press).assertRefused("lff plan");
    lff("query", policy).assertRefused("lff-policy");
    lff("predict", press, "states.csv").assertRefused("lff plan");
    lff("plan", "../examples/networks/seeds.bn", "-o", output).assertRefused("lff query");
    lff("plan", policy, "-o", output).assertRefused("lff predict");
    Path cut = file("cut.json", Files.readString(policy).substring(0, 200));
    lff("predict", cut, "states.csv").assertRefused("cut.json:", "JSON");
  }
}

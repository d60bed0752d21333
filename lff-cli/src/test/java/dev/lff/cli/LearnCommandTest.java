package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnCommandTest {
  private static final String TRUTH =
      """
      Kind {a, b} ~ bernoulli(0.3)
      X ~ normal(2 * Kind, 1)
      Y ~ normal(3 * abs(X), 0.5)
      """;

  @TempDir Path folder;
  private Path truth;
  private Path arcs;
  private Path data;
  private Path output;
  private String rows;

  @BeforeEach
  void sample() throws IOException {
    truth = write("truth.bn", TRUTH);
    arcs = write("arcs.txt", "Kind -> X -> Y");
    rows = lff("sample", truth, "-n", 300).out();
    data = write("data.csv", rows);
    output = folder.resolve("learned.json");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run learn(Path structure, Path table, Object... flags) {
    return lff(
        Stream.concat(Stream.of("learn", structure, table, "-o", output), Stream.of(flags))
            .toArray());
  }

  private String learned(Path structure, Path table, Object... flags) throws IOException {
    Run run = learn(structure, table, flags);
    assertThat(run.status()).as(run.err()).isZero();
    return Files.readString(output);
  }

  private double score(Path network) throws IOException {
    return lff("score", network, data, "--json").json().get("mean_log_likelihood").doubleValue();
  }

  private double probability(String name, String state) throws IOException {
    return lff("query", output, "--json")
        .json()
        .at("/marginals/" + name + "/" + state)
        .doubleValue();
  }

  @Test
  @Tag("slow")
  void theResultScoresSamplesAndAnswers() throws IOException {
    assertThat(learn(arcs, data).out()).contains("mixture of", "learned from 300 rows");
    assertThat(score(output)).isCloseTo(score(truth), within(0.15));
    assertThat(lff("sample", output, "-n", 5).out()).startsWith("Kind,X,Y").hasLineCount(6);
    assertThat(lff("query", output, "Y=9", "--json").json().at("/marginals/X/mean").doubleValue())
        .isCloseTo(3, within(0.5));
    List<String> inferred =
        lff("infer", output, write("new.csv", "X\n-1\n2\n"), "--target", "Y")
            .out()
            .lines()
            .toList();
    assertThat(inferred).hasSize(3).startsWith("Y.mean,Y.sd");
    assertThat(Double.parseDouble(inferred.get(2).replaceFirst(",.*", "")))
        .isCloseTo(6, within(0.3));
  }

  @Test
  @Tag("slow")
  void rowsWithGapsAreUsedAndTheSeedFixesTheResult() throws IOException {
    Path gaps = write("gaps.csv", rows.replaceAll("(?m)^([ab]),[^,]*[12],", "$1,NA,"));
    assertThat(Files.readString(gaps)).contains("NA");
    assertThat(learn(arcs, gaps, "--seed", 5).out()).contains("300 rows");
    assertThat(score(output)).isCloseTo(score(truth), within(0.25));
    assertThat(Files.readString(output)).isEqualTo(learned(arcs, gaps, "--seed", 5));
  }

  @Test
  void aSpreadsheetsFileGivesTheSameNetwork() throws IOException {
    String saved =
        "\uFEFFSurvey\r\n\r\n"
            + rows.replace(',', ';')
                .replace('.', ',')
                .replace("Kind", " kind ")
                .replace("b;", "B;");
    assertThat(learned(truth, write("saved.csv", saved))).isEqualTo(learned(truth, data));
  }

  @Test
  @Tag("slow")
  void aKeptVariableStaysAsWrittenAndNeedsNoColumn() throws IOException {
    Path table = write("xy.csv", rows.replaceAll("(?m)^\\w+,", ""));
    assertThat(learn(truth, table, "--keep", "Kind,X").out()).containsPattern("Kind +as written");
    assertThat(probability("Kind", "b")).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void flagsDeclareKindsWeightsAndThePrior() throws IOException {
    Path table = write("t.csv", "A,w,note\n1,3,p\n2,1,q\n");
    Path lone = write("lone.txt", "A");
    Run run = learn(lone, table, "--categorical", "a", "--weights", "w", "--prior-rows", 2);
    assertThat(run.err()).contains("left out: note");
    assertThat(probability("A", "1")).isCloseTo((1.5 + 1) / 4, within(1e-9));
    assertThat(learn(lone, table, "--categorical", "A", "--drop", "w,note").err())
        .doesNotContain("left out");
  }

  @Test
  void aRowOfTotalsNeedsItsFlag() throws IOException {
    Path pair = write("pair.txt", "K -> X");
    Path table = write("t.csv", "K,X\na,1\nb,2\na,4\nTotal,7\n");
    learn(pair, table).assertRefused("t.csv:5", "--totals");
    assertThat(learn(pair, table, "--totals").out()).contains("3 rows");
    assertThat(learn(pair, table, "--no-totals").out()).contains("4 rows");
  }

  @Test
  void faultsAreNamedAndNothingIsSaved() throws IOException {
    learn(write("s.txt", "Kinds -> X"), data)
        .assertRefused("no column 'Kinds'", "did you mean 'Kind'?");
    learn(write("s.txt", "Kind -> X\nx -> Y"), data).assertRefused("'X' and 'x'");
    learn(truth, write("t.csv", "Kind,X,Y\na,1,2\nc,2,3\n"))
        .assertRefused("t.csv:3", "'c'", "none of its states");
    learn(arcs, write("t.csv", "Kind,X,Y\na,1,2\nb,2,3\na,oops,1\nb,3,3\n"))
        .assertRefused("t.csv:4", "'oops'", "--categorical");
    learn(truth, data, "--keep", "Z").assertRefused("'Z'");
    learn(truth, data, "--categorical", "X").assertRefused("'X'", "other kind");
    learn(arcs, data, "--drop", "X").assertRefused("'X' is in the structure");
    learn(arcs, data, "--numeric", "Kind").assertRefused("data.csv:2", "not a number");
    learn(arcs, data, "--prior-rows", 0).assertRefused("prior");
    assertThat(output).doesNotExist();
  }

  @Test
  void theOutputMustBeAbleToHoldANetwork() {
    lff("learn", arcs, data, "-o", folder.resolve("n.txt")).assertRefused("unknown format");
    lff("learn", arcs, data, "-o", folder.resolve("n.dot")).assertRefused("only a graph");
    lff("learn", truth, data, "-o", truth).assertRefused("overwrite");
  }
}

package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailsTest {
  @TempDir Path folder;

  private Path network(String lines) throws IOException {
    return Files.writeString(folder.resolve("net.bn"), lines.replace(';', '\n'));
  }

  @Test
  void quantilesAreKeyedAsTypedAndHaveTheMeansBeyondThem() throws IOException {
    Run run =
        lff("query", network("X ~ exponential(1)"), "--quantiles", "1e-3,.5,0.9999990", "--json");
    assertThat(run.status()).isZero();
    JsonNode x = run.json().at("/marginals/X");
    for (String key : List.of("quantiles", "mean_above", "mean_below")) {
      assertThat(x.get(key).fieldNames()).toIterable().containsExactly("1e-3", ".5", "0.9999990");
    }
    assertThat(x.at("/quantiles/1e-3").asDouble()).isCloseTo(-Math.log(0.999), withinPercentage(1));
    assertThat(x.at("/quantiles/0.9999990").asDouble()).isCloseTo(Math.log(1e6), within(0.01));
    assertThat(x.at("/mean_above/0.9999990").asDouble()).isCloseTo(Math.log(1e6) + 1, within(0.02));
    assertThat(x.at("/mean_above/.5").asDouble()).isCloseTo(1 + Math.log(2), within(1e-3));
    assertThat(x.at("/mean_below/.5").asDouble()).isCloseTo(1 - Math.log(2), within(1e-3));
  }

  @Test
  void withoutTheFlagThereAreNoMeansBeyond() throws IOException {
    JsonNode x =
        lff("query", network("X ~ exponential(1)"), "--target", "X", "--json")
            .json()
            .at("/marginals/X");
    assertThat(x.fieldNames()).toIterable().containsExactly("mean", "sd", "quantiles");
  }

  @Test
  void textAndReportShowTheLevels() throws IOException {
    Path page = folder.resolve("page.html");
    Run run = lff("query", network("X ~ normal(0, 1)"), "--quantiles", "0.999", "--report", page);
    assertThat(run.out()).containsPattern("X +99\\.9% +3\\.090 +-0\\.003 +3\\.367");
    assertThat(Files.readString(page)).contains("99.9%", "mean above", "3.367");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "95", "5%", "NaN", "0.5f", ""})
  void aBadLevelIsNamed(String level) throws IOException {
    lff("query", network("X ~ normal(0, 1)"), "--quantiles", "0.1," + level)
        .assertRefused("--quantiles", "'" + level + "'");
  }

  @Test
  void aRareStateHasItsDigits() throws IOException {
    Path file = network("R ~ normal(10, 1); S ~ normal(2, 1); Fail {no, yes} = R < S");
    assertThat(lff("query", file, "--target", "Fail").out()).contains(" 7.71e-09", "1-7.71e-09");
  }

  @Test
  void tinyQuantilesHaveTheirDigits() throws IOException {
    // The median is 100 (Γ(1.01) / 2)^100 = 4.47e-29.
    assertThat(lff("query", network("X ~ gamma(0.01, 0.01)"), "--target", "X").out())
        .containsPattern("X +1\\.00 +10\\.00 +\\d\\.\\d\\de-129 +\\d\\.\\d\\de-29 ");
  }

  @Test
  void rankSaysWhatItDidNotFinish() throws IOException {
    Path file = network("X ~ normal(0, 1); Y ~ normal(X, 1)");
    Run run = lff("rank", file, "--target", "X", "--time-limit", 0, "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().at("/ranking/0/nats").isNull()).isTrue();
    assertThat(run.json().at("/unfinished/0").asText()).isEqualTo("Y");
    assertThat(run.err()).hasLineCount(1).contains("1 of 1 candidates", "--time-limit");
  }
}

package dev.lff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs small networks with rare losses, far tails and narrow peaks against their known answers. */
class TrapsTest {
  private static final double TOLERANCE = 1e-4;

  @TempDir Path folder;

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> convergesAndIsRight() throws IOException {
    Path file = Path.of(System.getProperty("lff.data", ""), "networks", "traps.json");
    assumeTrue(Files.exists(file), "the reference data is absent");
    JsonNode traps = new ObjectMapper().readTree(file.toFile());
    assertThat(traps).isNotEmpty();
    return IntStream.range(0, traps.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    i + " " + traps.get(i).get("kind").asText(), () -> check(traps.get(i))));
  }

  private void check(JsonNode trap) throws IOException {
    String model = trap.get("model").asText();
    List<String> targets = keys(trap.get("marginals"));
    List<String> levels = keys(trap.path("quantiles"));
    Run run =
        Run.lff(
            "query",
            Files.writeString(folder.resolve("trap.bn"), model),
            "--evidence",
            Files.writeString(folder.resolve("evidence.json"), trap.get("evidence").toString()),
            "--target",
            String.join(",", targets),
            "--quantiles",
            levels.isEmpty() ? "0.05,0.5,0.95" : String.join(",", levels),
            "--json");
    String report = model + run.out() + run.err();
    assertThat(run.status()).as("%s", report).isZero();
    JsonNode answer = run.json();
    assertThat(number(answer, "log_evidence"))
        .as("%s", report)
        .isCloseTo(number(trap, "log_evidence"), within(TOLERANCE));
    for (String target : targets) {
      JsonNode truth = trap.get("marginals").get(target);
      JsonNode found = answer.get("marginals").get(target);
      for (String key : keys(truth)) {
        assertThat(number(found, key))
            .as("%s of %s", key, report)
            .isCloseTo(number(truth, key), within(allowed(truth, key)));
      }
      for (String level : levels) {
        JsonNode range = trap.get("quantiles").get(level);
        assertThat(number(found.get("quantiles"), level))
            .as("quantile %s of %s", level, report)
            .isBetween(range.get(0).asDouble(), range.get(1).asDouble());
      }
    }
  }

  private static double allowed(JsonNode truth, String key) {
    if (!truth.has("sd")) {
      return Math.min(TOLERANCE, 0.01 * number(truth, key));
    }
    double deviation = number(truth, "sd");
    return TOLERANCE * (deviation == 0 ? 1 : deviation);
  }

  private static double number(JsonNode parent, String key) {
    return parent.path(key).isNumber() ? parent.get(key).asDouble() : Double.NaN;
  }

  private static List<String> keys(JsonNode object) {
    return Lists.newArrayList(object.fieldNames());
  }
}

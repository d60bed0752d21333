package dev.lff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every case of a published network against its exact answers. */
class ReferenceAnswersTest {
  /** The networks with a variable, or else a state, whose name is not an identifier. */
  private static final List<String> ODD_VARIABLES =
      List.of("uai-chest-clinic.uai", "uai-markov.uai", "xmlbif-dog-problem.xml");

  private static final List<String> ODD_STATES =
      List.of(
          "agrum-sprinkler.bif",
          "bnlearn-child.net",
          "child.bif",
          "pigs.bif",
          "water.bif",
          "weka-iris.xml");

  private static final String CONTINUOUS = "hugin-clg.net";

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      textBlock =
          """
          discrete/alarm.bif, 1e-9
          discrete/asia.bif, 1e-9
          discrete/child.bif, 1e-9
          discrete/hailfinder.bif, 1e-9
          discrete/hepar2.bif, 1e-9
          discrete/insurance.bif, 1e-9
          discrete/sachs.bif, 1e-9
          discrete/win95pts.bif, 1e-9
          formats/agrum-asia.bif, 1e-9
          formats/agrum-sprinkler.bif, 1e-9
          formats/bnlearn-child.net, 1e-9
          formats/genie-hepar2.xdsl, 1e-9
          formats/hugin-asia.net, 1e-9
          formats/javabayes-car-starts.bif, 1e-9
          formats/javabayes-dog-problem.bif, 1e-9
          formats/pgmpy-sachs.bif, 1e-9
          formats/uai-chest-clinic.uai, 1e-9
          formats/uai-markov.uai, 1e-9
          formats/weka-iris.xml, 1e-9
          formats/xmlbif-dog-problem.xml, 1e-9
          hybrid/conjugate.bn, 1e-4
          hybrid/crop.bn, 1e-4
          hybrid/eight-schools.bn, 1e-4
          hybrid/far-evidence.bn, 1e-4
          hybrid/healthcare.bn, 1e-4
          hybrid/noisy-or-40.bn, 1e-4
          hybrid/schedule.bn, 1e-3
          hybrid/waste.bn, 1e-4
          hybrid/wide-12.bn, 1e-4
          gaussian/magic-niab.json, 1e-2
          """)
  void matches(String name, double tolerance) throws IOException {
    Path networks = Path.of(System.getProperty("lff.data", ""), "networks");
    assumeTrue(Files.isDirectory(networks), "the reference data is absent");
    Path answers = networks.resolve(name.replaceFirst("\\w+$", "expected.json"));
    JsonNode cases = new ObjectMapper().readTree(answers.toFile()).get("cases");
    assertThat(cases).isNotEmpty();
    for (JsonNode expected : cases) {
      check(networks.resolve(name), expected, tolerance);
    }
    if (name.startsWith("discrete") || name.startsWith("formats")) {
      checkConversions(networks.resolve(name), cases.get(cases.size() - 1), tolerance);
    }
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      textBlock =
          """
          discrete/andes.bif, 1e-9
          discrete/pigs.bif, 1e-9
          discrete/water.bif, 1e-9
          formats/hugin-clg.net, 1e-4
          hybrid/diamond.bn, 1e-4
          hybrid/growth-50.bn, 1e-4
          hybrid/localisation.bn, 1e-4
          hybrid/pumps.bn, 1e-4
          """)
  void matchesOnLargerNetworks(String name, double tolerance) throws IOException {
    matches(name, tolerance);
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "autoregression",
        "diamonds",
        "drivers",
        "dugongs",
        "garch",
        "hidden-markov",
        "kidiq",
        "kilpisjarvi",
        "mesquite-log",
        "mice",
        "mixture",
        "radon",
        "rats",
        "seeds",
        "voters-2000",
        "wells"
      })
  void matchesOnModelsWithData(String name) throws IOException {
    Path applied = Path.of(System.getProperty("lff.data", ""), "networks", "applied");
    assumeTrue(Files.isDirectory(applied), "the reference data is absent");
    Run run =
        Run.lff(
            "query",
            applied.resolve(name + ".bn"),
            "--data",
            applied.resolve(name + ".csv"),
            "--tolerance",
            1e-3,
            "--json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("converged").booleanValue()).isTrue();
    JsonNode cases =
        new ObjectMapper().readTree(applied.resolve(name + ".expected.json").toFile()).get("cases");
    assertThat(cases).hasSize(1);
    compare(run.json(), cases.get(0), 1e-3, "its data");
    for (JsonNode quantiles : run.json().findValues("quantiles")) {
      assertThat(quantiles).as("quantiles").allMatch(JsonNode::isNumber);
    }
  }

  /** Every format must keep the answers, but for those that are known to be unable to. */
  private void checkConversions(Path network, JsonNode expected, double tolerance)
      throws IOException {
    String name = network.getFileName().toString();
    for (String extension : List.of("bn", "json", "bif", "xml", "net", "xdsl", "uai")) {
      Path copy = folder.resolve("copy." + extension);
      Run conversion = Run.lff("convert", network, copy);
      if (cannotHold(extension, name)) {
        conversion.assertRefused("not written");
      } else {
        assertThat(conversion.status()).as(conversion.err()).isZero();
        check(copy, expected, tolerance);
      }
    }
  }

  private static boolean cannotHold(String extension, String network) {
    return switch (extension) {
      case "bif", "xml" -> network.equals(CONTINUOUS);
      case "net" -> ODD_VARIABLES.contains(network);
      case "xdsl" ->
          ODD_VARIABLES.contains(network)
              || ODD_STATES.contains(network)
              || network.equals(CONTINUOUS);
      case "uai" -> !network.endsWith(".uai");
      default -> false;
    };
  }

  private void check(Path network, JsonNode expected, double tolerance) throws IOException {
    String evidence = expected.get("evidence").toString();
    Path file = Files.writeString(folder.resolve("evidence.json"), evidence);
    Run run =
        Run.lff(
            "query",
            network,
            "--evidence",
            file,
            "--json",
            "--tolerance",
            Math.max(tolerance, 1e-4));
    assertThat(run.status()).as("status given %s: %s", evidence, run.err()).isZero();
    double promised = Math.max(2e-6, 10 * run.json().get("error_estimate").doubleValue());
    compare(run.json(), expected, Math.min(tolerance, promised), evidence);
  }

  private static void compare(
      JsonNode actual, JsonNode expected, double tolerance, String evidence) {
    assertThat(number(actual.path("log_evidence")))
        .as("log evidence given %s", evidence)
        .isCloseTo(number(expected.get("log_evidence")), within(tolerance));
    for (Map.Entry<String, JsonNode> marginal : expected.get("marginals").properties()) {
      JsonNode found = actual.path("marginals").path(marginal.getKey());
      double sd = found.has("quantiles") ? number(marginal.getValue().get("sd")) : 0;
      double unit = sd > 0 ? sd : 1;
      for (Map.Entry<String, JsonNode> figure : marginal.getValue().properties()) {
        assertThat(number(found.path(figure.getKey())))
            .as("%s of %s given %s", figure.getKey(), marginal.getKey(), evidence)
            .isCloseTo(number(figure.getValue()), within(tolerance * unit));
      }
    }
  }

  /** A missing figure matches nothing, and null matches only null. */
  private static double number(JsonNode node) {
    assertThat(node.isNumber() || node.isNull()).as("a figure is present").isTrue();
    return node.isNull() ? Double.NaN : node.doubleValue();
  }
}

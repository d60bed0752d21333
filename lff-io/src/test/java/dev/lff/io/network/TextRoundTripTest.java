package dev.lff.io.network;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.categorical;
import static dev.lff.network.Conditionals.noisyOr;
import static dev.lff.network.Conditionals.normal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.inference.internal.model.Tabulation;
import dev.lff.io.InputException;
import dev.lff.io.internal.TextFiles;
import dev.lff.network.Conditional.NoisyOr;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What XMLBIF, XDSL, the model language and our JSON all promise. */
class TextRoundTripTest {
  enum Format {
    XMLBIF,
    XDSL,
    BN,
    JSON;

    List<String> names() {
      return switch (this) {
        case XMLBIF -> AwkwardNetworks.PRINTABLE;
        case XDSL -> AwkwardNetworks.IDENTIFIERS;
        case BN -> AwkwardNetworks.ONE_LINE;
        case JSON -> AwkwardNetworks.ANY;
      };
    }

    String write(Network network) {
      return switch (this) {
        case XMLBIF -> XmlBif.write(network);
        case XDSL -> Xdsl.write(network);
        case BN -> BnWriter.write(network);
        case JSON -> NetworkJson.write(network);
      };
    }

    Network read(String text) {
      Source source = new Source("test", new String(text.getBytes(UTF_8), UTF_8));
      return switch (this) {
        case XMLBIF -> XmlBif.read(source);
        case XDSL -> Xdsl.read(source);
        case BN -> BnModel.withoutEvidence(source);
        case JSON -> JsonNetwork.read(source);
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void tablesAndAwkwardNamesSurvive(Format format) {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      Network network = AwkwardNetworks.tables(random, format.names());
      Network copy = format.read(format.write(network));
      assertThat(copy.variables()).isEqualTo(network.variables());
      assertSameTables(network, copy);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "XMLBIF, ' a'",
    "XMLBIF, a\1b",
    "XDSL, <5",
    "XDSL, 'a b'",
    "XDSL, 0",
    "BN, a\"b",
    "BN, 'a\nb'"
  })
  void aNameThatWouldChangeIsRefused(Format format, String name) {
    for (Discrete variable :
        List.of(Variable.discrete(name, "x", "y"), Variable.discrete("V", "x", name))) {
      Network network = Network.builder().add(variable, bernoulli(0.5)).build();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> format.write(network))
          .withMessageContaining(Source.quote(name));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"XMLBIF", "XDSL"})
  void anyDiscreteConditionalBecomesATable(Format format) {
    Discrete cause = Variable.discrete("Cause", "no", "yes");
    Discrete effect = Variable.discrete("Effect", "no", "yes");
    Network network =
        Network.builder()
            .add(effect, noisyOr(0.1).cause(cause, 0.8))
            .add(cause, categorical(1, 0))
            .build();
    assertThat(Tabulation.of(format.read(format.write(network)), effect))
        .containsExactly(new double[] {0.9, 0.1, 0.18, 0.82}, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource(names = {"XMLBIF", "XDSL"})
  void numbersAndVastTablesAreRefused(Format format) {
    Network.Builder network = Network.builder();
    NoisyOr alarm = noisyOr(0.1);
    for (int i = 0; i < 70; i++) {
      Discrete cause = Variable.discrete("C" + i, "no", "yes");
      network.add(cause, bernoulli(0.5));
      alarm = alarm.cause(cause, 0.5);
    }
    network.add(Variable.discrete("Alarm", "no", "yes"), alarm);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format.write(network.build()))
        .withMessageContaining("the table of Alarm takes the network past the limit");
    network.add(Variable.real("Heat"), normal(0, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format.write(network.build()))
        .withMessageContaining("Heat has none");
  }

  @ParameterizedTest
  @EnumSource(names = {"XMLBIF", "XDSL", "JSON"})
  void damagedTextGivesANetworkOrAnErrorWithALine(Format format) throws IOException {
    String sample =
        switch (format) {
          case XMLBIF -> XmlBifTest.SAMPLE;
          case XDSL -> XdslTest.SAMPLE;
          default -> NetworkJsonTest.versionOne();
        };
    Random random = new Random(2);
    for (int trial = 0; trial < 3000; trial++) {
      int cut = random.nextInt(sample.length() - 4);
      int from = random.nextInt(sample.length() - 4);
      String text =
          sample.substring(0, cut)
              + sample.substring(from, from + random.nextInt(4))
              + (trial % 10 == 0 ? "" : sample.substring(cut + random.nextInt(4)));
      try {
        assertThat(format.read(text).variables()).isNotEmpty();
      } catch (InputException e) {
        assertThat(e.line()).as(text).isPositive();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"XMLBIF, xmlbif-dog-problem.xml", "XMLBIF, weka-iris.xml", "XDSL, genie-hepar2.xdsl"})
  void publishedFilesGiveTheReferenceAnswers(Format format, String name) throws IOException {
    Path file = collection("formats").resolve(name);
    Network network = format.read(TextFiles.read(file));
    assertSameTables(network, format.read(format.write(network)));
    Path answers = file.resolveSibling(name.replaceFirst("\\w+$", "expected.json"));
    JsonNode cases = new ObjectMapper().readTree(answers.toFile()).get("cases");
    assertThat(cases).isNotEmpty();
    for (JsonNode expected : cases) {
      Evidence evidence = Evidence.none();
      for (Map.Entry<String, JsonNode> seen : expected.get("evidence").properties()) {
        evidence =
            evidence.and((Discrete) network.variable(seen.getKey()), seen.getValue().asText());
      }
      Posterior posterior = JunctionTree.compile(network).infer(evidence);
      assertThat(posterior.logEvidence())
          .isCloseTo(expected.get("log_evidence").asDouble(), within(1e-8));
      for (Map.Entry<String, JsonNode> marginal : expected.get("marginals").properties()) {
        Discrete variable = (Discrete) network.variable(marginal.getKey());
        for (String state : variable.states()) {
          assertThat(posterior.marginal(variable).probability(state))
              .isCloseTo(marginal.getValue().get(state).asDouble(), within(1e-8));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BN", "JSON"})
  void publishedMixedNetworksComeBackEqual(Format format) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(collection("hybrid"))) {
      files = all.filter(file -> file.toString().endsWith(".bn")).toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      Network network = NetworkFormat.read(file);
      assertEqual(network, format.read(format.write(network)));
    }
  }

  static void assertEqual(Network network, Network copy) {
    assertThat(copy.variables()).isEqualTo(network.variables());
    for (Variable variable : network.variables()) {
      assertThat(copy.conditional(variable)).isEqualTo(network.conditional(variable));
    }
  }

  private static void assertSameTables(Network network, Network copy) {
    for (Variable variable : network.variables()) {
      assertThat(copy.parents(variable)).isEqualTo(network.parents(variable));
      assertThat(Tabulation.of(copy, (Discrete) variable))
          .containsExactly(Tabulation.of(network, (Discrete) variable), within(1e-15));
    }
  }

  private static Path collection(String name) {
    Path directory = Path.of(System.getProperty("lff.data", ""), "networks", name);
    assumeTrue(Files.isDirectory(directory), "the reference data is absent");
    return directory;
  }
}

package dev.lff.io.network;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.core.Discrete;
import dev.lff.io.InputException;
import dev.lff.learning.NetworkTrainer;
import dev.lff.learning.Structure;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureFileTest {
  @TempDir Path folder;

  private Structure read(String name, String text, String... kept) throws IOException {
    return StructureFile.read(Files.writeString(folder.resolve(name), text), List.of(kept));
  }

  /** A structure does not show its arcs, but a network of tables that is learned on it does. */
  private static String families(Structure structure) {
    Dataset.Builder data = Dataset.builder();
    for (String name : structure.names()) {
      data.add(name, IntStream.range(0, 40).mapToObj(row -> row % 2 == 0 ? "no" : "yes").toList());
    }
    Network network = NetworkTrainer.builder().build().fit(data.build(), structure).network();
    return structure.names().stream()
        .map(name -> name + network.parents(network.variable(name)))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A -> C\nB b -> C\nC -> D\nE\n",
        "# why\r\nA->C # so\r\n\r\n\tB b --> C → D; E",
        "A\nC\nA, “B b” -> C -> D\nA -> C\nE",
        "A -> C\nB\u00a0b\u00a0-> C\n\"B b\"\nC -> D\u200b\nE",
        "digraph { A -> C; \"B b\" -> C -> D; E }",
        "// why\nstrict digraph g\n{\nrankdir=LR; node [shape=box]\nA:n -> C [label=\"x -> y\"]\n"
            + "\u00a0subgraph cluster { \"B b\" } -> C /* A -> D */ C -> {D} E }"
      })
  void readsArcsHoweverTheyAreTyped(String text) throws IOException {
    assertThat(families(read("arcs.txt", text))).isEqualTo("A[] C[A, B b] B b[] D[C] E[]");
  }

  @Test
  void readsUtf16AndEitherEncodingOfAnAccent() throws IOException {
    Path file = Files.writeString(folder.resolve("arcs"), "é -> B\ne\u0301 -> C", UTF_16);
    assertThat(StructureFile.read(file, List.of()).names()).containsExactly("é", "B", "C");
  }

  @Test
  void readsTheDotThatIsWritten() throws IOException {
    Network network =
        NetworkFormat.BN.parse(
            """
            "R&D" {no, yes} ~ bernoulli(0.5)
            node {no, yes} ~ bernoulli(0.2 + 0.5 * "R&D")
            """);
    assertThat(families(read("g.dot", NetworkFormat.DOT.format(network))))
        .isEqualTo("R&D[] node[R&D]");
  }

  @Test
  void aNetworkDeclaresKindsAndMayKeepConditionals() throws IOException {
    Structure structure = read("n.bn", "A {yes, no} ~ bernoulli(0.5)\nX ~ normal(A, 1)", "x");
    assertThat(((Discrete) structure.variable("A").orElseThrow()).states())
        .containsExactly("yes", "no");
    assertThat(structure.names()).filteredOn(structure::isWritten).containsExactly("X");
  }

  @Test
  void arcsHaveNothingToKeep() {
    assertThatThrownBy(() -> read("arcs.txt", "A -> B", "A"))
        .hasMessageContaining("no conditional to keep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A -> B~B ->                     | 2 | expected the name
          A -> B~~-> C                    | 3 | expected the name
          A -> B~B <- C                   | 2 | expected 'Parent -> Child'
          A -> "B~C                       | 1 | expected 'Parent -> Child'
          "A" "B"                         | 1 | expected '->' or ','
          A,B~B,C                         | 1 | no arrow
          A -> B~B -> C~C -> A~C -> D     | 3 | cycle
          A -> B~B -> B                   | 2 | cycle
          `# nothing`                     | 0 | there is no arc
          graph { A -- B }                | 1 | arcs need a direction
          digraph {~A -> ;~}              | 2 | the name of a variable
          digraph {~A -> ""~}             | 2 | needs a name
          digraph {~A -> B~B -> A~}       | 3 | cycle
          digraph { A -> B }~C            | 2 | the end of the file
          """)
  void placesAFault(String text, int line, String cause) {
    assertThatThrownBy(() -> read("arcs.txt", text.replace('~', '\n')))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            InputException.class, fault -> assertThat(fault.line()).isEqualTo(line));
  }
}

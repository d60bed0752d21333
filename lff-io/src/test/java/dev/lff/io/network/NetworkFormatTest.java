package dev.lff.io.network;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFormatTest {
  @TempDir Path folder;

  private static String sample(NetworkFormat format) {
    return switch (format) {
      case BN ->
          """
          A {no, "y s", -1} ~ categorical(0.5, 1/4, 2.5e-1) # note
          B {0, 1} ~ bernoulli(inv_logit(-(A == no)^2))
          C {f, t} ~ noisy_or(0.1, B: max(0.2, 0.3))
          X ~ given A, B {
            no, 1: normal(pi, 1) T[0, ]
            else: constant(3)
          }
          """;
      case BIF ->
          """
          network n { property "p"; }
          variable A { type discrete [ 2 ] { a, "b" }; } // note
          variable B { type discrete [ 2 ] { <1, 2 }; } /* note */
          probability ( A ) { table 0.5, 0.5; }
          probability ( B | A ) { (a) 0.1, 0.9; default 1, 0; }
          """;
      case JSON ->
          """
          {"nodes": ["A", "B"], "arcs": [["A", "B"]], "cpds": {
            "A": {"coefficients": {"(Intercept)": [1]}, "variance": [4], "parents": []},
            "B": {"coefficients": {"(Intercept)": 0, "A": [-2]}, "variance": 1, "parents": ["A"]}}}
          """;
      default ->
          format.format(
              NetworkFormat.BIF.parse(sample(NetworkFormat.BIF).replace("<1, 2", "c, d")));
    };
  }

  @Test
  void theNamePicksTheFormat() throws IOException {
    Path file = folder.resolve("NET.BN.GZ");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("Größe ~ normal(0, 1)\r\n".getBytes(UTF_16));
    }
    assertThat(NetworkFormat.read(file).variables()).containsExactly(Variable.real("Größe"));
    assertThatThrownBy(() -> NetworkFormat.read(Files.createFile(folder.resolve("net.txt"))))
        .hasMessageContaining("net.txt: unknown format");
    assertThatThrownBy(() -> NetworkFormat.read(Files.createFile(folder.resolve("empty.bif"))))
        .hasMessageContaining("empty.bif:1:1: the file defines no variable");
  }

  @ParameterizedTest
  @EnumSource(names = {"BN", "BIF", "JSON", "XMLBIF", "XDSL"})
  @Tag("slow")
  void damagedTextGivesANetworkOrAnErrorWithALine(NetworkFormat format) {
    String sample = sample(format);
    assertThat(format.parse(sample).variables()).isNotEmpty();
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      int cut = random.nextInt(sample.length() - 4);
      int from = random.nextInt(sample.length() - 4);
      String text =
          sample.substring(0, cut)
              + sample.substring(from, from + random.nextInt(4))
              + sample.substring(cut + random.nextInt(4));
      try {
        assertThat(format.parse(text).variables()).isNotEmpty();
      } catch (InputException e) {
        assertThat(e.line()).as(text).isPositive();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "discrete", "formats", "gaussian"})
  void readsThePublishedNetworks(String collection) throws IOException {
    Path directory = Path.of(System.getProperty("lff.data", ""), "networks", collection);
    assumeTrue(Files.isDirectory(directory), "the reference data is absent");
    List<Path> files;
    try (Stream<Path> all = Files.list(directory)) {
      files =
          all.filter(file -> file.toString().matches(".*(?<!expected)\\.(bn|bif|json)")).toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      Path answers = Path.of(file.toString().replaceFirst("\\w+$", "expected.json"));
      JsonNode marginals = new ObjectMapper().readTree(answers.toFile()).at("/cases/0/marginals");
      assertThat(NetworkFormat.read(file).variables().stream().map(Variable::name))
          .containsAll(marginals::fieldNames);
    }
  }
}

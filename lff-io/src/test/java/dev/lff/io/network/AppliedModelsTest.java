package dev.lff.io.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lff.io.table.Table;
import dev.lff.network.Finding;
import dev.lff.network.ObservedNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published models load, with the names of their reference answers and a finding for each row. */
class AppliedModelsTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("lff.data", ""), "networks", "applied");

  @ParameterizedTest
  @CsvSource({
    "autoregression, 5", "diamonds, 0", "drivers, 0", "dugongs, 0", "garch, 0", "hidden-markov, 0",
    "kidiq, 0", "kilpisjarvi, 0", "mesquite-log, 0", "mice, 0", "mixture, 0", "radon, 0",
    "rats, 0", "seeds, 0", "voters-2000, 0", "wells, 0"
  })
  void loads(String name, int rowsThatAreOnlyInputs) throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "the reference data is absent");
    Path table = FOLDER.resolve(name + ".csv");
    List<String> warnings = new ArrayList<>();
    ObservedNetwork model =
        NetworkReader.create()
            .withData(Table.read(table))
            .withWarnings(warnings::add)
            .read(FOLDER.resolve(name + ".bn"));
    assertThat(warnings).isEmpty();
    assertThat(model.evidence().findings())
        .hasSize(Files.readAllLines(table).size() - 1 - rowsThatAreOnlyInputs);
    JsonNode expected =
        new ObjectMapper().readTree(FOLDER.resolve(name + ".expected.json").toFile());
    assertThat(expected.at("/cases/0/marginals").fieldNames())
        .toIterable()
        .isNotEmpty()
        .map(model.network()::variable)
        .noneMatch(variable -> model.evidence().findings().get(variable) instanceof Finding.Value);
  }
}

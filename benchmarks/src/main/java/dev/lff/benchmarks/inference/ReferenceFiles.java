package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.io.network.EvidenceFormat;
import dev.lff.io.network.NetworkReader;
import dev.lff.io.table.Table;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.network.ObservedNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the networks that have their exact answers beside them, in {@code NAME.expected.json}. */
final class ReferenceFiles {
  private static final String ANSWERS = ".expected.json";

  private ReferenceFiles() {}

  /**
   * Returns the files of the named networks in some folders of {@code DATA/networks}, or of all
   * their networks if there are no names.
   */
  static List<Path> find(Path data, List<String> folders, List<String> names) throws IOException {
    List<Path> networks = new ArrayList<>();
    for (String folder : folders) {
      Path directory = data.resolve("networks").resolve(folder);
      checkArgument(Files.isDirectory(directory), "there is no folder %s", directory);
      try (Stream<Path> files = Files.list(directory)) {
        files.filter(ReferenceFiles::hasAnswers).sorted().forEach(networks::add);
      }
    }
    checkArgument(!networks.isEmpty(), "%s holds no network with answers", data);
    List<String> known = networks.stream().map(ReferenceCase::nameOf).toList();
    for (String name : names) {
      checkArgument(known.contains(name), "there is no network '%s' among %s", name, known);
    }
    return names.isEmpty()
        ? networks
        : names.stream().map(name -> networks.get(known.indexOf(name))).toList();
  }

  static List<ReferenceCase> read(Path file) throws IOException {
    NetworkReader reader = NetworkReader.create();
    ObservedNetwork model =
        ReferenceCase.tableOf(file)
            .map(Table::read)
            .map(reader::withData)
            .orElse(reader)
            .read(file);
    Network network = model.network();
    List<ReferenceCase> cases = new ArrayList<>();
    for (JsonNode json : new ObjectMapper().readTree(answers(file).toFile()).required("cases")) {
      String findings = json.required("evidence").toString();
      cases.add(
          new ReferenceCase(
              file,
              network,
              cases.size(),
              findings,
              Evidence.allOf(List.of(model.evidence(), evidence(network, findings))),
              answer(network, json)));
    }
    checkArgument(!cases.isEmpty(), "%s has no cases", answers(file));
    return cases;
  }

  private static boolean hasAnswers(Path file) {
    return file.toString().matches(".*\\.(bn|json|bif)") && Files.exists(answers(file));
  }

  private static Path answers(Path file) {
    return file.resolveSibling(ReferenceCase.nameOf(file) + ANSWERS);
  }

  private static Evidence evidence(Network network, String json) throws IOException {
    Path file = Files.createTempFile("evidence", ".json");
    try {
      return EvidenceFormat.read(network, Files.writeString(file, json));
    } finally {
      Files.delete(file);
    }
  }

  /** Reads a reference case or the output of the command, which have one layout. */
  static Answer answer(Network network, JsonNode json) {
    Map<String, Answer.Marginal> marginals = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : json.required("marginals").properties()) {
      JsonNode figures = entry.getValue();
      marginals.put(
          entry.getKey(),
          network.variable(entry.getKey()) instanceof Discrete discrete
              ? new Answer.States(Maps.toMap(discrete.states(), state -> number(figures, state)))
              : new Answer.Moments(number(figures, "mean"), number(figures, "sd")));
    }
    return new Answer(number(json, "log_evidence"), marginals);
  }

  private static double number(JsonNode object, String key) {
    JsonNode value = object.required(key);
    checkArgument(value.isNumber() || value.isNull(), "%s is not a number: %s", key, value);
    return value.isNull() ? Double.NaN : value.doubleValue();
  }
}

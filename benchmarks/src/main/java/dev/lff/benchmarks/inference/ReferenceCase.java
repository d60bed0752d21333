package dev.lff.benchmarks.inference;

import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** One query with its exact answer. Cases are numbered from 0 within their network. */
record ReferenceCase(
    Path file, Network network, int number, String evidenceJson, Evidence evidence, Answer truth) {

  /** Returns the name of a network's file without its extension. */
  static String nameOf(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }

  /** Returns the table of a model that has data, which is {@code NAME.csv} beside it. */
  static Optional<Path> tableOf(Path file) {
    return Optional.of(file.resolveSibling(nameOf(file) + ".csv")).filter(Files::exists);
  }

  String networkName() {
    return nameOf(file);
  }

  String label() {
    return networkName() + " " + number;
  }

  AnswerError errorOf(Answer answer) {
    return AnswerError.of(answer, truth);
  }
}

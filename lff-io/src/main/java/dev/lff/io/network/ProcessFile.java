package dev.lff.io.network;

import dev.lff.io.InputException;
import dev.lff.io.internal.FileKinds;
import dev.lff.io.internal.TextFiles;
import dev.lff.planning.DecisionProcess;
import java.nio.file.Path;

/**
 * Decision processes in the model language, in {@code .mdp} files of up to 16 MiB. Every fault in
 * one is an {@link InputException} that gives its place.
 */
public final class ProcessFile {
  private ProcessFile() {}

  /** Reads a process. The file may be gzipped, and in UTF-8, UTF-16 or Latin-1. */
  public static DecisionProcess read(Path file) {
    String name = file.toString();
    if (NetworkFormat.find(file).isPresent()) {
      throw new InputException(
          name,
          FileKinds.isPolicy(file)
              ? "this is a saved policy, not a decision process; 'lff predict' takes it"
              : "the name of a decision process ends in .mdp; this is the name of a network, which 'lff query' takes");
    }
    return MdpResolver.read(new Source(name, TextFiles.read(file, NetworkFormat.BN.maxBytes())));
  }

  /** Reads a process from text. Errors give the file's name as {@code <text>}. */
  public static DecisionProcess parse(String text) {
    return MdpResolver.read(new Source("<text>", text));
  }
}

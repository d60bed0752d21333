package dev.lff.cli;

import dev.lff.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the usual slips in the name of an output before the work, which may take long. */
final class OutputFiles {
  private OutputFiles() {}

  static void check(Path output, Path... inputs) throws IOException {
    Path folder = output.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(output)) {
      throw new InputException(output.toString(), "cannot write: this is a folder, not a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(output.toString(), "cannot write: there is no folder " + folder);
    }
    if (!Files.exists(output) && !Files.isWritable(folder)) {
      throw new InputException(output.toString(), "cannot write: permission denied");
    }
    for (Path input : inputs) {
      if (Files.exists(input) && Files.exists(output) && Files.isSameFile(output, input)) {
        throw new InputException(output.toString(), "the result would overwrite its own input");
      }
    }
  }
}

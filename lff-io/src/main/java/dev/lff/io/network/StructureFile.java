package dev.lff.io.network;

import dev.lff.io.InputException;
import dev.lff.io.internal.TextFiles;
import dev.lff.learning.Structure;
import dev.lff.network.Network;
import java.nio.file.Path;
import java.util.Collection;

/** Reads what is known of a network before it is learned. */
public final class StructureFile {
  private static final int MAX_BYTES = 16 << 20;

  private StructureFile() {}

  /**
   * Reads a network, if the file's name ends as one does, and otherwise a list of arcs: {@code
   * Parent -> Child} on each line, or a DOT digraph.
   *
   * @param kept names the variables of a network whose conditionals are not to be learned
   * @throws InputException for a fault in the file, or if a list of arcs is to keep anything
   */
  public static Structure read(Path file, Collection<String> kept) {
    if (NetworkFormat.find(file).filter(format -> format != NetworkFormat.DOT).isPresent()) {
      Network network = NetworkFormat.read(file);
      return Structure.of(network, kept.stream().map(new NetworkNames(network)::variable).toList());
    }
    if (!kept.isEmpty()) {
      throw new InputException(
          file.toString(), "a list of arcs has no conditional to keep; give a network");
    }
    Source source = new Source(file.toString(), TextFiles.read(file, MAX_BYTES));
    Sketch sketch = new Sketch(source);
    if (DotParser.recognises(source)) {
      DotParser.read(source, sketch);
    } else {
      ArcList.read(source, sketch);
    }
    return sketch.build();
  }
}

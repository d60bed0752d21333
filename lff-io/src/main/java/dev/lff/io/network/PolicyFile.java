package dev.lff.io.network;

import dev.lff.io.InputException;
import dev.lff.io.internal.AtomicFiles;
import dev.lff.io.internal.TextFiles;
import dev.lff.planning.Plan;
import java.nio.file.Path;

/**
 * Plans as versioned JSON: the whole process, the value function and its residuals. Numbers are
 * kept exactly, so a loaded policy decides with the same bits as the one saved.
 */
public final class PolicyFile {
  private PolicyFile() {}

  /**
   * Saves a plan, replacing the file atomically. No value function is refused for its size, which
   * would lose the work of planning.
   *
   * @throws InputException if the plan has Java code in it, or the file cannot be written
   */
  public static void write(Plan plan, Path file) {
    String text;
    try {
      text = PolicyJson.write(plan);
    } catch (IllegalArgumentException loss) {
      throw new InputException(file.toString(), "not written: " + loss.getMessage());
    }
    AtomicFiles.write(file, text);
  }

  /**
   * Loads a plan of at most 512 MiB, and an eighth of the heap.
   *
   * @throws InputException if the file is not a whole policy in a version that this library knows
   */
  public static Plan read(Path file) {
    return PolicyJson.read(new Source(file.toString(), TextFiles.read(file)));
  }
}

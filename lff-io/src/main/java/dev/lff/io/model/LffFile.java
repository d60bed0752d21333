package dev.lff.io.model;

import com.google.common.base.Utf8;
import dev.lff.core.Axis;
import dev.lff.core.Lff;
import dev.lff.io.InputException;
import dev.lff.io.internal.AtomicFiles;
import dev.lff.io.internal.json.LffJson;
import java.nio.file.Path;
import java.util.stream.DoubleStream;

/**
 * Functions as versioned JSON. A loaded function has the same axes, form and coefficients as the
 * one saved, bit for bit. A file takes at most 64 MiB, which is about three million coefficients.
 */
public final class LffFile {
  private static final int MAX_BYTES = 64 << 20;
  private static final JsonFormat FORMAT = new JsonFormat("lff-function", 2, "function", MAX_BYTES);

  /** The length of "0.0, ", the shortest that a coefficient can be. */
  private static final int MIN_BYTES_PER_NUMBER = 5;

  private LffFile() {}

  /**
   * Saves a function, replacing the file atomically.
   *
   * @throws IllegalArgumentException if it has a basis that is not one of the library's
   * @throws InputException if the file cannot be written, or would be too large
   */
  public static void write(Lff function, Path file) {
    if (coefficientCount(function) * MIN_BYTES_PER_NUMBER > MAX_BYTES) {
      throw tooLarge(file);
    }
    String text =
        FORMAT.text(
            LffJson.version(function), root -> LffJson.write(function, root.putObject("function")));
    if (Utf8.encodedLength(text) > MAX_BYTES) {
      throw tooLarge(file);
    }
    AtomicFiles.write(file, text);
  }

  private static InputException tooLarge(Path file) {
    return new InputException(
        file.toString(),
        "the function would take more than the limit of %d MiB; compress it first"
            .formatted(MAX_BYTES >> 20));
  }

  private static double coefficientCount(Lff function) {
    DoubleStream sizes = function.axes().stream().mapToDouble(Axis::size);
    return function.isTable()
        ? sizes.reduce(1, (a, b) -> a * b)
        : function.termCount() * (1 + sizes.sum());
  }

  /**
   * Loads a function.
   *
   * @throws InputException if the file is not a whole function in a version that this library knows
   */
  public static Lff read(Path file) {
    return FORMAT.read(file, root -> LffJson.read(root.get("function")));
  }
}

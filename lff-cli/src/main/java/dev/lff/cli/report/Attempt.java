package dev.lff.cli.report;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Work that only the report needs, and whose failure must therefore not fail the command.
 *
 * @param failure why there is no result
 */
record Attempt<T>(Optional<T> result, String failure) {
  static <T> Attempt<T> of(Supplier<T> work) {
    try {
      return new Attempt<>(Optional.of(work.get()), "");
    } catch (RuntimeException e) {
      return new Attempt<>(Optional.empty(), Objects.toString(e.getMessage(), e.toString()));
    } catch (OutOfMemoryError e) {
      return new Attempt<>(Optional.empty(), "out of memory");
    } catch (StackOverflowError e) {
      return new Attempt<>(Optional.empty(), "the network is too deep");
    }
  }
}

package dev.lff.benchmarks.inference;

import dev.lff.benchmarks.Markdown;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** Starts a run from its {@code main}. */
final class Runs {
  private static final int BAD_INPUT = 2;

  private Runs() {}

  /** Prints the targets that were missed, and returns the exit status. */
  static int verdict(List<String> misses) {
    Markdown.paragraph(misses.isEmpty() ? "Every target is met." : String.join("\n", misses));
    return misses.isEmpty() ? 0 : Markdown.TARGET_MISSED;
  }

  /** Parses the arguments into the run's fields, calls it, and exits with its status. */
  static void execute(Callable<Integer> run, String[] args) {
    CommandLine command = new CommandLine(run);
    command.setExecutionExceptionHandler(
        (failure, unusedCommand, unusedArguments) -> {
          if (!(failure instanceof IllegalArgumentException)) {
            throw failure;
          }
          System.err.println(failure.getMessage());
          return BAD_INPUT;
        });
    System.exit(command.execute(args));
  }
}

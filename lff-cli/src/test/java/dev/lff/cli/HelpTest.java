package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  static Set<String> commands() {
    return new CommandLine(Main.class).getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachCommandHasAnExampleOfItself(String command) {
    assertThat(validExamples(lff("help", command)))
        .anyMatch(line -> line.startsWith("  lff " + command + " "));
    assertThat(lff(command, "--help").out()).contains("Example:");
  }

  @Test
  void theOverviewHasAnExample() {
    assertThat(validExamples(lff("--help"))).isNotEmpty();
  }

  /** Checks that each example is on one line, parses, and names only bundled files that exist. */
  private static List<String> validExamples(Run help) {
    assertThat(help.out()).contains("Example:");
    List<String> lines =
        help.out().lines().dropWhile(line -> !line.equals("Example:")).skip(1).toList();
    for (String line : lines) {
      assertThat(line).startsWith("  lff ");
      String[] words = line.replaceFirst(" > .*", "").replace("'", "").substring(6).split(" ", -1);
      assertThat(new CommandLine(Main.class).parseArgs(words).hasSubcommand()).isTrue();
      Stream.of(words)
          .filter(word -> word.startsWith("examples/"))
          .forEach(file -> assertThat(Path.of("..", file)).exists());
    }
    return lines;
  }
}

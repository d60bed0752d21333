package dev.lff.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RegenerateTest {
  private static String section(String command, String output) {
    return "Text.\n\n```run\n"
        + command
        + "\n```\n\n<!-- measured -->\n\n"
        + output
        + "\n\n<!-- end -->\n";
  }

  @Test
  void replacesOnlyTheOutputOfTheSameCommands() {
    assertThat(
            Regenerate.replaced(
                section("ARun", "old") + section("BRun", "old"), "BRun\n", "$1 new"))
        .isEqualTo(section("ARun", "old") + section("BRun", "$1 new"));
  }
}

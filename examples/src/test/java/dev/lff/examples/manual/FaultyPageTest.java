package dev.lff.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the checks of the manual can fail, and that they name the right line. */
class FaultyPageTest {
  @TempDir Path folder;

  private Page page(String... lines) throws IOException {
    return Page.read(Files.write(folder.resolve("page.md"), List.of(lines)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          half.noSuchMethod();                   | cannot find symbol
          half.times(Double.NaN);                | IllegalArgumentException
          half.times(half).mean(); // 0.26       | says 0.26, but the result is 0.25
          double m = half.mean(); // 0.4: remark | says 0.4, but the result is 0.5
          "on".strip(); // "off"                 | says off, but the result is on
          half.mean(); // 1 / 2                  | state a result as
          """)
  void aFaultInALaterBlockIsReportedAtItsLine(String statement, String message) throws IOException {
    Page page =
        page("```java", "Lff half = Lff.constant(0.5);", "```", "", "```java", statement, "```");
    assertThatThrownBy(() -> PageRunner.run(page, folder))
        .hasMessageStartingWith("page.md:6: ")
        .hasMessageContaining(message);
  }

  @Test
  void aPageWithImportsGetsNoOthers() throws IOException {
    Page page = page("```java", "import java.util.List;", "List.of(Lff.constant(1));", "```");
    assertThatThrownBy(() -> PageRunner.run(page, folder))
        .hasMessageStartingWith("page.md:3: cannot find symbol");
  }

  @Test
  void missingFilesAndHeadingsAreFound() throws IOException {
    Page page =
        page(
            "# The `lff` command, briefly",
            "[a](#the-lff-command-briefly) [b](page.md) [c](https://example.org) `[d](code)`",
            "[e](gone.md) [f](page.md#comment)",
            "```",
            "# comment",
            "```");
    assertThat(Links.broken(page))
        .containsExactly("page.md:3: (gone.md)", "page.md:3: (page.md#comment)");
  }
}

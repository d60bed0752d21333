package dev.lff.examples.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.examples.manual.Page.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the manual to the code. CONTRIBUTING.md has the rules for a page. */
class ManualTest {
  static List<Page> pages() throws IOException {
    return Page.all();
  }

  static Stream<Page> pagesWithJava() throws IOException {
    return pages().stream().filter(page -> !page.code("java").isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void theJavaRunsAndGivesTheStatedResults(Page page, @TempDir Path folder) throws Exception {
    for (String name : List.of("examples/networks", "examples/processes", "examples/tables")) {
      Path copy = Files.createDirectories(folder.resolve(name));
      try (Stream<Path> files = Files.list(Page.ROOT.resolve(name))) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file.getFileName()));
        }
      }
    }
    PageRunner.run(page, folder);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void noJavaHidesInABlockWithoutALanguage(Page page) {
    assertThat(page.code(""))
        .as("%s: open these blocks with ```java", page)
        .noneMatch(line -> line.text().matches(".*\\);\\s*(//.*)?"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkResolves(Page page) throws IOException {
    assertThat(Links.broken(page)).isEmpty();
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    String readme = Files.readString(Page.ROOT.resolve("README.md"));
    assertThat(pages())
        .extracting(page -> page.toString().replace('\\', '/'))
        .filteredOn(name -> !name.equals("README.md") && !readme.contains("](" + name + ")"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "README.md, networks/commute.bn",
    "docs/model-language.md, networks/commute.bn",
    "docs/model-language.md, networks/orchards.bn",
    "docs/model-language.md, processes/cistern.mdp"
  })
  void aQuotedFileIsQuotedInFull(String page, String file) throws IOException {
    assertThat(Page.read(Page.ROOT.resolve(page)).blocks())
        .extracting(block -> block.lines().stream().map(Line::text).collect(joining("\n")))
        .contains(String.join("\n", Files.readAllLines(Path.of(file))));
  }
}

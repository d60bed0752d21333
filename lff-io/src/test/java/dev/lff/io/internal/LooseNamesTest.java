package dev.lff.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LooseNamesTest {
  private final LooseNames names = new LooseNames(List.of("Zürich Nord", "aa", "AA"));

  @Test
  void caseSpacesAndAccentsDoNotMatter() {
    assertThat(names.spelling(" ZU\u0308RICH\u00a0 nord")).isEqualTo("Zürich Nord");
  }

  @Test
  void twinsNeedTheirExactSpelling() {
    assertThat(Stream.of("aa", "AA", "Aa").map(names::spelling)).containsExactly("aa", "AA", "Aa");
  }
}

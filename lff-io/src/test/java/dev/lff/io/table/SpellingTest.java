package dev.lff.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.io.table.TableFormat.Decimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpellingTest {
  // The typographic minus keeps a cell off the short cut, so the patterns judge it.
  @Test
  void plainCellsAreReadAsThePatternsReadThem() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder digits = new StringBuilder();
      random.ints(random.nextInt(9), 0, 5).forEach(k -> digits.append("0019.".charAt(k)));
      String patterned = "−" + digits;
      assertThat(Spelling.of(digits.toString())).as(patterned).isEqualTo(Spelling.of(patterned));
      assertThat(Spelling.of("-" + digits)).as(patterned).isEqualTo(Spelling.of(patterned));
      for (Decimal mark : Decimal.values()) {
        assertThat(Double.valueOf(Spelling.parse("-" + digits, mark)))
            .as(patterned)
            .isEqualTo(Double.valueOf(Spelling.parse(patterned, mark)));
      }
    }
  }
}

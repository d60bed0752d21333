package dev.lff.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.regression.Dataset;
import java.io.ByteArrayInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsRowTest {
  private static final String ROWS =
      "k,x,y\na,1.5,2\nb,2.5,3\na,1.5,2\nb,2.5,3\na,1.5,2\nb,2.5,3\n";

  private static Dataset read(String text, TableFormat.Builder format) {
    return Table.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "t", format.build())
        .toDataset();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total,12,15", "TOTAL,2,15\n,,\n", "Summe,12.0,15", ",12,15"})
  void sumsNeedAFlag(String last) {
    assertThatThrownBy(() -> read(ROWS + last, TableFormat.builder()))
        .hasMessageContainingAll("t:8:", "--totals", "--no-totals");
    assertThat(read(ROWS + last, TableFormat.builder().totals(true)).rows()).isEqualTo(6);
    assertThat(read(ROWS + last, TableFormat.builder().totals(false)).rows()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {ROWS + "a,12,3", ROWS + "total,2,3", "x,y\n1,2\n2,4\n3,6"})
  void aChanceSumOrALabelAloneIsData(String text) {
    assertThat(read(text, TableFormat.builder()).rows()).isEqualTo(text.lines().count() - 1);
  }
}

package dev.lff.regression.bayesian;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.regression.Dataset;
import dev.lff.regression.internal.TrainingRows;
import org.junit.jupiter.api.Test;

class CopiesTest {
  @Test
  void theHeaviestCopyStaysWhereverItStands() {
    Dataset data =
        Dataset.builder()
            .add("x", 1, 1, 1, 2, 2, 3)
            .add("y", 5, 5, 5, 6, 6, 7)
            .weights(1e-9, 3, 2, 4, 1e-9, 1)
            .build();
    Dataset kept = Copies.drop(TrainingRows.of(data, "y"));
    assertThat(kept.values("x")).containsExactly(1, 2, 3);
    assertThat(kept.weights()).containsExactly(3, 4, 1);
  }
}

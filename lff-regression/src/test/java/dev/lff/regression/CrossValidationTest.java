package dev.lff.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lff.regression.greedy.GreedyTrainer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private final Trainer trainer = GreedyTrainer.builder().smoothness(1).build();

  /** The input is constant, so each model predicts the mean of its training rows. */
  private final Dataset data = Dataset.builder().add("x", 0, 0, 0, 0).add("y", 0, 3, 2, 7).build();

  @Test
  void matchesACalculationByHand() {
    CrossValidation result = CrossValidation.run(trainer, data, "y", Folds.of(5, 9, 5, 9));
    double first = Math.sqrt((25 + 9) / 2.0); // 0 and 2 against 5 ± 4
    double second = Math.sqrt((4 + 36) / 2.0); // 3 and 7 against 1 ± 2
    assertThat(result.rmseByFold().get(0)).isCloseTo(first, within(1e-12));
    assertThat(result.rmseMean()).isCloseTo((first + second) / 2, within(1e-12));
    assertThat(result.rmseStandardDeviation())
        .isCloseTo((second - first) / Math.sqrt(2), within(1e-12));
    assertThat(result.termsMean()).isEqualTo(1);
    assertThat(result.coverage90()).isEqualTo(0.75);
  }

  @Test
  void refusesFoldsOfAnotherLength() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CrossValidation.run(trainer, data, "y", Folds.of(0, 1)))
        .withMessage("the folds cover 2 rows, but the data have 4");
  }

  @Test
  void randomFoldsAreBalancedAndHoldOutEachRowOnce() {
    Folds folds = Folds.random(23, 5, 1);
    for (int fold = 0; fold < 5; fold++) {
      assertThat(folds.heldOut(fold)).hasSizeBetween(4, 5).doesNotContain(folds.training(fold));
    }
    assertThat(IntStream.range(0, 5).flatMap(fold -> Arrays.stream(folds.heldOut(fold))).toArray())
        .containsExactlyInAnyOrder(IntStream.range(0, 23).toArray());
    assertThat(Folds.random(23, 5, 2).heldOut(0)).isNotEqualTo(folds.heldOut(0));
  }
}

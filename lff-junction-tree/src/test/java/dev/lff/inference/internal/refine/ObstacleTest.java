package dev.lff.inference.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ObstacleTest {
  @Test
  void adviceIsGivenOnlyIfItWouldHelp() {
    assertThat(Obstacle.TIME.advice(1e-3, 2))
        .isEqualTo(
            " To mend it, raise the time limit, raise the tolerance, or ask for fewer targets.");
    assertThat(Obstacle.TIME.advice(1e-3, 1)).doesNotContain("targets");
    assertThat(Obstacle.TIME.advice(2, 1)).isEqualTo(" To mend it, raise the time limit.");
    assertThat(Obstacle.ROUNDING.advice(2, 1)).isEmpty();
  }
}

package dev.lff.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.planning.Plan;
import dev.lff.planning.Planner;
import org.junit.jupiter.api.Test;

class MountainCarTest {
  @Test
  void pushingAheadNeverArrives() {
    assertThat(MountainCar.drive(state -> "right").ended()).isZero();
  }

  /** A short log and a small plan keep this quick. The benchmarks run the full size. */
  @Test
  void aPolicyLearnedFromALogArrives() {
    Plan plan =
        Planner.builder().maxTerms(300).build().plan(MountainCar.learn(MountainCar.log(1500, 1)));
    assertThat(MountainCar.drive(plan.policy()).ended()).isGreaterThanOrEqualTo(0.95);
  }
}

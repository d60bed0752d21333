package dev.lff.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.planning.Plan;
import dev.lff.planning.Planner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MountainCarTest {
  @Test
  void pushingAheadNeverArrives() {
    assertThat(MountainCar.drive(state -> "right").ended()).isZero();
  }

  /** A short log, a small plan and few drives keep this quick. The benchmarks run the full size. */
  @Test
  @Tag("slow")
  void aPolicyLearnedFromALogArrives() {
    Plan plan =
        Planner.builder().maxTerms(60).build().plan(MountainCar.learn(MountainCar.log(200, 1)));
    assertThat(MountainCar.drive(plan.policy(), 40).ended()).isGreaterThanOrEqualTo(0.95);
  }
}

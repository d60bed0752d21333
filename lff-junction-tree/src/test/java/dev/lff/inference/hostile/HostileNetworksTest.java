package dev.lff.inference.hostile;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The first seeds of the hostile networks. The benchmarks run thousands of others. */
class HostileNetworksTest {
  /** Long enough that a slow machine changes no verdict. */
  private static final Duration LIMIT = Duration.ofMinutes(1);

  /** A few seeds would use any limit in full. */
  private static final Duration SHORT_LIMIT = Duration.ofSeconds(15);

  @Test
  void quickSeedsConvergeAndAreRight() {
    for (long seed = 35; seed <= 40; seed++) {
      HostileCase hostile = HostileCase.of(seed);
      Verdict verdict = Verdict.of(hostile, LIMIT, true, Set.of());
      assertThat(verdict.faults()).as("%s", verdict.report(seed, hostile)).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void noAnswerIsSilentlyWrongAndNearlyAllConverge() {
    List<Long> unconverged = new ArrayList<>();
    for (long seed = 6; seed <= 30; seed++) {
      HostileCase hostile = HostileCase.of(seed);
      Verdict verdict =
          Verdict.of(
              hostile,
              SHORT_LIMIT,
              true,
              seed % 4 == 0 ? EnumSet.allOf(Invariance.class) : Set.of());
      assertThat(verdict.faults())
          .as("%s", verdict.report(seed, hostile))
          .isSubsetOf(Verdict.Fault.NOT_CONVERGED);
      if (!verdict.converged()) {
        unconverged.add(seed);
      }
    }
    assertThat(unconverged).hasSizeLessThanOrEqualTo(3);
  }
}

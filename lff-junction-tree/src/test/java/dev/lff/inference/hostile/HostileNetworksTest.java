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

  @Test
  void firstSeedsConvergeAndAreRight() {
    for (long seed = 1; seed <= 8; seed++) {
      HostileCase hostile = HostileCase.of(seed);
      Verdict verdict = Verdict.of(hostile, LIMIT, true, Set.of());
      assertThat(verdict.faults()).as("%s", verdict.report(seed, hostile)).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void noAnswerIsSilentlyWrongAndNearlyAllConverge() {
    List<Long> unconverged = new ArrayList<>();
    for (long seed = 1; seed <= 100; seed++) {
      HostileCase hostile = HostileCase.of(seed);
      Verdict verdict = Verdict.of(hostile, LIMIT, true, EnumSet.allOf(Invariance.class));
      assertThat(verdict.faults())
          .as("%s", verdict.report(seed, hostile))
          .isSubsetOf(Verdict.Fault.NOT_CONVERGED);
      if (!verdict.converged()) {
        unconverged.add(seed);
      }
    }
    assertThat(unconverged).hasSizeLessThanOrEqualTo(2);
  }
}

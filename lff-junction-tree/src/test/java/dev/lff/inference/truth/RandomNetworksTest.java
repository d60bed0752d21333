package dev.lff.inference.truth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Continuous;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The first small networks of each generator. The benchmarks run hundreds, of all sizes. */
class RandomNetworksTest {
  private static final int MOST_REALS = 3;

  static Stream<Arguments> cases() {
    return Arrays.stream(Case.Kind.values())
        .flatMap(
            kind ->
                LongStream.iterate(1, seed -> seed + 1)
                    .boxed()
                    .flatMap(
                        seed ->
                            kind
                                .generate(seed)
                                .filter(RandomNetworksTest::isSmall)
                                .map(query -> Arguments.of(kind + " " + seed, query))
                                .stream())
                    .limit(12));
  }

  private static boolean isSmall(Case query) {
    return query.truth().marginals().keySet().stream().filter(Continuous.class::isInstance).count()
        <= MOST_REALS;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  @Tag("slow")
  void errorIsWithinToleranceAndEstimate(String name, Case query) {
    Case.Verdict verdict = query.check(Duration.ofMinutes(1));
    String report = name + ": " + verdict + "\n" + query.networkText() + query.evidenceJson();
    assertThat(verdict.honest()).as(report).isTrue();
    assertThat(verdict.error().size()).as(report).isLessThan(1e-4);
  }
}

package dev.lff.inference.hostile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.network.Conditional;
import dev.lff.network.Family;
import dev.lff.network.Given;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Checks the generator, without the engine. */
class DraftTest {
  private static final List<Draft> DRAFTS =
      LongStream.rangeClosed(1, 200)
          .mapToObj(seed -> Draft.of(seed, 0))
          .flatMap(Optional::stream)
          .toList();

  @Test
  void usesEveryOperatorAndFamily() {
    List<Conditional> conditionals =
        DRAFTS.stream()
            .flatMap(draft -> draft.question().conditionals().values().stream())
            .toList();
    assertThat(
            conditionals.stream()
                .flatMap(Rewriting::operations)
                .map(Expression.Operation::operator)
                .distinct())
        .containsExactlyInAnyOrder(Operator.values());
    assertThat(
            conditionals.stream()
                .filter(Conditional.Parametric.class::isInstance)
                .map(law -> ((Conditional.Parametric) law).family())
                .distinct())
        .containsExactlyInAnyOrder(Family.values());
    assertThat(conditionals)
        .hasAtLeastOneElementOfType(Given.class)
        .hasAtLeastOneElementOfType(Conditional.Truncated.class)
        .hasAtLeastOneElementOfType(Conditional.NoisyOr.class);
  }

  @Test
  void usesEveryKindOfEvidence() {
    assertThat(
            DRAFTS.stream()
                .flatMap(draft -> draft.oracle().evidence().values().stream())
                .<Class<?>>map(Object::getClass)
                .distinct())
        .containsExactlyInAnyOrder(Observation.class.getPermittedSubclasses());
  }

  @Test
  void repeatsASeed() {
    HostileCase first = HostileCase.of(8);
    assertThat(HostileCase.of(8)).hasToString(first.toString());
    assertThat(HostileCase.of(8, first.solution())).hasToString(first.toString());
  }
}

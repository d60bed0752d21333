package dev.lff.inference.internal.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class InterpolantTest {
  private static void assertFollows(DoubleUnaryOperator function) {
    Interpolant table = new Interpolant(function, -2, 2, 48);
    for (int k = -500; k <= 500; k++) {
      double x = 0.00501 * k;
      assertThat(table.applyAsDouble(x))
          .as("at %s", x)
          .isCloseTo(function.applyAsDouble(x), withinPercentage(1e-8));
    }
  }

  @Test
  void followsSmoothAndSteepFunctionsInsideAndOutsideItsCells() {
    assertFollows(Math::exp);
    assertFollows(x -> Math.exp(30 * x));
  }

  @Test
  void doesNotBlurAJumpAKinkOrAPole() {
    assertFollows(x -> Math.floor(3.7 * x) + 20);
    assertFollows(x -> 1 + Math.abs(x - 0.3));
    assertFollows(x -> 1 / (x - 0.7));
  }

  @Test
  void aCellThatIsFittedNeedsNoMoreCalls() {
    AtomicInteger calls = new AtomicInteger();
    Interpolant table =
        new Interpolant(
            x -> {
              calls.incrementAndGet();
              return Math.exp(x);
            },
            0,
            1,
            16);
    assertThat(table.applyAsDouble(0.01)).isCloseTo(Math.exp(0.01), within(1e-11));
    calls.set(0);
    assertThat(table.applyAsDouble(0.05)).isCloseTo(Math.exp(0.05), within(1e-11));
    assertThat(calls).hasValue(0);
  }
}

package dev.lff.inference.internal.refine;

import static dev.lff.core.Expression.exp;
import static dev.lff.network.Conditionals.cauchy;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Networks whose numbers come near the ends of what a double can hold. */
class ExtremeNumbersTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");

  private static Solution solve(Conditional x, Conditional y) {
    Network network = Network.builder().add(X, x).add(Y, y).build();
    Settings settings = new Settings(1e-4, Duration.ofHours(1), done -> {});
    return Solver.solve(
            new Query(network, Evidence.none(), List.of(X, Y), settings, new TreeCache()), 3e8)
        .orElseThrow();
  }

  private static void assertHonest(Solution solution, double mean, double deviation) {
    Belief y = solution.beliefs().get(Y);
    double allowed = Math.max(1e-6, solution.errorEstimate()) * deviation;
    assertThat(y.mean()).isCloseTo(mean, within(allowed));
    assertThat(y.standardDeviation()).isCloseTo(deviation, within(allowed));
  }

  @Test
  void aFunctionMayUnderflow() {
    assertHonest(
        solve(uniform(0, 1000), deterministic(exp(X.times(-1)))), 1e-3, Math.sqrt(0.5e-3 - 1e-6));
    double mean = Math.sqrt(Math.PI) / 60;
    assertHonest(
        solve(uniform(-30, 30), deterministic(exp(X.times(X).times(-1)))),
        mean,
        Math.sqrt(mean / Math.sqrt(2) - mean * mean));
  }

  @Test
  void noiseMayBeBelowTheRoundingOfItsCentre() {
    Solution solution = solve(normal(5, 2), normal(X, 1e-30));
    assertThat(solution.errorEstimate()).isLessThan(1e-4);
    assertHonest(solution, 5, 2);
  }

  @Test
  void aVarianceMayUnderflow() {
    assertHonest(solve(normal(0, 1), normal(0, 1e-200)), 0, 1e-200);
  }

  @Test
  void longTailsRaiseNoFalseAlarm() {
    assertThat(solve(normal(0, 1), deterministic(exp(X))).warnings()).isEmpty();
    assertThat(solve(normal(3, 2), deterministic(exp(X))).warnings()).isEmpty();
    assertThat(solve(normal(0, 1.5), deterministic(exp(X))).warnings()).isEmpty();
    assertThat(solve(normal(5, 1), poisson(X)).warnings())
        .singleElement()
        .asString()
        .contains("count as impossible");
    Solution heavy = solve(normal(0, 1), cauchy(0, 1));
    assertThat(heavy.warnings()).singleElement().asString().contains("no finite mean");
    assertThat(heavy.beliefs().get(Y).marginal().quantile(0.95))
        .isCloseTo(Math.tan(0.45 * Math.PI), within(1e-3));
  }

  @Test
  void roundingMayCloseARange() {
    assertThat(solve(uniform(0, 1e-30), deterministic(X.plus(1))).beliefs().get(Y).mean())
        .isEqualTo(1);
  }

  @Test
  void onlyBadInputIsTheUsersFault() {
    assertThatThrownBy(() -> solve(normal(1e30, 1), poisson(X)))
        .isInstanceOf(NoAnswer.class)
        .hasMessageContaining("range of Y");
    assertThatThrownBy(() -> solve(normal(0, 1), poisson(X)))
        .isExactlyInstanceOf(IllegalArgumentException.class);
  }
}

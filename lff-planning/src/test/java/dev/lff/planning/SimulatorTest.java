package dev.lff.planning;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final Simulator SIMULATOR = Simulator.builder().episodes(4000).build();

  @Test
  void aPolicyEarnsItsExactValue() {
    Chain chain = new Chain(3, 2, 3, 2);
    Returns returns =
        SIMULATOR.evaluate(chain.process, Planner.builder().build().plan(chain.process).policy());
    assertThat(returns.mean())
        .isCloseTo(Stats.meanOf(chain.optimalValues()), within(4 * returns.standardError()));
    assertThat(returns.ended()).isZero();
  }

  @Test
  void theErrorAndTheShareThatEndsMatchTheirClosedForms() {
    Continuous x = Variable.real("X");
    DecisionProcess process =
        DecisionProcess.builder()
            .discount(0.5)
            .action(Chain.ACTION)
            .add(x, uniform(0, 1), deterministic(x))
            .reward(x)
            .ending(constant(0.25))
            .build();
    Returns returns =
        Simulator.builder().episodes(10_000).steps(1).build().evaluate(process, state -> "a");
    assertThat(returns.standardError())
        .isCloseTo(Math.sqrt(1.0 / 12 / 10_000), withinPercentage(3));
    assertThat(returns.ended()).isCloseTo(0.25, within(0.02));
    Returns longer = SIMULATOR.evaluate(process, state -> "a");
    assertThat(longer.mean()).isCloseTo(0.5 / (1 - 0.5 * 0.75), within(4 * longer.standardError()));
    assertThat(SIMULATOR.evaluate(process, state -> "a")).isEqualTo(longer);
  }

  @Test
  void refusesARuleThatNamesNoAction() {
    assertThatThrownBy(() -> SIMULATOR.evaluate(new Chain(1, 2, 2).process, state -> "jump"))
        .hasMessageContaining("jump");
  }
}

package dev.lff.planning;

import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.log;
import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.beta;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Interval;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import org.junit.jupiter.api.Test;

class DecisionProcessTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Discrete PUSH = Variable.discrete("Push", "no", "yes");

  private static DecisionProcess.Builder with(Conditional transition) {
    return DecisionProcess.builder()
        .discount(0.5)
        .action(PUSH)
        .reward(X)
        .add(X, uniform(0, 1), transition);
  }

  @Test
  void findsDomainsFromTruncationsFormulasAndStarts() {
    assertThat(with(normal(X, 1).truncated(-2, 3)).build().domain(X))
        .isEqualTo(new Interval(-2, 3));
    assertThat(with(deterministic(X)).build().domain(X)).isEqualTo(new Interval(0, 1));
    assertThat(with(beta(2, 2)).add(Y, uniform(0, 1), deterministic(X.times(4))).build().domain(Y))
        .isEqualTo(new Interval(0, 4));
  }

  @Test
  void aCappedCounterIsBounded() {
    Conditional older = deterministic(min(Y.plus(1), constant(10)).times(PUSH));
    assertThat(with(beta(2, 2)).add(Y, deterministic(0), older).build().domain(Y))
        .isEqualTo(new Interval(0, 10));
  }

  @Test
  void warnsOfStatesThatLookLikeNumbers() {
    Discrete order = Variable.discrete("Order", "0", "5", "10");
    Planner planner = Planner.builder().build();
    DecisionProcess.Builder process = with(beta(2, 2)).action(order);
    assertThat(planner.plan(process.reward(X.minus(order)).build()).warnings())
        .singleElement()
        .asString()
        .contains("10 counts as 2");
    assertThat(planner.plan(process.reward(X.minus(order.is("5"))).build()).warnings()).isEmpty();
  }

  @Test
  void refusesWhatHasNoFiniteValueOrDomain() {
    assertThatThrownBy(() -> DecisionProcess.builder().discount(1)).hasMessageContaining("below 1");
    assertThatThrownBy(() -> with(normal(X, 1)).build()).hasMessageContaining("X' is unbounded");
    assertThatThrownBy(() -> with(deterministic(X.plus(PUSH))).build())
        .hasMessageContaining("X' is unbounded");
    assertThatThrownBy(() -> with(beta(Y, 1)).build()).hasMessageContaining("X' depends on Y");
  }

  @Test
  void namesTheStateInWhichAFormulaFails() {
    Planner planner = Planner.builder().build();
    assertThatThrownBy(() -> planner.plan(with(beta(X.minus(0.5), 1)).build()))
        .hasMessageContaining("X' is invalid at X=");
    assertThatThrownBy(() -> planner.plan(with(beta(2, 2)).reward(log(X.minus(0.5))).build()))
        .hasMessageContaining("the reward is NaN at X=");
  }
}

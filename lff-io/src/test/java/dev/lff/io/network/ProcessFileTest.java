package dev.lff.io.network;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.given;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.planning.Decision;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Planner;
import dev.lff.planning.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessFileTest {
  static final String MACHINE =
      """
      discount 0.5
      action Fix {no, yes}
      Up {no, yes} ~ bernoulli(1)
      "Oil level" ~ uniform(0, 1)
      Up' ~ given Fix {
        yes: bernoulli(1)
        else: bernoulli(Up * "Oil level")
      }
      "Oil level"' = 0.5 * "Oil level"
      reward Up - (Fix == yes)
      """;

  @TempDir Path folder;

  @Test
  void buildsWhatTheJavaBuilderDoes() {
    DecisionProcess process = ProcessFile.parse(MACHINE);
    Discrete fix = Variable.discrete("Fix", "no", "yes");
    Discrete up = Variable.discrete("Up", "no", "yes");
    Continuous oil = Variable.real("Oil level");
    assertThat(process.discount()).isEqualTo(0.5);
    assertThat(process.action()).isEqualTo(fix);
    assertThat(process.variables()).containsExactly(up, oil);
    assertThat(process.start().conditional(oil)).isEqualTo(uniform(0, 1));
    assertThat(process.transition(up))
        .isEqualTo(given(fix).when("yes", bernoulli(1)).otherwise(bernoulli(up.times(oil))));
    assertThat(process.transition(oil))
        .isEqualTo(deterministic(Expression.constant(0.5).times(oil)));
    assertThat(process.reward()).isEqualTo(up.minus(fix.is("yes")));
  }

  @Test
  void aFormulaMovesAVariableWithStatesAndOrderIsFree() {
    DecisionProcess process =
        ProcessFile.parse(
            """
        reward -(Side == left)
        Side' {left, right} = Go
        Side {left, right} = left
        action Go {left, right}
        discount .5
        """);
    Decision decision =
        Planner.builder()
            .build()
            .plan(process)
            .policy()
            .decide(State.of((Discrete) process.variables().get(0), "left"));
    assertThat(decision.action()).isEqualTo("right");
    assertThat(decision.actionValues().get("right")).isCloseTo(-1, within(1e-6));
    assertThat(decision.actionValues().get("left")).isCloseTo(-1.5, within(1e-6));
  }

  @Test
  void theWordsOfSettingsAreNotReserved() {
    String network =
        """
        action {reward, discount} ~ bernoulli(0.5)
        discount ~ given action {
          reward: uniform(0, 1)
          discount: uniform(0, 2)
        }
        reward = discount
        """;
    assertThat(NetworkFormat.BN.parse(network).variables()).hasSize(3);
    DecisionProcess process =
        ProcessFile.parse(
            network
                + """
        action' = action
        discount' = discount
        reward' = reward
        discount 0
        action A {a}
        reward reward
        """);
    assertThat(process.reward()).isEqualTo(Variable.real("reward"));
  }

  @ParameterizedTest(name = "{3}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      discount 0.5 | discount 1 | 1:10 | at least 0 and below 1
      discount 0.5 | discount -0.1 | 1:10 | but is -0.1
      discount 0.5 | discount 1/2 | 1:10 | a plain number
      discount 0.5 | `` | 10:25 | has no discount
      discount 0.5 | discount = 0.5 | 1:1 | this defines a variable
      reward Up | discount 0.5;reward Up | 10:1 | one discount, and it is already on line 1
      action Fix {no, yes} | `` | 10:25 | has no action
      action Fix {no, yes} | action Fix | 2:11 | expected '{'
      reward Up | action B {a};reward Up | 10:1 | one action, and it is already on line 2
      reward Up | # | 10:17 | has no reward
      reward Up | reward 1;reward Up | 11:1 | one reward, and it is already on line 10
      reward Up | reward Upp | 10:8 | did you mean 'Up'
      reward Up | reward Up' | 10:8 | Up' is a value after the step
      given Fix | given Up' | 5:13 | Up' is a value after the step
      0.5 * "Oil level" | "Oil level"' | 9:16 | can only start a transition
      "Oil level"' = | # | 4:1 | Oil level has no transition
      Up' ~ | UP' ~ | 5:1 | no statement defines UP without a prime; did you mean 'Up'
      reward Up | Up' = Up;reward Up | 10:1 | already has a transition on line 5
      reward Up | Fix' = Fix;reward Up | 10:1 | Fix is the action
      reward Up | Fix = 1;reward Up | 10:1 | Fix is already defined on line 2
      Up' ~ | Up' {yes, no} ~ | 5:1 | must have the states of Up on line 3
      = 0.5 * "Oil level" | ~ normal(0, 1) | 9:1 | Oil level' is unbounded
      uniform(0, 1) | uniform(0, 1 + Fix) | 4:1 | depends on the action Fix
      uniform(0, 1) | uniform(0, "Oil level") | 4:1 | cycle
      else: bernoulli | else: exponential | 7:9 | Up'
      else: | # | 5:1 | Up'
      };"Oil level"' | "Oil level"' | 8:1 | to close the '{' of line 5
      """)
  void anErrorHasItsCauseAndPlace(String old, String edit, String place, String cause) {
    String text = MACHINE.replace(old.replace(';', '\n'), edit.replace(';', '\n'));
    assertThatThrownBy(() -> ProcessFile.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("<text>:" + place + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aProcessAndANetworkAreNotTakenForEachOther() throws IOException {
    Path process = Files.writeString(folder.resolve("a.MDP"), MACHINE);
    Path misnamed = Files.writeString(folder.resolve("a.bn"), MACHINE);
    assertThat(ProcessFile.read(process).variables()).hasSize(2);
    assertThatThrownBy(() -> NetworkFormat.read(process)).hasMessageContaining("lff plan");
    assertThatThrownBy(() -> NetworkFormat.read(misnamed))
        .hasMessageContainingAll("a.bn:1:1", "lff plan");
    assertThatThrownBy(() -> ProcessFile.read(misnamed))
        .hasMessageContainingAll(".mdp", "lff query");
  }

  @ParameterizedTest
  @CsvSource({
    "sysadmin-10, 10, 11",
    "sysadmin-ring-40, 40, 41",
    "puddles, 2, 4",
    "health-ring-12, 12, 13"
  })
  void readsTheReferenceProcesses(String name, int variables, int actions) {
    Path directory = Path.of(System.getProperty("lff.data", ""), "planning");
    assumeTrue(Files.isDirectory(directory), "the reference data is absent");
    DecisionProcess process = ProcessFile.read(directory.resolve(name + ".mdp"));
    assertThat(process.discount()).isEqualTo(0.95);
    assertThat(process.variables()).hasSize(variables);
    assertThat(process.action().size()).isEqualTo(actions);
  }
}

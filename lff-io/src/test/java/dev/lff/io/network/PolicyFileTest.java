package dev.lff.io.network;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.beta;
import static dev.lff.network.Conditionals.given;
import static dev.lff.network.Conditionals.mixture;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.table;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.LegendreBasis;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.io.internal.json.LffText;
import dev.lff.network.Factored;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Policy;
import dev.lff.planning.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyFileTest {
  private static final Discrete MOVE = Variable.discrete("Move \"it\"", "stay", "Größe");
  private static final Discrete UP = Variable.discrete("Up", "no", "yes");
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Continuous Z = Variable.real("Z");

  @TempDir Path folder;

  /** Has a transition of each kind that the model language cannot write. */
  private static DecisionProcess.Builder process() {
    Variable next = DecisionProcess.next(Z);
    Lff density =
        Lff.of(
            List.of(Axis.of(next, CosineBasis.of(0, 1, 2)), Axis.of(UP)),
            new double[] {1, 0.3},
            List.of(new double[] {1, 0, 0, 1}, new double[] {1, 1, -1, 1}));
    return DecisionProcess.builder()
        .discount(0.7)
        .action(MOVE)
        .add(UP, bernoulli(X), table(List.of(MOVE), 0.1, 0.9, 1 / 3.0, 2 / 3.0))
        .add(X, uniform(0, 1), mixture(Y, beta(2, 5), beta(MOVE.plus(3), 2)))
        .add(
            Y,
            beta(2, 2),
            given(MOVE).when("stay", normal(Y, 0.2).truncated(0, 1)).otherwise(uniform(0, 1)))
        .add(Z, uniform(0, 1), new Factored(next, density))
        .reward(X.times(UP).plus(Z).minus(Y.times(MOVE)))
        .ending(X.times(0.1));
  }

  private static Plan plan(DecisionProcess process) {
    Random random = new Random(1);
    List<Axis> axes =
        process.variables().stream()
            .map(
                variable ->
                    variable instanceof Discrete discrete
                        ? Axis.of(discrete)
                        : Axis.of(variable, LegendreBasis.of(0, 1, 4)))
            .toList();
    Lff function =
        Lff.of(
            axes,
            random.doubles(3).toArray(),
            axes.stream().map(axis -> random.doubles(3L * axis.size()).toArray()).toList());
    return new Plan(Policy.of(process, function), 0.1 / 3, 0.25, 0.02, 0.01);
  }

  private Path saved(Plan plan) {
    Path file = folder.resolve("policy.json");
    PolicyFile.write(plan, file);
    return file;
  }

  @Test
  void aLoadedPlanDecidesWithTheSameBits() throws IOException {
    Plan plan = plan(process().build());
    Path file = saved(plan);
    String text = Files.readString(file);
    Plan loaded = PolicyFile.read(file);
    assertThat(
            new Plan(
                plan.policy(),
                loaded.residual(),
                loaded.largestResidual(),
                loaded.errorEstimate(),
                loaded.tolerance()))
        .isEqualTo(plan);
    Random random = new Random(2);
    for (int i = 0; i < 20; i++) {
      State state =
          State.of(
              Map.of(
                  UP,
                  i % 2,
                  X,
                  random.nextDouble(),
                  Y,
                  random.nextDouble(),
                  Z,
                  random.nextDouble()));
      assertThat(loaded.policy().decide(state)).isEqualTo(plan.policy().decide(state));
    }
    assertThat(saved(loaded)).hasContent(text);
  }

  @Test
  void readsVersion1() {
    Plan plan = PolicyFile.read(Path.of("src/test/resources/dev/lff/io/network/policy-1.json"));
    // The function is 1 + 2 Up, and the step ends the episode half the time.
    assertThat(plan.policy().decide(State.of(UP, "yes")).actionValues())
        .containsExactly(Map.entry("no", 1 + 0.25 * 2), Map.entry("yes", 0.25 * 3));
    assertThat(plan.converged()).isFalse();
  }

  @Test
  void javaCodeIsRefusedAndTheOldFileStays() throws IOException {
    Path file = Files.writeString(folder.resolve("policy.json"), "old");
    Expression lambda = Expression.lambda(X, Math::sqrt);
    assertThatThrownBy(() -> saved(plan(process().reward(lambda).build())))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("not written", "the reward", "lambda");
    assertThatThrownBy(
            () ->
                saved(
                    plan(
                        process()
                            .add(Variable.discrete("W", "a", "b"), bernoulli(0), bernoulli(lambda))
                            .build())))
        .hasMessageContainingAll("not written", "'W'", "lambda");
    assertThat(file).hasContent("old");
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "version": 1 | "version": 2 | reads only version 1
      lff-policy | lff-network | is "lff-policy", not 'lff-network'
      "discount": 0.7 | "discount": 1.5 | below 1
      "discount": 0.7 | "discount": "0.7" | expected a number
      "error": 0.02 | "error": -1 | 0 or more
      "error": 0.02, | `` | lacks "error"
      "ending" | "endnig" | did you mean 'ending'
      "variable":"Y" | "variable":"W" | no state variable W
      "coefficients":" | "coefficients":"! | coefficients
      "size":4 | "size":2000000000 | 6000000000 numbers
      "upper":1.0,"size":4 | "upper":0.5,"size":4 | X
      , "upper": 1.0 | `` | Y' is unbounded
      """)
  void aDamagedFileIsRefusedWithItsPlace(String old, String edit, String cause) throws IOException {
    Path file = saved(plan(process().build()));
    Files.writeString(file, Files.readString(file).replace(old, edit));
    assertThatThrownBy(() -> PolicyFile.read(file))
        .isInstanceOfSatisfying(InputException.class, e -> assertThat(e.line()).isPositive())
        .hasMessageContaining(cause);
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    String text = PolicyJson.write(plan(process().build())).strip();
    for (int end = 0; end < text.length(); end += 7) {
      Source cut = new Source("<text>", text.substring(0, end));
      assertThatThrownBy(() -> PolicyJson.read(cut)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void coefficientsMayPassJacksonsLimitOnAString() {
    int terms = 2000;
    Discrete wide =
        Variable.discrete("Wide", IntStream.range(0, 1000).mapToObj(String::valueOf).toList());
    Lff function =
        Lff.of(List.of(Axis.of(wide)), new double[terms], List.of(new double[terms * wide.size()]));
    JsonValue saved = JsonValue.parse(new Source("<text>", LffText.formatPacked(function)));
    assertThat(LffText.parse(saved.json()).termCount()).isEqualTo(function.termCount());
  }
}

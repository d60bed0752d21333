package dev.lff.network;

import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.invLogit;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.categorical;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.given;
import static dev.lff.network.Conditionals.noisyOr;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static dev.lff.network.Conditionals.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkTest {
  private static final Discrete A = Variable.discrete("A", "no", "yes");
  private static final Discrete B = Variable.discrete("B", "low", "middle", "high");
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Continuous Z = Variable.real("Z");

  @Test
  void keepsTheDeclaredOrderAndFindsATopologicalOne() {
    Network network =
        Network.builder()
            .add(Y, given(A).when("no", normal(X, 1)).when("yes", normal(0, 1)))
            .add(A, bernoulli(invLogit(X)))
            .add(X, normal(5, 1))
            .build();
    assertThat(network.variables()).containsExactly(Y, A, X);
    assertThat(network.topologicalOrder()).containsExactly(X, A, Y);
    assertThat(network.parents(Y)).containsExactly(A, X);
    assertThat(network.variable("A")).isEqualTo(A);
    assertThatThrownBy(() -> network.variable("x")).hasMessageContaining("did you mean 'X'?");
    assertThatThrownBy(() -> network.conditional(Variable.real("A")))
        .hasMessageContaining("another kind");
  }

  @Test
  void printsOnlyTheCycle() {
    Network.Builder builder =
        Network.builder()
            .add(A, bernoulli(invLogit(X)))
            .add(X, normal(Z, 1))
            .add(Y, normal(X, 1))
            .add(Z, normal(Y, 1));
    assertThatThrownBy(builder::build).hasMessageEndingWith("cycle: X -> Y -> Z -> X");
    assertThatThrownBy(Network.builder().add(X, normal(X, 1))::build)
        .hasMessageEndingWith("cycle: X -> X");
  }

  @Test
  void longChainsNeedNoStack() {
    List<Continuous> chain =
        IntStream.range(0, 20_000).mapToObj(i -> Variable.real("X" + i)).toList();
    assertThat(backwards(chain).add(chain.get(0), normal(0, 1)).build().topologicalOrder())
        .isEqualTo(chain);
    assertThatThrownBy(backwards(chain).add(chain.get(0), normal(chain.get(19_999), 1))::build)
        .hasMessageContaining("(19961 more)");
  }

  private static Network.Builder backwards(List<Continuous> chain) {
    Network.Builder builder = Network.builder();
    for (int i = chain.size() - 1; i > 0; i--) {
      builder.add(chain.get(i), normal(chain.get(i - 1), 1));
    }
    return builder;
  }

  static Stream<Arguments> faults() {
    Discrete c = Variable.discrete("C", "off", "on");
    return Stream.of(
        arguments(Y, normal(Z, 1), "Y depends on Z, but the network has no variable 'Z'"),
        arguments(Y, normal(Variable.discrete("A", "a", "b"), 1), "other states"),
        arguments(X, normal(0, 1), "X is defined twice"),
        arguments(Y, normal(X, -1), "Y: sigma of normal must be positive and finite, not -1.0"),
        arguments(Y, normal(0, constant(1).minus(3)), "not -2.0"),
        arguments(Y, normal(Expression.sqrt(constant(-1)), 1), "not NaN"),
        arguments(Y, categorical(0.5, 0.5), "needs a variable with named states"),
        arguments(c, normal(0, 1), "this variable has named states"),
        arguments(c, deterministic(X), "this variable has named states"),
        arguments(B, bernoulli(0.5), "is for 2 states, but this variable has 3"),
        arguments(B, table(List.of(A), 1, 0, 0, 1), "is for 2 states"),
        arguments(c, categorical(0.6, 0.3), "sum to 0.9, not"),
        arguments(c, noisyOr(0.1).cause(A, 1.2), "the strength of A must be between 0 and 1"),
        arguments(c, noisyOr(-0.1), "the leak"),
        arguments(Y, given(A).when("no", normal(0, 1)), "no row for A=yes"),
        arguments(Y, given(A).when("no", poisson(-1)).otherwise(poisson(1)), "Y given no: rate"),
        arguments(Y, given(A).otherwise(poisson(-1)), "rate of poisson"),
        arguments(Y, normal(0, 1).truncated(1, 1), "leaves nothing"),
        arguments(Y, poisson(1).truncated(1.2, 1.8), "leaves nothing"),
        arguments(Y, deterministic(constant(1).dividedBy(0)), "must be finite"));
  }

  @ParameterizedTest
  @MethodSource
  void faults(Variable variable, Conditional conditional, String message) {
    Network.Builder builder = Network.builder().add(A, bernoulli(0.5)).add(X, normal(0, 1));
    assertThatThrownBy(() -> builder.add(variable, conditional).build())
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            InvalidNetworkException.class,
            e -> assertThat(e.variableName()).isEqualTo(variable.name()));
  }

  @Test
  void rowsAreMatchedByLabel() {
    Given first = given(A, B).when("yes", "low", normal(1, 1));
    Given both = first.when("no", "high", normal(2, 1)).otherwise(deterministic(0));
    assertThat(both.row(new int[] {1, 0})).isEqualTo(normal(1, 1));
    assertThat(both.row(new int[] {0, 2})).isEqualTo(normal(2, 1));
    assertThat(both.row(new int[] {0, 1})).isEqualTo(deterministic(0));
    assertThat(first.rows()).hasSize(1);
    assertThatThrownBy(() -> first.when("yes", "low", normal(0, 1)))
        .hasMessageContaining("two rows");
    assertThatThrownBy(() -> first.when("yes", "hihg", normal(0, 1)))
        .hasMessageContaining("'high'?");
    assertThatThrownBy(() -> first.when("yes", normal(0, 1))).hasMessageContaining("[A, B]");
  }

  @Test
  void truncationReachesEachRowAndCombines() {
    assertThat(given(A).when("no", normal(0, 1)).otherwise(poisson(2)).truncated(0, X))
        .isEqualTo(
            given(A)
                .when("no", normal(0, 1).truncated(0, X))
                .otherwise(poisson(2).truncated(0, X)));
    assertThat(normal(Z, 1).truncated(X, 3).truncated(0, Y))
        .isEqualTo(
            normal(Z, 1).truncated(Expression.max(X, constant(0)), Expression.min(constant(3), Y)));
    assertThat(normal(Z, 1).truncated(X, Y).parents()).containsExactly(Z, X, Y);
    assertThatThrownBy(() -> bernoulli(0.5).truncated(0, 1)).hasMessageContaining("truncated");
  }

  @Test
  void tablesAreCopiedAndNormalised() {
    double[] cells = {0.333, 0.333, 0.333, 0, 0.25, 0.75};
    ProbabilityTable table = table(List.of(A), cells);
    cells[3] = 9;
    table.probabilities()[4] = 9;
    assertThat(table.probabilities())
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0, 0, 0.25, 0.75}, within(1e-15));
    assertThatThrownBy(() -> table(List.of(A), 1, 0, 0.5, 0.4))
        .hasMessage("the probabilities sum to 0.9, not to 1 in the row for A=yes");
    assertThatThrownBy(() -> table(List.of(A), 1, 0, 1)).hasMessageContaining("2 rows");
  }

  @Test
  void aCountCannotBeSetToAFraction() {
    Continuous count = Variable.real("Count");
    Network network = Network.builder().add(count, Conditionals.poisson(3).truncated(0, 9)).build();
    assertThat(network.intervene(Evidence.of(count, 2)).conditional(count))
        .isEqualTo(Conditionals.deterministic(2));
    assertThatThrownBy(() -> network.intervene(Evidence.of(count, 2.5)))
        .hasMessageContaining("Count is a count");
  }
}

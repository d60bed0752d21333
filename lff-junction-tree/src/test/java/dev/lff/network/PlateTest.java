package dev.lff.network;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.binomial;
import static dev.lff.network.Conditionals.given;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.regression.Dataset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlateTest {
  private static final Continuous Y = Variable.real("y");
  private static final Continuous LEVEL = Variable.real("level");
  private static final Plate PLATE =
      Plate.over(
          Dataset.builder()
              .add("site", 20, 3, 20, 3)
              .add("side", Arrays.asList("west", "east", "west", null))
              .add("y", 1, 2.5, 5, Double.NaN)
              .build());

  @Test
  void groupMeansHaveTheirConjugatePosteriors() {
    ObservedNetwork.Builder builder = ObservedNetwork.builder();
    PLATE.distinct("site").forEach(row -> builder.add(row.element(LEVEL, "site"), normal(0, 1)));
    PLATE.rows().forEach(row -> builder.observe(row, Y, normal(row.element(LEVEL, "site"), 1)));
    ObservedNetwork model = builder.build();
    Network network = model.network();
    assertThat(network.array("level")).map(Variable::name).containsExactly("level[3]", "level[20]");
    assertThat(network.array("lev")).isEmpty();
    Posterior posterior = JunctionTree.compile(network).infer(model.evidence());
    assertThat(posterior.marginal(network.continuous("level[20]")).mean())
        .isCloseTo(2, within(1e-4));
    assertThat(posterior.marginal(network.continuous("y[4]")).mean()).isCloseTo(1.25, within(1e-4));
  }

  @Test
  void categoriesAreObservedByName() {
    Discrete side = Variable.discrete("side", "east", "west");
    ObservedNetwork.Builder builder = ObservedNetwork.builder();
    PLATE.rows().forEach(row -> builder.observe(row, side, bernoulli(0.5)));
    assertThat(builder.build().evidence()).hasToString("side[1]=west, side[2]=east, side[3]=west");
  }

  @Test
  void anElementsNameComesApart() {
    Continuous element = PLATE.rows().get(1).element(LEVEL, "site", "side");
    assertThat(element.name()).isEqualTo("level[3,east]");
    assertThat(ArrayElement.of(element)).contains(new ArrayElement("level", "3,east"));
    assertThat(List.of("level", "[3]", "a[3]b"))
        .allMatch(name -> ArrayElement.parse(name).isEmpty());
  }

  @Test
  void faultsNameTheRow() {
    Plate.Row last = PLATE.rows().get(3);
    assertThatThrownBy(() -> last.number("y")).hasMessageContaining("'y' has a gap in row 4");
    assertThatThrownBy(() -> PLATE.distinct("side")).hasMessageContaining("gap in row 4");
    assertThatThrownBy(() -> last.number("sight")).hasMessageContaining("did you mean 'site'?");
    assertThatThrownBy(() -> last.number("side")).hasMessageContaining("holds categories");
    assertThatThrownBy(() -> PLATE.rows().get(1).label("y")).hasMessageContaining("2.5 in row 2");
    ObservedNetwork.Builder counts = ObservedNetwork.builder();
    PLATE.rows().forEach(row -> counts.observe(row, Y, poisson(1)));
    assertThatThrownBy(counts::build)
        .hasMessage("y[2] is a count, so it cannot be observed as 2.5");
  }

  @Test
  void aBernoulliWithoutStatesIsACount() {
    Discrete coin = Variable.discrete("coin", "fair", "bent");
    Network network =
        Network.builder()
            .add(coin, bernoulli(0.5))
            .add(Y, given(coin).when("fair", bernoulli(0.5)).otherwise(bernoulli(0.9)))
            .build();
    assertThat(network.conditional(coin)).isEqualTo(bernoulli(0.5));
    assertThat(network.conditional(Y))
        .isEqualTo(
            given(coin)
                .when("fair", binomial(constant(1), constant(0.5)))
                .otherwise(binomial(constant(1), constant(0.9))));
    assertThatThrownBy(() -> Network.builder().add(Y, bernoulli(2)).build())
        .isInstanceOf(InvalidNetworkException.class)
        .hasMessageContaining("y: p of bernoulli must be between 0 and 1");
  }
}

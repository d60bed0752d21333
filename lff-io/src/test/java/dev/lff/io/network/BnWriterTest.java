package dev.lff.io.network;

import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditional.Deterministic;
import dev.lff.network.Custom;
import dev.lff.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BnWriterTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");

  private static Network network(Conditional ofY) {
    return Network.builder().add(X, normal(0, 1)).add(Y, ofY).build();
  }

  private static Network copy(Network network) {
    return NetworkFormat.BN.parse(BnWriter.write(network));
  }

  private static double value(Expression expression, Map<Variable, Double> point) {
    if (expression instanceof Expression.Operation operation) {
      List<Expression> operands = operation.operands();
      double second = operands.size() == 2 ? value(operands.get(1), point) : 0;
      return operation.operator().apply(value(operands.get(0), point), second);
    }
    return expression instanceof Expression.Constant constant
        ? constant.value()
        : point.get((Variable) expression);
  }

  @Test
  void writesWhatAPersonWould() {
    String text =
        """
        Gear {-1, 0, "<5"} ~ categorical(0.5, 0.25, 0.25)
        "pi" {no, yes} ~ bernoulli(inv_logit(-(Gear == -1)^2))
        Größe {no, yes} ~ noisy_or(1e-7, "pi": max(0.2, 0.3))
        X ~ given Gear, Größe {
          "<5", yes: normal(0.30000000000000004, 1) T[0, ]
          else: constant(3)
        }
        Y = (X - (1 - X)) * (-2)^Gear / 3
        """;
    assertThat(BnWriter.write(NetworkFormat.BN.parse(text))).isEqualTo(text);
  }

  @Test
  @Tag("slow")
  void expressionsKeepTheirValuesWhenStatesAreSpeltLikeNumbersOrVariables() {
    Random random = new Random(3);
    for (int trial = 0; trial < 3000; trial++) {
      Network tables = AwkwardNetworks.tables(random, List.of("1", "0", "-1", "0.5", "a", "pi"));
      Network.Builder builder = Network.builder().add(X, normal(0, 1));
      Map<Variable, Double> point = new HashMap<>(Map.of(X, 1.0));
      for (Variable variable : tables.variables()) {
        builder.add(variable, tables.conditional(variable));
        point.put(variable, (double) random.nextInt(3));
      }
      Expression formula =
          AwkwardNetworks.expression(random, tables.variables(), 1 + trial % 4).times(X);
      Network copy = copy(builder.add(Y, deterministic(formula)).build());
      Double found = value(((Deterministic) copy.conditional(Y)).value(), point);
      assertThat(found).as("%s", formula).isEqualTo(Double.valueOf(value(formula, point)));
    }
  }

  @Test
  void aLongSumKeepsItsGrouping() {
    Expression sum = X;
    for (int i = 0; i < 100; i++) {
      sum = i % 3 == 0 ? sum.minus(0.1 * i) : sum.plus(X);
    }
    assertThat(copy(network(deterministic(sum))).conditional(Y)).isEqualTo(deterministic(sum));
  }

  @Test
  void nestingStopsWhereTheReaderDoes() {
    Expression deep = X;
    for (int i = 0; i < 200; i++) {
      deep = Expression.sin(deep);
    }
    assertThat(copy(network(deterministic(deep))).parents(Y)).containsExactly(X);
    Network deeper = network(deterministic(deep.negate()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BnWriter.write(deeper))
        .withMessageContaining("'Y': an expression is nested more than 200");
  }

  @Test
  void javaCodeIsRefused() {
    for (Conditional code :
        List.of(normal(Expression.lambda(X, Math::cbrt), 1), Custom.of((y, none) -> 0, 0, 1))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> BnWriter.write(network(code)))
          .withMessageContaining("cannot hold 'Y'");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> NetworkJson.write(network(code)))
          .withMessageContaining("cannot hold 'Y'");
    }
  }
}

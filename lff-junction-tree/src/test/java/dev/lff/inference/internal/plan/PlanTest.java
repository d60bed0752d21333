package dev.lff.inference.internal.plan;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.internal.compile.Compiler;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PlanTest {
  private final Network.Builder model = Network.builder();
  private final List<Evidence> seen = new ArrayList<>();
  private final Random random = new Random(1);
  private int rows;

  private Continuous add(String name, Conditional conditional) {
    Continuous variable = Variable.real(name);
    model.add(variable, conditional);
    return variable;
  }

  private void observe(Conditional conditional, double value) {
    seen.add(Evidence.of(add("y" + rows++, conditional), value));
  }

  private Plan plan() {
    Network network = model.build();
    Evidence evidence = Evidence.allOf(seen);
    List<Variable> targets =
        network.variables().stream().filter(v -> !evidence.findings().containsKey(v)).toList();
    return new Plan(
        Compiler.compile(network, evidence, network.topologicalOrder(), targets, Set.of()),
        Set.of());
  }

  private static List<String> hub(Plan plan) {
    return plan.hub().stream().map(latent -> latent.variable().name()).toList();
  }

  @Test
  void aNormalHierarchyLeavesOnlyItsScales() {
    Continuous mu = add("mu", normal(0, 5));
    Continuous tau = add("tau", exponential(1));
    Continuous sigma = add("sigma", exponential(1));
    for (int g = 0; g < 10; g++) {
      Continuous level = add("level" + g, normal(mu, tau));
      random.doubles(4).forEach(y -> observe(normal(level, sigma), y));
    }
    Plan plan = plan();
    assertThat(hub(plan)).containsExactlyInAnyOrder("tau", "sigma");
    assertThat(plan.blocks())
        .singleElement()
        .satisfies(
            block -> {
              assertThat(block.kind()).isEqualTo(Block.Kind.GAUSSIAN);
              assertThat(block.variables()).hasSize(11);
            });
  }

  @Test
  void aLogisticRegressionIsAllHub() {
    Continuous a = add("a", normal(0, 5));
    Continuous b = add("b", normal(0, 5));
    random
        .doubles(30)
        .forEach(
            x -> observe(bernoulli(Expression.invLogit(a.plus(b.times(x)))), random.nextInt(2)));
    assertThat(hub(plan())).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void groupsWithEqualCountsAreIntegratedOnce() {
    Continuous mu = add("mu", normal(0, 5));
    Continuous tau = add("tau", exponential(1));
    for (int g = 0; g < 60; g++) {
      observe(poisson(Expression.exp(add("effect" + g, normal(mu, tau)))), g % 3);
    }
    Plan plan = plan();
    assertThat(hub(plan)).containsExactlyInAnyOrder("mu", "tau");
    assertThat(plan.blocks()).hasSize(60).allMatch(block -> block.kind() == Block.Kind.QUADRATURE);
    assertThat(plan.scope().forms()).hasSize(3);
    assertThat(plan.slots().get(Variable.real("effect4")))
        .isEqualTo(plan.slots().get(Variable.real("effect1")))
        .isNotEqualTo(plan.slots().get(Variable.real("effect2")));
  }

  @Test
  void labelsAreSummedOut() {
    Continuous mu = add("mu", normal(0, 5));
    for (int i = 0; i < 20; i++) {
      Discrete label = Variable.discrete("label" + i, "off", "on");
      model.add(label, bernoulli(0.3));
      observe(normal(mu.times(label.is("on")), 1), random.nextGaussian());
    }
    Plan plan = plan();
    assertThat(hub(plan)).containsExactly("mu");
    assertThat(plan.blocks()).hasSize(20).allMatch(block -> block.kind() == Block.Kind.TABLE);
  }

  @Test
  void aSwitchedLinearModelIsExactAndItsPredictionsAreOnlyReadOut() {
    Discrete broken = Variable.discrete("broken", "no", "yes");
    model.add(broken, bernoulli(0.1));
    Continuous x = add("x", normal(0, 1));
    observe(normal(x.plus(broken.is("yes").times(3)), 1), 2);
    Continuous next = add("next", normal(x, 1));
    Plan plan = plan();
    assertThat(plan.isExact()).isTrue();
    assertThat(plan.blocks()).noneMatch(block -> block.variables().contains(next));
  }
}

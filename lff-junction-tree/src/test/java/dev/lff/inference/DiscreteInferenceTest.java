package dev.lff.inference;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DiscreteInferenceTest {
  @Property(seed = "1", tries = 150)
  void agreesWithEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = randomNetwork(random);
    List<Variable> variables = network.variables();
    Evidence evidence = Evidence.none();
    int[] observed = new int[variables.size()];
    for (int k = 0; k < observed.length; k++) {
      Discrete variable = (Discrete) variables.get(k);
      observed[k] = random.nextInt(4) == 0 ? random.nextInt(variable.size()) : -1;
      evidence =
          observed[k] < 0 ? evidence : evidence.and(variable, variable.states().get(observed[k]));
    }
    double[][] sums = new double[observed.length][3];
    double total = enumerate(network, observed, new int[observed.length], 0, 1, sums);

    Posterior posterior = JunctionTree.compile(padded(network, random.nextInt(3))).infer(evidence);

    assertThat(posterior.logEvidence()).isCloseTo(Math.log(total), within(1e-12));
    for (Variable variable : posterior.variables().stream().filter(variables::contains).toList()) {
      double[] expected =
          Arrays.copyOf(sums[variables.indexOf(variable)], ((Discrete) variable).size());
      assertThat(posterior.marginal((Discrete) variable).probabilities())
          .containsExactly(Vectors.scaled(1 / total, expected), within(1e-12));
    }
  }

  /**
   * Adds isolated variables, which decide between one program, one for each query, and the general
   * method.
   */
  private static Network padded(Network network, int kind) {
    Network.Builder builder = Network.builder();
    network.variables().forEach(variable -> builder.add(variable, network.conditional(variable)));
    for (int i = 0; i < (kind == 1 ? 200 : 0); i++) {
      builder.add(Variable.discrete("Pad" + i, "no", "yes"), bernoulli(0.5));
    }
    return kind == 2
        ? builder.add(Variable.real("Pad"), Conditionals.deterministic(1)).build()
        : builder.build();
  }

  static Network randomNetwork(Random random) {
    Network.Builder builder = Network.builder();
    List<Discrete> earlier = new ArrayList<>();
    for (int k = random.nextInt(8); k >= 0; k--) {
      Discrete variable =
          Variable.discrete("V" + k, List.of("a", "b", "c").subList(0, 2 + random.nextInt(2)));
      List<Discrete> parents = earlier.stream().filter(unused -> random.nextInt(5) < 2).toList();
      DoubleStream.Builder probabilities = DoubleStream.builder();
      for (int row = parents.stream().mapToInt(Discrete::size).reduce(1, (a, b) -> a * b);
          row > 0;
          row--) {
        double[] weights = random.doubles(variable.size(), 0.01, 1).toArray();
        Arrays.stream(Vectors.scaled(1 / Vectors.sum(weights), weights)).forEach(probabilities);
      }
      builder.add(variable, table(parents, probabilities.build().toArray()));
      earlier.add(variable);
    }
    return builder.build();
  }

  private static double enumerate(
      Network network, int[] observed, int[] states, int k, double weight, double[][] sums) {
    if (k == states.length) {
      for (int i = 0; i < k; i++) {
        sums[i][states[i]] += weight;
      }
      return weight;
    }
    Discrete variable = (Discrete) network.variables().get(k);
    ProbabilityTable table = (ProbabilityTable) network.conditional(variable);
    int row = 0;
    for (Discrete parent : table.selectors()) {
      row = row * parent.size() + states[network.variables().indexOf(parent)];
    }
    double total = 0;
    for (states[k] = 0; states[k] < variable.size(); states[k]++) {
      if (observed[k] < 0 || observed[k] == states[k]) {
        double probability = table.probabilities()[row * variable.size() + states[k]];
        total += enumerate(network, observed, states, k + 1, weight * probability, sums);
      }
    }
    return total;
  }

  @Test
  void impossibleEvidenceNamesItsVariables() {
    Discrete rain = Variable.discrete("Rain", "no", "yes");
    Discrete wet = Variable.discrete("Wet", "no", "yes");
    Network network = Network.builder().add(rain, bernoulli(0.3)).add(wet, bernoulli(rain)).build();
    assertThatThrownBy(
            () -> JunctionTree.compile(network).infer(Evidence.of(rain, "yes").and(wet, "no")))
        .isInstanceOf(ImpossibleEvidenceException.class)
        .hasMessageContainingAll("Rain", "Wet");
  }

  @Test
  void thousandsOfConflictingObservationsDoNotUnderflow() {
    Discrete cause = Variable.discrete("Cause", "no", "yes");
    Network.Builder builder = Network.builder().add(cause, bernoulli(0.5));
    List<Evidence> findings = new ArrayList<>();
    for (int i = 0; i < 2001; i++) {
      Discrete sign = Variable.discrete("Sign" + i, "no", "yes");
      builder.add(sign, bernoulli(cause.times(0.8).plus(0.1)));
      findings.add(Evidence.of(sign, i < 1000 ? "no" : "yes"));
    }
    Posterior posterior = JunctionTree.compile(builder.build()).infer(Evidence.allOf(findings));
    assertThat(posterior.marginal(cause).probability("yes")).isCloseTo(0.9, within(1e-9));
    assertThat(posterior.logEvidence())
        .isCloseTo(1000 * Math.log(0.09) + Math.log(0.5), within(1e-8));
  }

  @Test
  void stateThatSinksByManySmallStepsCanRiseAgain() {
    Discrete cause = Variable.discrete("Cause", "no", "yes");
    Network.Builder builder = Network.builder().add(cause, bernoulli(0.5));
    List<Evidence> findings = new ArrayList<>();
    for (int i = 0; i < 1201; i++) {
      Discrete link = Variable.discrete("Link" + i, "no", "yes");
      Discrete sign = Variable.discrete("Sign" + i, "no", "yes");
      builder.add(link, bernoulli(cause)).add(sign, bernoulli(link.times(0.8).plus(0.1)));
      findings.add(Evidence.of(sign, i < 600 ? "no" : "yes"));
    }
    Posterior posterior = JunctionTree.compile(builder.build()).infer(Evidence.allOf(findings));
    assertThat(posterior.marginal(cause).probability("yes")).isCloseTo(0.9, within(1e-9));
  }

  @Test
  void orderAndNamesOfVariablesDoNotMatter() {
    Network network = randomNetwork(new Random(11));
    Network.Builder reversed = Network.builder();
    Function<Variable, Discrete> renamed =
        v -> Variable.discrete("Ω " + v.name().hashCode() % 7 + v, ((Discrete) v).states());
    for (Variable variable : Lists.reverse(network.variables())) {
      ProbabilityTable table = (ProbabilityTable) network.conditional(variable);
      reversed.add(
          renamed.apply(variable),
          table(table.selectors().stream().map(renamed).toList(), table.probabilities()));
    }
    Discrete seen = (Discrete) network.variables().get(network.variables().size() - 1);
    Posterior first = JunctionTree.compile(network).infer(Evidence.of(seen, "a"));
    Posterior second =
        JunctionTree.compile(reversed.build()).infer(Evidence.of(renamed.apply(seen), "a"));
    assertThat(first.variables())
        .isNotEmpty()
        .allSatisfy(
            v ->
                assertThat(second.marginal(renamed.apply(v)).probabilities())
                    .containsExactly(first.marginal((Discrete) v).probabilities(), within(1e-14)));
  }

  @Test
  void tooWideANetworkIsRefusedWithTheMemoryThatItNeeds() {
    Network.Builder builder = Network.builder();
    List<Discrete> causes =
        IntStream.range(0, 16)
            .mapToObj(i -> Variable.discrete("Cause" + i, "0", "1", "2", "3", "4", "5", "6", "7"))
            .toList();
    List<Evidence> findings = new ArrayList<>();
    for (int i = 0; i < causes.size(); i++) {
      builder.add(causes.get(i), Conditionals.categoricalLogit(new double[8]));
      for (int j = 0; j < i; j++) {
        Discrete same = Variable.discrete("Same" + i + "_" + j, "no", "yes");
        builder.add(same, bernoulli(causes.get(i).plus(causes.get(j)).dividedBy(15)));
        findings.add(Evidence.of(same, "yes"));
      }
    }
    assertThatThrownBy(() -> JunctionTree.compile(builder.build()).infer(Evidence.allOf(findings)))
        .hasMessageContainingAll("too wide", "GB of memory", "Cause7");
  }

  @Test
  void longChainNeedsNoDeepStack() {
    Discrete first = Variable.discrete("X0", "no", "yes");
    Network.Builder builder = Network.builder().add(first, bernoulli(0.5));
    Discrete last = first;
    for (int i = 1; i < 10_000; i++) {
      Discrete next = Variable.discrete("X" + i, "no", "yes");
      builder.add(next, bernoulli(last.times(0.9998).plus(0.0001)));
      last = next;
    }
    Posterior posterior = JunctionTree.compile(builder.build()).infer(Evidence.of(last, "yes"));
    assertThat(posterior.marginal(first).probability("yes"))
        .isCloseTo(0.5 + 0.5 * Math.pow(0.9998, 9999), within(1e-10));
  }
}

package dev.lff.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Queries beyond marginals on small random networks, against enumeration. */
class DiscreteQueriesTest {
  /** A network with evidence and an intervention, and the weight of each of its joint states. */
  private static final class World {
    final Network network;
    final List<Discrete> variables;
    final List<Discrete> some;
    final Map<List<Integer>, Double> weights = new HashMap<>();
    final JunctionTree tree;
    Evidence evidence = Evidence.none();
    Evidence forced = Evidence.none();

    World(long seed) {
      Random random = new Random(seed);
      network = DiscreteInferenceTest.randomNetwork(random);
      variables = network.variables().stream().map(Discrete.class::cast).toList();
      List<Discrete> free = new ArrayList<>(variables.subList(0, 1));
      for (Discrete variable : variables.subList(1, variables.size())) {
        switch (random.nextInt(7)) {
          case 0 -> evidence = evidence.and(variable, "b");
          case 1 ->
              evidence =
                  evidence.and(
                      Evidence.likelihood(variable, random.doubles(variable.size()).toArray()));
          case 2 -> forced = forced.and(variable, "a");
          case 3 -> {}
          default -> free.add(variable);
        }
      }
      some = free;
      Lists.cartesianProduct(
              variables.stream().map(v -> IntStream.range(0, v.size()).boxed().toList()).toList())
          .forEach(states -> weights.put(states, weight(states)));
      tree = JunctionTree.compile(network.intervene(forced));
    }

    private double weight(List<Integer> states) {
      double weight = 1;
      for (Discrete variable : variables) {
        int state = states.get(variables.indexOf(variable));
        ProbabilityTable table = (ProbabilityTable) network.conditional(variable);
        int row = 0;
        for (Discrete parent : table.selectors()) {
          row = row * parent.size() + states.get(variables.indexOf(parent));
        }
        weight *=
            forced.findings().containsKey(variable)
                ? (state == 0 ? 1 : 0)
                : table.probabilities()[row * variable.size() + state];
        Finding finding = evidence.findings().get(variable);
        weight *=
            finding instanceof Finding.Likelihood soft
                ? soft.weights().get(state)
                : finding == null || state == 1 ? 1 : 0;
      }
      return weight;
    }

    Map<List<Integer>, Double> joint(List<? extends Variable> wanted) {
      double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
      Map<List<Integer>, Double> joint = new HashMap<>();
      weights.forEach(
          (states, weight) ->
              joint.merge(
                  wanted.stream().map(v -> states.get(variables.indexOf((Discrete) v))).toList(),
                  weight / total,
                  Double::sum));
      return joint;
    }

    double entropy(Variable... wanted) {
      return joint(List.of(wanted)).values().stream()
          .mapToDouble(p -> p > 0 ? -p * Math.log(p) : 0)
          .sum();
    }
  }

  @Property(seed = "1", tries = 100)
  void mostProbableStates(@ForAll long seed, @ForAll boolean ofAll) {
    World world = new World(seed);
    Posterior posterior = world.tree.infer(world.evidence, ofAll ? world.variables : world.some);
    Map<List<Integer>, Double> joint = world.joint(posterior.variables());
    MostProbable best = posterior.mostProbable();
    List<Integer> states =
        best.states().entrySet().stream()
            .map(entry -> entry.getKey().indexOf(entry.getValue()))
            .toList();
    assertThat(joint.get(states)).isCloseTo(Collections.max(joint.values()), within(1e-12));
    assertThat(best.probability()).isCloseTo(joint.get(states), within(1e-12));
  }

  @Property(seed = "2", tries = 100)
  void jointsUnderInterventions(@ForAll long seed) {
    World world = new World(seed);
    Lff joint = world.tree.infer(world.evidence).joint(world.some.toArray(Variable[]::new));
    world
        .joint(joint.variables())
        .forEach(
            (states, p) ->
                assertThat(joint.evaluate(Doubles.toArray(states))).isCloseTo(p, within(1e-12)));
  }

  @Property(seed = "3", tries = 50)
  void mutualInformation(@ForAll long seed) {
    World world = new World(seed);
    Discrete target = world.variables.get(0);
    List<Information> ranking = world.tree.rank(world.evidence, target, world.some);
    assertThat(ranking)
        .hasSize(world.some.size() - 1)
        .isSortedAccordingTo(Comparator.comparingDouble(Information::nats).reversed());
    for (Information information : ranking) {
      Variable other = information.candidate();
      assertThat(information.nats())
          .isCloseTo(
              world.entropy(target) + world.entropy(other) - world.entropy(target, other),
              within(1e-12));
    }
  }

  @Property(seed = "4", tries = 30)
  void drawsFollowTheJoint(@ForAll long seed) {
    World world = new World(seed);
    Samples samples = world.tree.sample(world.evidence, 4000, seed);
    Multiset<List<Integer>> counts = HashMultiset.create();
    for (int draw = 0; draw < samples.size(); draw++) {
      counts.add(Arrays.stream(samples.row(draw)).mapToObj(x -> (int) x).toList());
    }
    assertThat(samples.warnings()).isEmpty();
    world
        .joint(world.variables)
        .forEach(
            (states, p) ->
                assertThat((double) counts.count(states))
                    .isCloseTo(4000 * p, within(p == 0 ? 0 : 5 * Math.sqrt(1 + 4000 * p))));
  }
}

package dev.lff.inference.hostile;

import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.inference.truth.ModelText;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the engine is asked, with the levels of the quantiles that it must hold. */
public record Question(
    Network network, Evidence evidence, List<Variable> targets, List<Double> levels) {
  Posterior ask(Duration timeLimit) {
    return JunctionTree.compile(network)
        .withTimeLimit(timeLimit)
        .withTails(Doubles.toArray(levels))
        .infer(evidence, targets);
  }

  Map<Variable, Conditional> conditionals() {
    Map<Variable, Conditional> conditionals = new LinkedHashMap<>();
    network
        .topologicalOrder()
        .forEach(variable -> conditionals.put(variable, network.conditional(variable)));
    return conditionals;
  }

  static Network network(Map<Variable, Conditional> conditionals) {
    Network.Builder builder = Network.builder();
    conditionals.forEach(
        (variable, conditional) ->
            builder.add(
                variable,
                variable instanceof Discrete states
                        && conditional instanceof Conditional.Deterministic point
                    ? ModelText.stateAt(states, point.value())
                    : conditional));
    return builder.build();
  }

  /** Returns the network in the model language, and the rest as {@code lff query} takes it. */
  @Override
  public String toString() {
    return ModelText.of(network)
        + "# evidence "
        + ModelText.of(evidence)
        + "\n# --target "
        + targets.stream().map(Variable::name).collect(Collectors.joining(","))
        + " --quantiles "
        + levels.stream().map(String::valueOf).collect(Collectors.joining(","));
  }
}

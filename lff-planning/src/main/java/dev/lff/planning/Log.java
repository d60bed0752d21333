package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Streams;
import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Interval;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.learning.Structure;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.regression.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Logged steps, with the role of each column worked out. */
final class Log {
  /** The names of the columns that are not state. */
  record Roles(String action, String reward, Optional<String> ending) {}

  private final Dataset steps;
  private final Discrete action;
  private final Continuous reward;
  private final Optional<Discrete> ending;
  private final List<Variable> variables;

  Log(Dataset steps, Roles roles) {
    this.steps = steps;
    checkArgument(
        steps.variable(roles.action()) instanceof Discrete,
        "the action's column '%s' must hold categories",
        roles.action());
    action = (Discrete) steps.variable(roles.action());
    reward = Variable.real(roles.reward());
    ending = roles.ending().map(name -> Variable.discrete(name, "no", "yes"));
    Set<String> names = steps.variables().stream().map(Variable::name).collect(toImmutableSet());
    variables =
        steps.variables().stream()
            .filter(column -> !column.equals(action) && !column.equals(reward))
            .filter(column -> names.contains(DecisionProcess.next(column).name()))
            .map(this::withAllStates)
            .toList();
    checkArgument(
        !variables.isEmpty(),
        "there is no state variable, which is a pair of columns such as X and X'");
  }

  private Variable withAllStates(Variable before) {
    return before instanceof Discrete first
            && steps.variable(DecisionProcess.next(before).name()) instanceof Discrete second
        ? Variable.discrete(
            before.name(),
            Stream.concat(first.states().stream(), second.states().stream()).distinct().toList())
        : before;
  }

  Discrete action() {
    return action;
  }

  Continuous reward() {
    return reward;
  }

  Optional<Discrete> ending() {
    return ending;
  }

  List<Variable> variables() {
    return variables;
  }

  private List<Variable> causes() {
    return Stream.concat(variables.stream(), Stream.of(action)).toList();
  }

  private List<Variable> effects() {
    return Streams.concat(
            variables.stream().map(DecisionProcess::next), Stream.of(reward), ending.stream())
        .toList();
  }

  /** Returns the two slices of a step. The first is not of interest, and so is not learned. */
  Structure structure() {
    Structure.Builder structure = Structure.builder();
    causes().forEach(cause -> structure.add(cause, anywhere(cause)));
    for (Variable effect : effects()) {
      if (!effect.equals(reward) || constantReward().isEmpty()) {
        structure.add(effect);
        causes().forEach(cause -> structure.arc(cause.name(), effect.name()));
      }
    }
    return structure.build();
  }

  Dataset data() {
    Dataset.Builder data = Dataset.builder().weights(steps.weights());
    causes().forEach(cause -> data.add(cause, steps.values(cause)));
    variables.forEach(variable -> data.add(DecisionProcess.next(variable), outcomes(variable)));
    data.add(reward, steps.values(reward));
    ending.ifPresent(variable -> data.add(variable, flags(variable.name())));
    return data.build();
  }

  /** Of a number the change is learned, which is mostly far smaller than its range. */
  private double[] outcomes(Variable variable) {
    double[] outcomes = steps.values(DecisionProcess.next(variable));
    if (variable instanceof Continuous) {
      Vectors.axpy(-1, steps.values(variable), outcomes);
    }
    return outcomes;
  }

  /** Returns the reward, if it is the same in every row. */
  OptionalDouble constantReward() {
    double[] distinct =
        Arrays.stream(steps.values(reward)).filter(Double::isFinite).distinct().limit(2).toArray();
    return distinct.length == 1 ? OptionalDouble.of(distinct[0]) : OptionalDouble.empty();
  }

  private double[] flags(String name) {
    double[] flags = steps.values(Variable.real(name));
    checkArgument(
        Arrays.stream(flags).allMatch(flag -> flag == 0 || flag == 1 || Double.isNaN(flag)),
        "the ending's column '%s' must hold only 0 and 1",
        name);
    return flags;
  }

  Interval range(Continuous variable) {
    Stats values =
        Stats.of(
            Stream.of(variable, DecisionProcess.next(variable))
                .flatMapToDouble(column -> Arrays.stream(steps.values(column)))
                .filter(Double::isFinite));
    checkArgument(
        values.count() > 0 && values.min() < values.max(),
        "%s never varies, so leave its columns out",
        variable);
    return new Interval(values.min(), values.max());
  }

  /** Returns the even distribution over a variable's values. */
  Conditional anywhere(Variable variable) {
    if (variable instanceof Discrete discrete) {
      return Conditionals.categoricalLogit(new double[discrete.size()]);
    }
    Interval range = range((Continuous) variable);
    return Conditionals.uniform(range.lower(), range.upper());
  }

  Stream<String> warnings() {
    Set<String> used =
        Stream.concat(causes().stream(), effects().stream())
            .map(Variable::name)
            .collect(toImmutableSet());
    return steps.variables().stream()
        .filter(column -> !used.contains(column.name()))
        .map(
            column ->
                "the column '%s' is ignored: a state variable needs a pair such as X and X'."
                    .formatted(column));
  }
}

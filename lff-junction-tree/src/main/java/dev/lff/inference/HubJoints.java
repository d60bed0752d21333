package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.compile.Contradiction;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.hub.Covariances;
import dev.lff.inference.internal.hub.Projection;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What needs more than the marginals of a {@link HubAnswer}. Each takes further queries. */
record HubJoints(HubQuery original, HubAnswer answer) {
  /** Each joint state takes a query. */
  private static final int MOST_STATES = 64;

  private static final int MOST_NUMBERS = 4;

  /** The borders of a joint's panels as normal scores, and their nodes by the number of axes. */
  private static final double[] BORDERS = {-6.5, -3, -1, 1, 3, 6.5};

  private static final int[] NODES = {0, 10, 8, 6, 4};

  /** Asks another question of the same kind, and refuses to build on an answer that is worse. */
  private HubAnswer ask(
      Network network, Evidence evidence, List<Variable> targets, Set<Variable> inHub) {
    Query query = original.query();
    Settings settings =
        new Settings(original.tolerance(), query.settings().timeLimit(), done -> {});
    try {
      HubAnswer found =
          HubQuery.of(new Query(network, evidence, targets, settings, query.trees()), inHub)
              .solve(Deadline.after(settings.timeLimit()));
      checkArgument(
          found.error() <= 10 * Math.max(original.tolerance(), answer.error()),
          "the joint posterior has not converged; ask for fewer variables, or raise the tolerance or the time limit");
      return found;
    } catch (Unsuitable unsuitable) {
      throw new IllegalArgumentException(
          "the joint posterior cannot be found: " + unsuitable.getMessage(), unsuitable);
    }
  }

  private static List<Evidence> jointStates(List<Discrete> variables) {
    return Lists.transform(
        Lists.cartesianProduct(
            variables.stream()
                .map(v -> v.states().stream().map(state -> Evidence.of(v, state)).toList())
                .toList()),
        Evidence::allOf);
  }

  private static double count(List<Discrete> variables) {
    return variables.stream().mapToDouble(Discrete::size).reduce(1, (a, b) -> a * b);
  }

  /** Returns the answer given some states as well, unless they have next to no probability. */
  private Optional<Given> given(Evidence states, List<Variable> numbers) {
    Evidence evidence = original.query().evidence();
    double logWeight = 0;
    for (Map.Entry<Variable, Finding> entry : states.findings().entrySet()) {
      int state = (int) ((Finding.Value) entry.getValue()).value();
      if (answer.probabilities((Discrete) entry.getKey())[state] < 1e-3 * original.tolerance()) {
        return Optional.empty();
      }
      if (evidence.findings().get(entry.getKey()) instanceof Finding.Likelihood soft) {
        logWeight += Math.log(soft.weights().get(state));
        evidence = evidence.without(entry.getKey());
      }
    }
    try {
      HubAnswer found =
          ask(original.query().network(), evidence.and(states), numbers, Set.copyOf(numbers));
      return Optional.of(
          new Given(found, Math.exp(logWeight + found.logEvidence() - answer.logEvidence())));
    } catch (Contradiction impossible) {
      return Optional.empty();
    }
  }

  private record Given(HubAnswer answer, double probability) {}

  Lff joint(List<Variable> targets) {
    List<Discrete> states = ImmutableList.copyOf(Iterables.filter(targets, Discrete.class));
    List<Variable> numbers = targets.stream().filter(Continuous.class::isInstance).toList();
    checkArgument(
        count(states) <= MOST_STATES && numbers.size() <= MOST_NUMBERS,
        "the joint posterior of this model can have up to %s numeric variables and %s joint states",
        MOST_NUMBERS,
        MOST_STATES);
    List<Grid> grids =
        numbers.stream()
            .map(v -> answer.shape((Continuous) v).grid(BORDERS, NODES[numbers.size()]))
            .toList();
    int cells = grids.stream().mapToInt(Grid::size).reduce(1, Math::multiplyExact);
    List<double[]> slices = new ArrayList<>();
    for (Evidence state : jointStates(states)) {
      slices.add(
          given(state, numbers)
              .map(
                  given ->
                      Vectors.scaled(
                          given.probability,
                          numbers.isEmpty()
                              ? Vectors.ones(1)
                              : Projection.of(given.answer.solution(), numbers, grids)))
              .orElse(new double[cells]));
    }
    List<Axis> axes = new ArrayList<>(Lists.transform(states, Axis::of));
    IntStream.range(0, numbers.size()).forEach(k -> axes.add(grids.get(k).axis(numbers.get(k))));
    Lff joint = Lff.ofTable(axes, Doubles.concat(slices.toArray(double[][]::new)));
    return joint.times(1 / joint.integral());
  }

  MostProbable mostProbable(List<Discrete> targets) {
    if (count(targets) > MOST_STATES) {
      checkArgument(
          Engines.isSmall(original.query()),
          "the most probable state of this model can be found among up to %s joint states; ask for fewer targets",
          MOST_STATES);
      return new PanelAnswer(original.query(), Optional.empty()).mostProbable(targets);
    }
    double[] table = joint(List.copyOf(targets)).table();
    int best = Doubles.indexOf(table, Doubles.max(table));
    Map<Variable, Finding> findings = jointStates(targets).get(best).findings();
    return new MostProbable(
        Maps.toMap(
            targets,
            v -> v.states().get((int) ((Finding.Value) requireNonNull(findings.get(v))).value())),
        table[best]);
  }

  /**
   * Two targets that are independent given the hub covary as their means there do. For any other
   * pair, a further query finds the variance of their sum.
   */
  double[] covariances(List<Continuous> targets) {
    int size = targets.size();
    int[] slots = targets.stream().mapToInt(answer::slot).toArray();
    double[] sds = Arrays.stream(slots).mapToDouble(answer.solution()::sd).toArray();
    double[] matrix = Covariances.ofMeans(answer.solution(), slots);
    List<Set<Integer>> groups = original.plan().groupsOf(targets);
    Map<Integer, Continuous> sums = new LinkedHashMap<>();
    Network network = original.query().network();
    Network.Builder extended = Network.builder();
    network.variables().forEach(variable -> extended.add(variable, network.conditional(variable)));
    for (int a = 0; a < size; a++) {
      matrix[a * size + a] = sds[a] * sds[a];
      for (int b = 0; b < a; b++) {
        if (sds[a] * sds[b] > 0 && !Collections.disjoint(groups.get(a), groups.get(b))) {
          // No file can give a variable a name with a line break.
          Continuous sum = Variable.real(targets.get(a) + "\nplus\n" + targets.get(b));
          sums.put(a * size + b, sum);
          extended.add(
              sum,
              Conditionals.deterministic(
                  targets.get(a).dividedBy(sds[a]).plus(targets.get(b).dividedBy(sds[b]))));
        }
      }
    }
    if (!sums.isEmpty()) {
      HubAnswer more =
          ask(extended.build(), original.query().evidence(), List.copyOf(sums.values()), Set.of());
      sums.forEach(
          (cell, sum) -> {
            int a = cell / size;
            int b = cell % size;
            matrix[cell] =
                (0.5 * Math.pow(more.marginal(sum).standardDeviation(), 2) - 1) * sds[a] * sds[b];
            matrix[b * size + a] = matrix[cell];
          });
    }
    return matrix;
  }
}

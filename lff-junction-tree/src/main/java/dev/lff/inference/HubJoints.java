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
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.compile.Contradiction;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.density.AxisOrder;
import dev.lff.inference.internal.density.ProperDensity;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.hub.Covariances;
import dev.lff.inference.internal.hub.Projection;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.refine.JointDensities;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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

  /** The borders of a joint's panels as normal scores. A tail is only positive on short ones. */
  private static final double[] BORDERS = {
    -6.5, -4.2, -3.2, -2.3, -1.45, -0.7, 0, 0.7, 1.45, 2.3, 3.2, 4.2, 6.5
  };

  /** The nodes of each panel, by the number of axes. */
  private static final int[] NODES = {0, 4, 4, 3, 2};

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
    boolean isExact = answer.solution().plan().isExact();
    if (!isExact && targets.stream().noneMatch(Continuous.class::isInstance)) {
      return projected(targets);
    }
    List<Variable> statesFirst =
        targets.stream().sorted(Comparator.comparing(Continuous.class::isInstance)).toList();
    return panels()
        .map(panels -> panels.joint(targets))
        .map(joint -> isExact ? joint : AxisOrder.of(joint, statesFirst))
        .orElseGet(() -> projected(targets));
  }

  /** Panels give a density's values, and its tails, more accurately than points do. */
  private Optional<Answer> panels() {
    Query query = original.query();
    try {
      return Engines.arePanelsQuick(query)
          ? Optional.<Answer>of(new PanelAnswer(query, JointDensities.mostWork(query)))
              .filter(this::agrees)
          : Optional.empty();
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  private boolean agrees(Answer panels) {
    double allowed = 3 * Math.max(original.tolerance(), answer.error());
    return panels.error() <= original.tolerance()
        && Math.abs(panels.logEvidence() - answer.logEvidence()) <= allowed;
  }

  /** Returns the joint as the hub's points give it. */
  Lff projected(List<Variable> targets) {
    List<Discrete> states = ImmutableList.copyOf(Iterables.filter(targets, Discrete.class));
    List<Variable> numbers = targets.stream().filter(Continuous.class::isInstance).toList();
    checkArgument(
        count(states) <= MOST_STATES && numbers.size() <= MOST_NUMBERS,
        "the joint posterior of this model can have up to %s numeric variables and %s joint states",
        MOST_NUMBERS,
        MOST_STATES);
    List<Grid> grids = numbers.stream().map(v -> grid((Continuous) v, numbers.size())).toList();
    int cells = grids.stream().mapToInt(Grid::size).reduce(1, Math::multiplyExact);
    List<Evidence> slices = jointStates(states);
    double[] mean = new double[Math.multiplyExact(slices.size(), cells)];
    double[] other = new double[mean.length];
    for (int s = 0; s < slices.size(); s++) {
      Optional<Given> given = given(slices.get(s), numbers);
      if (given.isPresent()) {
        double[][] halves =
            numbers.isEmpty()
                ? new double[][] {{1}, {1}}
                : Projection.of(given.get().answer.solution(), numbers, grids);
        double half = 0.5 * given.get().probability;
        for (int i = 0; i < cells; i++) {
          mean[s * cells + i] = half * (halves[0][i] + halves[1][i]);
          other[s * cells + i] = 2 * half * halves[0][i];
        }
      }
    }
    List<Axis> axes = new ArrayList<>(Lists.transform(states, Axis::of));
    IntStream.range(0, numbers.size()).forEach(k -> axes.add(grids.get(k).axis(numbers.get(k))));
    Lff second = Lff.ofTable(axes, other);
    return ProperDensity.of(
        Lff.ofTable(axes, mean),
        v -> {
          Lff marginal =
              second.integrate(targets.stream().filter(rest -> !rest.equals(v)).toList());
          double total = marginal.integral();
          return new ProperDensity.Review(
              x -> marginal.evaluate(x) / total, bounds((Continuous) v));
        });
  }

  private Interval bounds(Continuous variable) {
    Support support = answer.marginal(variable).onPanels().support();
    return new Interval(support.lower(), support.upper());
  }

  /** Returns panels between quantiles. One that ends near a bound goes on to it. */
  private Grid grid(Continuous variable, int axes) {
    Grid grid = answer.shape(variable).grid(BORDERS, NODES[axes]);
    List<Panel> panels = new ArrayList<>(grid.panels());
    for (int p = 0; p < panels.size(); p += Math.max(1, panels.size() - 1)) {
      Panel panel = panels.get(p);
      Interval bounds = bounds(variable);
      boolean down = p == 0 && panel.lower() - bounds.lower() < panel.width();
      boolean up = p == panels.size() - 1 && bounds.upper() - panel.upper() < panel.width();
      panels.set(
          p,
          panel.resized(
              down ? bounds.lower() : panel.lower(),
              up ? bounds.upper() : panel.upper(),
              panel.size()));
    }
    return grid.withPanels(panels);
  }

  MostProbable mostProbable(List<Discrete> targets) {
    if (count(targets) > MOST_STATES) {
      checkArgument(
          Engines.isSmall(original.query()),
          "the most probable state of this model can be found among up to %s joint states; ask for fewer targets",
          MOST_STATES);
      return new PanelAnswer(original.query(), Optional.empty()).mostProbable(targets);
    }
    double[] table = projected(List.copyOf(targets)).table();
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

package dev.lff.benchmarks.inference;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.ImpossibleEvidenceException;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A query turned into a discrete one by uniform bins, for the junction tree to solve exactly. A
 * parent stands at its bin's midpoint, and a child's bins get their exact probabilities. An
 * observed value is not binned, but enters as its density.
 */
final class BinnedNetwork {
  private final Network network;
  private final Evidence evidence;
  private final Map<Variable, Bins> bins;
  private final Map<Variable, Discrete> standIns;

  /** There are bins for each continuous variable that has no observed value. */
  BinnedNetwork(Network network, Evidence evidence, Map<Variable, Bins> bins) {
    this.network = network;
    this.evidence = evidence;
    this.bins = bins;
    this.standIns = Maps.toMap(network.variables(), this::newStandIn);
  }

  /** Returns the number of cells in all the tables that {@link #infer} would fill. */
  double cells() {
    return network.variables().stream()
        .filter(variable -> !isAlreadyDiscrete(variable))
        .mapToDouble(
            variable ->
                parents(variable).stream()
                    .mapToDouble(parent -> standIn(parent).size())
                    .reduce(standIn(variable).size(), (a, b) -> a * b))
        .sum();
  }

  /** Returns no answer if the bins miss the evidence altogether. */
  Optional<Answer> infer() {
    try {
      return Optional.of(solve());
    } catch (ImpossibleEvidenceException e) {
      return Optional.empty();
    }
  }

  private Answer solve() {
    Network.Builder builder = Network.builder();
    List<Evidence> findings = new ArrayList<>();
    double logScale = 0;
    for (Variable variable : network.variables()) {
      Discrete standIn = standIn(variable);
      if (variable instanceof Continuous && isObserved(variable)) {
        double[] logDensities =
            tabulate(variable, List.of(), 1, row -> List.of(LogDensities.of(row, variable)));
        double peak = Math.max(Doubles.max(logDensities), -Double.MAX_VALUE);
        builder.add(standIn, table(variable, chancesOfObserving(logDensities, peak)));
        logScale += peak;
      } else {
        builder.add(standIn, conditional(variable));
      }
      findings.add(finding(variable));
    }
    Posterior posterior = JunctionTree.compile(builder.build()).infer(Evidence.allOf(findings));
    Map<String, Answer.Marginal> marginals = new LinkedHashMap<>(Answer.of(posterior).marginals());
    bins.forEach(
        (variable, itsBins) ->
            marginals.put(
                variable.name(),
                itsBins.moments(posterior.marginal(standIn(variable)).probabilities())));
    return new Answer(posterior.logEvidence() + logScale, marginals);
  }

  private Conditional conditional(Variable variable) {
    if (isAlreadyDiscrete(variable)) {
      return network.conditional(variable);
    }
    if (variable instanceof Discrete discrete) {
      return table(
          variable, tabulate(variable, List.of(), discrete.size(), StateProbabilities::of));
    }
    Bins own = binsOf(variable);
    List<Tabulation.Axis> edges = List.of(new Tabulation.Axis(variable, own.upperEdges()));
    double[] cells = tabulate(variable, edges, 1, row -> List.of(Cdfs.of(row, variable)));
    for (int start = 0; start < cells.length; start += own.count()) {
      for (int i = start + own.count() - 1; i > start; i--) {
        cells[i] = Math.max(0, cells[i] - cells[i - 1]);
      }
    }
    return table(variable, cells);
  }

  /** Returns the rows of a binary child whose second state is in proportion to the density. */
  private static double[] chancesOfObserving(double[] logDensities, double peak) {
    double[] cells = new double[2 * logDensities.length];
    for (int i = 0; i < logDensities.length; i++) {
      cells[2 * i + 1] = Math.exp(logDensities[i] - peak);
      cells[2 * i] = 1 - cells[2 * i + 1];
    }
    return cells;
  }

  private Evidence finding(Variable variable) {
    Discrete standIn = standIn(variable);
    Finding finding = evidence.findings().get(variable);
    if (finding instanceof Finding.Value value) {
      return Evidence.of(
          standIn, standIn.states().get(variable instanceof Discrete ? (int) value.value() : 1));
    }
    if (finding instanceof Finding.Between interval) {
      return Evidence.likelihood(standIn, binsOf(variable).overlap(interval));
    }
    return finding instanceof Finding.Likelihood likelihood
        ? Evidence.likelihood(standIn, Doubles.toArray(likelihood.weights()))
        : Evidence.none();
  }

  private double[] tabulate(
      Variable variable,
      List<Tabulation.Axis> ownAxes,
      int formulaCount,
      Function<Conditional, List<Expression>> formulas) {
    List<Tabulation.Axis> axes =
        Stream.concat(parents(variable).stream().map(this::axis), ownAxes.stream()).toList();
    return Tabulation.of(network.conditional(variable), evidence, axes, formulaCount, formulas);
  }

  private Tabulation.Axis axis(Variable parent) {
    return new Tabulation.Axis(
        parent,
        parent instanceof Discrete discrete
            ? IntStream.range(0, discrete.size()).asDoubleStream().toArray()
            : binsOf(parent).midpoints());
  }

  private Conditional table(Variable variable, double[] cells) {
    return Conditionals.table(parents(variable).stream().map(this::standIn).toList(), cells);
  }

  private List<Variable> parents(Variable variable) {
    return network.parents(variable).stream().filter(parent -> !isObserved(parent)).toList();
  }

  private boolean isObserved(Variable variable) {
    return evidence.findings().get(variable) instanceof Finding.Value;
  }

  private boolean isAlreadyDiscrete(Variable variable) {
    return variable instanceof Discrete
        && network.parents(variable).stream().allMatch(Discrete.class::isInstance);
  }

  private Discrete newStandIn(Variable variable) {
    if (variable instanceof Discrete discrete) {
      return discrete;
    }
    int size = isObserved(variable) ? 2 : binsOf(variable).count();
    return Variable.discrete(
        variable.name(), IntStream.range(0, size).mapToObj(String::valueOf).toList());
  }

  private Discrete standIn(Variable variable) {
    return requireNonNull(standIns.get(variable));
  }

  private Bins binsOf(Variable variable) {
    return requireNonNull(bins.get(variable));
  }
}

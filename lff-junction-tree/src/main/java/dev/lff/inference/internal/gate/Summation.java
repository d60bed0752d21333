package dev.lff.inference.internal.gate;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.law.Special;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Constraints;
import dev.lff.inference.internal.noise.Inversion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;

/** Writes the branches in which a {@link Tree}'s own noises are summed over. */
final class Summation {
  private final Gates gates;
  private final Tree tree;
  private final Circuit circuit;
  private final List<Tree.Atom> atoms = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();

  /** A value of the gate that is read, which varies, and the interval that stands for it. */
  private record Window(Formula value, Formula from, Formula to) {}

  Summation(Gates gates, Tree tree) {
    this.gates = gates;
    this.tree = tree;
    circuit = tree.circuit;
  }

  /**
   * Returns them.
   *
   * @throws Unsuitable if the diagrams are too large, or another equation has point masses
   */
  List<Branch> branches() {
    tree.read.ifPresentOrElse(this::addValues, this::addBounds);
    List<Branch> solved = Constraints.solve(branches.stream().filter(Branch::isPossible).toList());
    if (solved.isEmpty()
        || (!tree.rest.equations().isEmpty()
            && solved.stream().map(Branch::densities).distinct().count() > 1)) {
      throw new Unsuitable("an observed formula of a gate has point masses");
    }
    return solved;
  }

  /** A leaf that stays in the integral may be the very one that has the observed value. */
  private void addBounds() {
    Branch apart = tree.rest.times(logProbability(List.of(), Map.of(), this::score));
    for (Tree.Atom atom : tree.observed.stream().toList()) {
      for (Formula leaf : tree.kept(tree.bounds.get(tree.bounds.size() - 1).gate())) {
        Formula miss = circuit.minus(leaf, circuit.constant(atom.value()));
        branches.add(
            apart
                .times(circuit.constant(Math.log(atom.to() - atom.from())))
                .withEquations(List.of(miss)));
        apart =
            apart.where(
                circuit.apply(Operator.ABS, miss),
                Operator.GREATER,
                circuit.constant(atom.to() - atom.value()));
      }
    }
    branches.add(apart);
  }

  /**
   * The gate has the value of a point mass, or of a leaf that stays, or of one that is summed over.
   */
  private void addValues(Formula gate) {
    tree.observed.ifPresent(atoms::add);
    for (Formula leaf : Iterables.filter(Bound.leaves(gate), Formula::isConstant)) {
      double half = 1e-13 * Math.abs(leaf.constant()) + Double.MIN_NORMAL;
      atoms.add(new Tree.Atom(leaf.constant(), leaf.constant() - half, leaf.constant() + half));
    }
    for (Tree.Atom atom : atoms) {
      List<Bound> within =
          Bound.between(gate, circuit.constant(atom.from()), circuit.constant(atom.to()));
      branches.add(
          tree.with(tree.rest, gate, circuit.constant(atom.value()))
              .times(logProbability(within, Map.of(), this::score)));
    }
    for (Formula leaf : tree.kept(gate)) {
      addStretches(
          gate,
          new Window(leaf, circuit.call(x -> Math.nextDown(x[0]), List.of(leaf)), leaf),
          circuit.constant(0));
    }
    // The new noise gives the value that the gate has if all its leaves have that score.
    Formula noise = circuit.newInput(Range.ALL);
    Formula guide = tree.rest.equations().isEmpty() ? gate : leafWithRangeOf(gate).orElse(gate);
    addStretches(
        gate,
        new Window(
            atScore(guide, noise, 0),
            atScore(guide, noise, -Tree.NARROW),
            atScore(guide, noise, Tree.NARROW)),
        circuit
            .sum()
            .plus(Special.LOG_ROOT_TWO_PI - Math.log(2 * Tree.NARROW))
            .plus(0.5, circuit.square(noise))
            .build());
  }

  /** An equation would be split into the gate's cases, and one leaf's values serve as well. */
  private Optional<Formula> leafWithRangeOf(Formula gate) {
    return Bound.leaves(gate).stream()
        .filter(
            leaf ->
                tree.own.containsKey(leaf)
                    && leaf.range().equals(gate.range())
                    && leaf.inputs().length == 1)
        .min(
            Comparator.comparingDouble(
                leaf -> tree.onDiagonal(leaf, -5) / tree.onDiagonal(leaf, 5)));
  }

  private Formula atScore(Formula gate, Formula noise, double offset) {
    Formula score = circuit.sum().plus(noise).plus(offset).build();
    Map<Formula, Formula> noises = new HashMap<>();
    Maps.filterKeys(tree.own, leaf -> leaf.equals(gate) || Bound.leaves(gate).contains(leaf))
        .values()
        .forEach(own -> noises.put(circuit.input(own), score));
    return new Substitution(circuit, noises).apply(gate);
  }

  /** Adds a branch for each stretch between fixed thresholds, since a diagram needs their order. */
  private void addStretches(Formula gate, Window window, Formula logFactor) {
    Branch whole = tree.with(tree.rest, gate, window.value).times(logFactor);
    double[] cuts =
        Streams.concat(
                DoubleStream.of(NEGATIVE_INFINITY, POSITIVE_INFINITY),
                tree.bounds.stream().mapToDouble(bound -> bound.threshold().constant()),
                atoms.stream().flatMapToDouble(atom -> DoubleStream.of(atom.from(), atom.to())))
            .sorted()
            .distinct()
            .toArray();
    for (int k = 1; k < cuts.length; k++) {
      double low = cuts[k - 1];
      double high = cuts[k];
      if (atoms.stream().noneMatch(atom -> atom.from() <= low && high <= atom.to())) {
        // A window may reach over a threshold, but not over a point mass.
        Formula first =
            atoms.stream().anyMatch(atom -> atom.to() == low) ? window.from : window.value;
        Formula last =
            atoms.stream().anyMatch(atom -> atom.from() == high) ? window.to : window.value;
        Branch stretch =
            low == NEGATIVE_INFINITY
                ? whole
                : whole.where(first, Operator.GREATER, circuit.constant(low));
        stretch =
            high == POSITIVE_INFINITY
                ? stretch
                : stretch.where(last, Operator.LESS, circuit.constant(high));
        Map<Formula, Double> ranks =
            Map.of(window.from, Math.nextUp(low), window.to, Math.nextUp(Math.nextUp(low)));
        branches.add(
            stretch.times(
                logProbability(
                    Bound.between(gate, window.from, window.to),
                    ranks,
                    (leaf, threshold) -> score(leaf, threshold, window))));
      }
    }
  }

  /** Takes further bounds, and for each threshold that varies a value that has the same rank. */
  private Formula logProbability(
      List<Bound> more, Map<Formula, Double> ranks, BinaryOperator<Formula> scores) {
    List<Bound> all = ImmutableList.copyOf(Iterables.concat(tree.bounds, more));
    List<Formula> thresholds =
        all.stream()
            .map(Bound::threshold)
            .distinct()
            .sorted(Comparator.comparingDouble(t -> ranks.getOrDefault(t, t.constant())))
            .toList();
    return gates.logProbability(circuit, all, thresholds, scores);
  }

  /** A leaf that stays is within a window only if that is its own. */
  private Formula score(Formula leaf, Formula threshold, Window window) {
    if (threshold.isConstant() || tree.own.containsKey(leaf)) {
      return score(leaf, threshold);
    }
    return leaf.equals(window.value)
        ? circuit.constant(threshold.equals(window.from) ? NEGATIVE_INFINITY : POSITIVE_INFINITY)
        : score(leaf, window.value);
  }

  /** Returns the normal score of the probability that a leaf is at most a threshold. */
  private Formula score(Formula leaf, Formula threshold) {
    Integer noise = tree.own.get(leaf);
    if (noise == null) {
      List<Formula> sides =
          List.of(circuit.constant(POSITIVE_INFINITY), circuit.constant(NEGATIVE_INFINITY));
      return circuit.select(circuit.apply(Operator.GREATER, leaf, threshold), sides);
    }
    return Inversion.bound(circuit, circuit.minus(leaf, threshold), noise)
        .orElseThrow(() -> new Unsuitable("a leaf cannot be inverted"))
        .value();
  }
}

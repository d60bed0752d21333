package dev.lff.inference.internal.gate;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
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
import dev.lff.inference.internal.noise.Margins;
import dev.lff.inference.internal.noise.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Takes the leaves of gates out of an integral. Evidence on a gate becomes a weight that a {@link
 * Conjunction} gives, and a gate that a target reads becomes a function of one new noise. An
 * observed value is a narrow interval, whose probability is divided by its width. It serves one
 * thread.
 */
public final class Gates {
  /** Half the width of an interval that stands for a value, in scores or in spreads. */
  private static final double NARROW = 2e-7;

  /** Such intervals leave errors that a smaller tolerance would show. */
  public static final double LEAST_TOLERANCE = 1e-6;

  private final Diagram diagram = new Diagram();
  private final Map<List<Conjunction.Test>, Conjunction> conjunctions = new HashMap<>();

  /** Returns branches with the same integrals, unless no leaves can be taken out. */
  public Optional<List<Branch>> summed(Branch branch) {
    try {
      return new Reduction(branch).branches();
    } catch (Unsuitable unsuitable) {
      return Optional.empty();
    }
  }

  /** Values that a gate can take with a probability, and the interval that stands for them. */
  private record Atom(double value, double from, double to) {}

  private final class Reduction {
    final Circuit circuit;
    final List<Bound> bounds = new ArrayList<>();
    Branch rest;
    Optional<Atom> observed = Optional.empty();

    /** The gate that is read other than by the bounds. */
    final Optional<Formula> read;

    /** For each leaf that is summed over, the noise that only it has. */
    final Map<Formula, Integer> own = new HashMap<>();

    final List<Formula> leaves;

    Reduction(Branch branch) {
      circuit = branch.circuit();
      rest = branch;
      for (Formula term : branch.logWeight().terms()) {
        Margins.ofCondition(circuit, term)
            .flatMap(margin -> Bound.of(circuit, margin))
            .filter(this::isApart)
            .ifPresent(
                bound -> {
                  bounds.add(bound);
                  rest = rest.without(term);
                });
      }
      for (Formula equation : branch.equations()) {
        Optional<Bound> bound =
            Bound.of(circuit, equation).filter(unused -> branch.equations().size() == 1);
        observe(
            bound.orElseThrow(() -> new Unsuitable("an observed formula is no gate")),
            equation.coefficient(0));
      }
      read =
          Lists.reverse(Formula.reachable(rest.formulas(), f -> true)).stream()
              .filter(Structure::isExtremum)
              .filter(this::standsAlone)
              .findFirst();
      leaves =
          Stream.concat(bounds.stream().map(Bound::gate), read.stream())
              .flatMap(gate -> Bound.leaves(gate).stream())
              .distinct()
              .toList();
      List<Formula> others =
          read.map(gate -> rest.substituted(replacing(gate, circuit.newInput(Range.ALL))))
              .orElse(rest)
              .formulas();
      leaves.forEach(
          leaf ->
              ownNoise(leaf, Iterables.concat(others, leaves))
                  .ifPresent(noise -> own.put(leaf, noise)));
    }

    /** Whether a bound is strict matters only at a point mass. */
    boolean isApart(Bound bound) {
      return Bound.leaves(bound.gate()).stream()
          .filter(Structure::mayHaveAtoms)
          .allMatch(
              leaf ->
                  leaf.isConstant()
                      && Math.abs(leaf.constant() - bound.threshold().constant())
                          > NARROW * Math.abs(leaf.constant()));
    }

    void observe(Bound equation, double multiple) {
      Formula gate = equation.gate();
      double value = equation.threshold().constant();
      double spread = onDiagonal(gate, 0.5) - onDiagonal(gate, -0.5);
      double half =
          NARROW * Doubles.min(spread, value - gate.range().lower(), gate.range().upper() - value);
      if (!isApart(equation) || !(half > 1e7 * Math.ulp(value))) {
        throw new Unsuitable("a gate's value has no interval to stand for it");
      }
      observed = Optional.of(new Atom(value, value - half, value + half));
      bounds.addAll(
          Bound.between(gate, circuit.constant(value - half), circuit.constant(value + half)));
      rest =
          rest.withEquations(List.of())
              .substituted(replacing(gate, equation.threshold()))
              .times(circuit.constant(-Math.log(2 * half * Math.abs(multiple))));
    }

    double onDiagonal(Formula gate, double score) {
      Map<Formula, Formula> noises =
          Maps.toMap(
              Lists.transform(Ints.asList(gate.inputs()), circuit::input),
              noise -> circuit.constant(score));
      return new Substitution(circuit, noises).apply(gate).constant();
    }

    /** Returns whether each leaf has a noise of its own, which enters only through the gate. */
    boolean standsAlone(Formula gate) {
      List<Formula> own = Bound.leaves(gate);
      if (own.stream().filter(leaf -> !leaf.isConstant()).count() < 2) {
        return false;
      }
      List<Formula> others =
          rest.substituted(replacing(gate, circuit.newInput(Range.ALL))).formulas();
      return own.stream()
          .allMatch(
              leaf ->
                  leaf.isConstant() || ownNoise(leaf, Iterables.concat(others, own)).isPresent());
    }

    OptionalInt ownNoise(Formula leaf, Iterable<Formula> all) {
      return Arrays.stream(Structure.continuousNoises(leaf))
          .filter(
              noise ->
                  Streams.stream(all)
                      .noneMatch(other -> !other.equals(leaf) && other.dependsOn(noise)))
          .filter(noise -> Collections.frequency(ImmutableList.copyOf(all), leaf) == 1)
          .filter(
              noise ->
                  Inversion.bound(circuit, leaf, noise)
                      .filter(Inversion.Bound::isLower)
                      .isPresent())
          .max();
    }

    Substitution replacing(Formula part, Formula value) {
      return new Substitution(circuit, Map.of(part, value));
    }

    Optional<List<Branch>> branches() {
      boolean isSound =
          read.stream()
                  .flatMap(gate -> Bound.leaves(gate).stream())
                  .allMatch(leaf -> leaf.isConstant() || own.containsKey(leaf))
              && (read.isEmpty()
                  || observed.isEmpty()
                  || leaves.stream().allMatch(leaf -> leaf.isConstant() || own.containsKey(leaf)));
      if (own.size() < 2 || !isSound) {
        return Optional.empty();
      }
      bounds.forEach(bound -> diagram.of(bound.gate()));
      return Optional.of(read.map(this::withGateAsNoise).orElseGet(this::withLeavesKept));
    }

    /** A leaf that stays in the integral may be the very one that has the observed value. */
    List<Branch> withLeavesKept() {
      List<Branch> branches = new ArrayList<>();
      Branch apart = weighted(rest, bounds, Map.of());
      for (Formula leaf :
          observed.isEmpty()
              ? List.<Formula>of()
              : Bound.leaves(Iterables.getLast(bounds).gate())) {
        if (!own.containsKey(leaf) && !leaf.isConstant()) {
          Atom atom = observed.orElseThrow();
          Formula miss = circuit.minus(leaf, circuit.constant(atom.value));
          branches.add(
              apart
                  .times(circuit.constant(Math.log(atom.to - atom.from)))
                  .withEquations(List.of(miss)));
          apart =
              apart.where(
                  circuit.apply(Operator.ABS, miss),
                  Operator.GREATER,
                  circuit.constant(atom.to - atom.value));
        }
      }
      branches.add(apart);
      return Constraints.solve(branches);
    }

    /**
     * The gate's value is the one that it has if all leaves have the new noise's score. Each
     * stretch between thresholds and point masses is a branch, and so is each point mass.
     */
    List<Branch> withGateAsNoise(Formula gate) {
      List<Atom> atoms = new ArrayList<>(observed.stream().toList());
      Bound.leaves(gate).stream()
          .filter(Formula::isConstant)
          .map(Formula::constant)
          .forEach(
              c ->
                  atoms.add(
                      new Atom(
                          c,
                          c - 1e-13 * Math.abs(c) - Double.MIN_NORMAL,
                          c + 1e-13 * Math.abs(c) + Double.MIN_NORMAL)));
      List<Branch> branches = new ArrayList<>();
      for (Atom atom : atoms) {
        List<Bound> within =
            Bound.between(gate, circuit.constant(atom.from), circuit.constant(atom.to));
        branches.add(
            weighted(
                rest.substituted(replacing(gate, circuit.constant(atom.value))),
                concat(within),
                Map.of()));
      }
      Formula noise = circuit.newInput(Range.ALL);
      Formula from = atScore(gate, noise, -NARROW);
      Formula to = atScore(gate, noise, NARROW);
      Formula value = atScore(gate, noise, 0);
      Branch moved =
          rest.substituted(replacing(gate, value))
              .times(
                  circuit
                      .sum()
                      .plus(Special.LOG_ROOT_TWO_PI - Math.log(2 * NARROW))
                      .plus(0.5, circuit.square(noise))
                      .build());
      double[] cuts =
          Streams.concat(
                  DoubleStream.of(NEGATIVE_INFINITY, POSITIVE_INFINITY),
                  bounds.stream().mapToDouble(bound -> bound.threshold().constant()),
                  atoms.stream().flatMapToDouble(atom -> DoubleStream.of(atom.from, atom.to)))
              .sorted()
              .distinct()
              .toArray();
      for (int k = 1; k < cuts.length; k++) {
        double low = cuts[k - 1];
        double high = cuts[k];
        if (atoms.stream().noneMatch(atom -> atom.from <= low && high <= atom.to)) {
          // An interval may reach over a threshold, but not over a point mass.
          Formula first = atoms.stream().anyMatch(atom -> atom.to == low) ? from : value;
          Formula last = atoms.stream().anyMatch(atom -> atom.from == high) ? to : value;
          Branch stretch =
              low == NEGATIVE_INFINITY
                  ? moved
                  : moved.where(first, Operator.GREATER, circuit.constant(low));
          stretch =
              high == POSITIVE_INFINITY
                  ? stretch
                  : stretch.where(last, Operator.LESS, circuit.constant(high));
          double inside = low == NEGATIVE_INFINITY ? -Double.MAX_VALUE : Math.nextUp(low);
          branches.add(
              weighted(
                  stretch,
                  concat(Bound.between(gate, from, to)),
                  Map.of(from, inside, to, Math.nextUp(inside))));
        }
      }
      return Constraints.solve(branches.stream().filter(Branch::isPossible).toList());
    }

    List<Bound> concat(List<Bound> more) {
      return ImmutableList.copyOf(Iterables.concat(bounds, more));
    }

    Formula atScore(Formula gate, Formula noise, double offset) {
      Formula score = circuit.sum().plus(noise).plus(offset).build();
      Map<Formula, Formula> noises = new HashMap<>();
      Bound.leaves(gate).stream()
          .filter(own::containsKey)
          .forEach(leaf -> noises.put(circuit.input(requireNonNull(own.get(leaf))), score));
      return new Substitution(circuit, noises).apply(gate);
    }

    /** Takes, for each threshold that varies, a value that has the same rank. */
    Branch weighted(Branch branch, List<Bound> all, Map<Formula, Double> ranks) {
      List<Formula> thresholds =
          all.stream()
              .map(Bound::threshold)
              .distinct()
              .sorted(Comparator.comparingDouble(t -> ranks.getOrDefault(t, t.constant())))
              .toList();
      List<Conjunction.Test> tests =
          all.stream()
              .map(
                  b ->
                      new Conjunction.Test(
                          diagram.of(b.gate()), thresholds.indexOf(b.threshold()), b.isAbove()))
              .toList();
      Conjunction conjunction =
          conjunctions.computeIfAbsent(
              tests, unused -> new Conjunction(diagram, tests, thresholds.size()));
      if (conjunction.isImpossible()) {
        return branch.times(circuit.constant(NEGATIVE_INFINITY));
      }
      List<Formula> scores = new ArrayList<>();
      for (Formula leaf : diagram.leaves()) {
        thresholds.forEach(
            threshold ->
                scores.add(leaves.contains(leaf) ? score(leaf, threshold) : circuit.constant(0)));
      }
      return branch.times(circuit.call(conjunction, scores));
    }

    /** Returns the normal score of the probability that a leaf is at most a threshold. */
    Formula score(Formula leaf, Formula threshold) {
      Integer noise = own.get(leaf);
      return noise != null
          ? Inversion.bound(circuit, circuit.minus(leaf, threshold), noise)
              .orElseThrow(() -> new Unsuitable("a leaf cannot be inverted"))
              .value()
          : circuit.select(
              circuit.apply(Operator.GREATER, leaf, threshold),
              List.of(circuit.constant(POSITIVE_INFINITY), circuit.constant(NEGATIVE_INFINITY)));
    }
  }
}

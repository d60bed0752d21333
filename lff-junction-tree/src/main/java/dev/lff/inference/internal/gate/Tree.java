package dev.lff.inference.internal.gate;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Inversion;
import dev.lff.inference.internal.noise.Margins;
import dev.lff.inference.internal.noise.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The gates of one branch: what the evidence says of them, which is read, and their leaves. */
final class Tree {
  /** Half the width of an interval that stands for a value, in scores or in spreads. */
  static final double NARROW = 2e-7;

  /** So many of the outermost gates are tried as the one that is read. */
  private static final int MOST_TRIED = 12;

  /** A value that a gate can take with a probability, and the interval that stands for it. */
  record Atom(double value, double from, double to) {}

  final Circuit circuit;
  final List<Bound> bounds = new ArrayList<>();

  /** The branch without those bounds. */
  Branch rest;

  /**
   * The value of the gate of the last two bounds, whose probability is divided by their distance.
   */
  Optional<Atom> observed = Optional.empty();

  /** The gate that is read other than by the bounds. */
  final Optional<Formula> read;

  /** For each leaf that can be summed over, the noise that only it has. */
  final Map<Formula, Integer> own;

  /**
   * Reads a branch.
   *
   * @throws Unsuitable if no interval can stand for an observed value
   */
  Tree(Branch branch) {
    circuit = branch.circuit();
    rest = branch;
    for (Formula term : branch.logWeight().terms()) {
      Optional<Bound> bound =
          Margins.ofCondition(circuit, term)
              .flatMap(margin -> Bound.of(circuit, margin))
              .filter(Tree::isApart);
      bound.ifPresent(bounds::add);
      rest = bound.isPresent() ? rest.without(term) : rest;
    }
    for (Formula equation :
        branch.equations().size() == 1 ? branch.equations() : List.<Formula>of()) {
      Bound.of(circuit, equation)
          .filter(
              bound -> isApart(bound) && ownNoises(List.of(bound.gate()), List.of()).size() >= 2)
          .ifPresent(bound -> observe(bound, equation.coefficient(0)));
    }
    read =
        Lists.reverse(Formula.reachable(rest.formulas(), f -> true)).stream()
            .filter(Structure::isExtremum)
            .limit(MOST_TRIED)
            .filter(gate -> ownNoises(List.of(gate), without(gate)).size() >= 2)
            .findFirst();
    own =
        ownNoises(
            Stream.concat(bounds.stream().map(Bound::gate), read.stream()).toList(),
            read.map(this::without).orElseGet(rest::formulas));
  }

  boolean hasLeavesToSum() {
    boolean keepsOne =
        bounds.stream().flatMap(bound -> kept(bound.gate()).stream()).findAny().isPresent();
    return own.size() >= 2
        && read.stream().allMatch(this::areThresholdsApart)
        && read.map(this::kept).orElse(List.of()).stream().noneMatch(Structure::mayHaveAtoms)
        && (read.isEmpty() || observed.isEmpty() || (!keepsOne && kept(read.get()).isEmpty()));
  }

  /** Returns the leaves of a gate that vary, and stay in the integral. */
  List<Formula> kept(Formula gate) {
    return Bound.leaves(gate).stream()
        .filter(leaf -> !leaf.isConstant() && !own.containsKey(leaf))
        .toList();
  }

  /** Whether a bound is strict matters only at a point mass. */
  private static boolean isApart(Bound bound) {
    return Bound.leaves(bound.gate()).stream()
        .filter(Structure::mayHaveAtoms)
        .allMatch(
            leaf ->
                leaf.isConstant()
                    && Math.abs(leaf.constant() - bound.threshold().constant())
                        > 100 * NARROW * Math.abs(leaf.constant()));
  }

  private void observe(Bound equation, double multiple) {
    Formula gate = equation.gate();
    double value = equation.threshold().constant();
    double half = NARROW * scale(gate, value);
    if (!(half > 1e7 * Math.ulp(value))) {
      throw new Unsuitable("a gate's value has no interval to stand for it");
    }
    observed = Optional.of(new Atom(value, value - half, value + half));
    bounds.addAll(
        Bound.between(gate, circuit.constant(value - half), circuit.constant(value + half)));
    rest =
        with(rest.withEquations(List.of()), gate, equation.threshold())
            .times(circuit.constant(-Math.log(2 * half * Math.abs(multiple))));
  }

  /** Returns about how far a gate's value moves with a unit of score, near some value. */
  private double scale(Formula gate, double value) {
    return Doubles.min(
        onDiagonal(gate, 0.5) - onDiagonal(gate, -0.5),
        value - gate.range().lower(),
        gate.range().upper() - value);
  }

  /**
   * A narrow interval of the gate that is read must also be narrow beside those of the evidence.
   */
  private boolean areThresholdsApart(Formula gate) {
    double[] values =
        bounds.subList(0, bounds.size() - (observed.isPresent() ? 1 : 0)).stream()
            .mapToDouble(bound -> bound.threshold().constant())
            .sorted()
            .distinct()
            .toArray();
    return IntStream.range(1, values.length)
        .allMatch(k -> values[k] - values[k - 1] > 1e3 * NARROW * scale(gate, values[k]));
  }

  /** Returns a formula's value if all its noises have one score. */
  double onDiagonal(Formula gate, double score) {
    Map<Formula, Formula> noises =
        Maps.toMap(
            Lists.transform(Ints.asList(gate.inputs()), circuit::input),
            noise -> circuit.constant(score));
    return new Substitution(circuit, noises).apply(gate).constant();
  }

  /** Returns a branch in which a gate has some value. */
  Branch with(Branch branch, Formula gate, Formula value) {
    return branch.substituted(new Substitution(circuit, Map.of(gate, value)));
  }

  private List<Formula> without(Formula gate) {
    return with(rest, gate, circuit.newInput(Range.ALL)).formulas();
  }

  /** Returns, for each leaf that has one, a noise with which it rises and that nothing else has. */
  private Map<Formula, Integer> ownNoises(List<Formula> gates, List<Formula> others) {
    List<Formula> leaves =
        gates.stream().flatMap(gate -> Bound.leaves(gate).stream()).distinct().toList();
    Multiset<Integer> uses = HashMultiset.create();
    Stream.concat(leaves.stream(), others.stream())
        .forEach(formula -> uses.addAll(Ints.asList(formula.inputs())));
    Map<Formula, Integer> found = new HashMap<>();
    for (Formula leaf : leaves) {
      Arrays.stream(Structure.continuousNoises(leaf))
          .filter(noise -> uses.count(noise) == 1)
          .filter(
              noise ->
                  Inversion.bound(circuit, leaf, noise)
                      .filter(Inversion.Bound::isLower)
                      .isPresent())
          .max()
          .ifPresent(noise -> found.put(leaf, noise));
    }
    return found;
  }
}
